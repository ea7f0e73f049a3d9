// The cell in hand, which holds the grid's one input, and the selection that reaches from it.

import { cellAt, grid, make } from "./drawing.js";
import { columns, data, events, rows, write } from "./sheet.js";

export const input = make("input", { autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "next" });
export const cursor = { at: null, to: null, mode: "ready" }; // or "typing" over the cell, or "editing" within it
const LONGEST_IN_A_CELL = 24; // characters. A longer text is shown above the grid too
let marked = [];

const within = ([r, c]) => [Math.max(0, Math.min(r, rows.length - 1)), Math.max(0, Math.min(c, columns.length - 1))];
const between = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, n) => Math.min(a, b) + n);

// As rows of [row, column].
export function selection() {
  const { at, to } = cursor;
  return between(at[0], to[0]).map((r) => between(at[1], to[1]).map((c) => [r, c]));
}

export function setMode(mode) {
  cursor.mode = mode;
  input.classList.toggle("editing", mode !== "ready");
}

export function commit() {
  if (cursor.mode === "ready") return;
  setMode("ready");
  write([[...cursor.at, input.value.trim()]]);
}

export function moveTo(place) {
  commit();
  cursor.at = within(place);
  cellAt(...cursor.at).append(input);
  grid.tabIndex = -1;
  input.focus({ preventScroll: true });
  reach(cursor.at);
  show();
}

export function reach(place) {
  cursor.to = within(place);
  for (const cell of marked) cell.removeAttribute("aria-selected");
  marked = selection().flat().map((each) => cellAt(...each));
  for (const cell of marked) cell.setAttribute("aria-selected", "true");
  cellAt(...cursor.to).scrollIntoView({ block: "nearest", inline: "nearest" });
}

// The input and the guide above the grid, for the cell as it is stored.
export function show() {
  if (!cursor.at) return;
  const [r, c] = cursor.at;
  const { title, guide, choices } = columns[c];
  const wrong = rows[r].troubles.some(({ at }) => at === c);
  setMode("ready");
  input.value = rows[r].cells[c].replaceAll("\n", "; ");
  if (document.activeElement === input) input.select();
  input.setAttribute("aria-label", `${title}, row ${r + 1}`);
  input.setAttribute("aria-invalid", wrong);
  input.setAttribute("aria-describedby", wrong ? `troubles-${r}` : "guide-text");
  const text = input.value.length > LONGEST_IN_A_CELL ? input.value : guide;
  document.querySelector("#guide-text").replaceChildren(make("strong", {}, `${title}: `), text);
  if (input.dataset.column === title) return;
  input.dataset.column = title;
  document.querySelector("#choices").replaceChildren(...choices.map(choiceButton));
}

export function fill(text) {
  commit();
  write(selection().flat().map((place) => [...place, text]));
}

function choiceButton(text) {
  const button = make("button", { type: "button", class: "small", tabindex: -1 }, text);
  button.addEventListener("click", () => {
    input.focus();
    fill(text);
  });
  return button;
}

// What is typed is completed where only one name begins so. Delete takes the completion off.
input.addEventListener("input", ({ inputType }) => {
  if (cursor.mode === "ready") setMode("typing");
  if (inputType !== "insertText" || input.selectionEnd < input.value.length) return;
  const { name, choices } = columns[cursor.at[1]];
  const typed = input.value;
  const found = (data.names[name] ?? choices).filter((each) => each.toLowerCase().startsWith(typed.toLowerCase()));
  if (found.length !== 1 || /\d$/.test(typed)) return;
  input.value = typed + found[0].slice(typed.length);
  input.setSelectionRange(typed.length, input.value.length);
});
input.addEventListener("blur", commit);
input.addEventListener("focus", () => cursor.mode === "ready" && input.select());
events.addEventListener("change", () => cursor.mode === "ready" && show());
