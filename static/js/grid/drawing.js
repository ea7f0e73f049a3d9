// The rows on the page. They stand in blocks, which the browser lays out only near the view.

import { columns, events, rows } from "./sheet.js";

export const grid = document.querySelector("#grid");
const BLOCK = 50;
const lines = [];
let block;

export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const line = (first, cell) => make("div", { role: "row" }, first, ...columns.map(cell));
const heading = (text, width = "") => make("div", { role: "columnheader", class: width }, text);
const pattern = line(make("div", { role: "rowheader" }), ({ width }) => make("div", { role: "gridcell", class: width }, ""));
grid.append(make("div", { role: "rowgroup", class: "head" }, line(heading("Row"), ({ title, width }) => heading(title, width))));

export function cellAt(r, c) {
  addLines(r + 1);
  return lines[r].children[c + 1];
}

// The row and column of the cell that holds an element.
export function placeOf(element) {
  const cell = element.closest("[data-row] > [role=gridcell]");
  return cell && [Number(cell.parentNode.dataset.row), [...cell.parentNode.children].indexOf(cell) - 1];
}

function addLines(length) {
  for (let r = lines.length; r < length; r++) {
    if (r % BLOCK === 0) block = grid.appendChild(make("div", { role: "rowgroup", class: "block" }));
    lines.push(block.appendChild(pattern.cloneNode(true)));
    lines[r].dataset.row = r;
    lines[r].firstChild.textContent = r + 1;
    draw(r);
  }
}

function draw(r) {
  const { cells, seen, troubles } = rows[r];
  cells.forEach((text, c) => {
    const cell = lines[r].children[c + 1];
    cell.firstChild.data = text;
    cell.classList.toggle("edited", text !== seen[c]);
    cell.classList.toggle("trouble", troubles.some(({ at }) => at === c));
  });
  if (lines[r].nextSibling?.matches(".troubles")) lines[r].nextSibling.remove();
  if (troubles.length) {
    const said = make("div", { role: "gridcell", id: `troubles-${r}` }, ...troubles.map(troubleLine));
    lines[r].after(make("div", { role: "row", class: "troubles" }, said));
  }
}

function troubleLine(trouble) {
  const text = make("span", {}, make("strong", {}, `${columns[trouble.at].title}: `), trouble.text);
  return make("p", {}, text, ...trouble.mends.map((mend) => mendButton(mend, trouble)));
}

export function mendButton(mend, trouble) {
  const button = make("button", { type: "button", class: "small" }, mend.label);
  button.addEventListener("click", () => events.dispatchEvent(new CustomEvent("mend", { detail: { mend, trouble } })));
  return button;
}

// A few blocks at a time, so that a long grid can be used at once.
function addTheRest() {
  addLines(Math.min(rows.length, lines.length + 4 * BLOCK));
  if (lines.length < rows.length) setTimeout(addTheRest);
}

events.addEventListener("change", ({ detail }) => {
  for (const r of new Set(detail)) if (r < lines.length) draw(r);
  addTheRest();
});
addTheRest();
