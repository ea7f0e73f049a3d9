// Keys and the pointer, as in a spreadsheet.

import { commit, cursor, fill, input, moveTo, reach, setMode, show } from "./cursor.js";
import { grid, placeOf } from "./drawing.js";
import { columns, rows, undo } from "./sheet.js";

const PAGE = 12;
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-PAGE, 0], PageDown: [PAGE, 0] };
let tabbedFrom = null; // Enter goes back to the column where a run of Tabs began

export function undoStep() {
  commit();
  const place = undo();
  if (place) moveTo(place);
}

function edit() {
  setMode("editing");
  input.setSelectionRange(input.value.length, input.value.length);
}

// Each gives false where the key is the browser's to handle.
function tab(back) {
  commit();
  const next = cursor.at[0] * columns.length + cursor.at[1] + (back ? -1 : 1);
  if (next < 0 || next >= rows.length * columns.length) return false;
  tabbedFrom ??= cursor.at[1];
  moveTo([Math.floor(next / columns.length), next % columns.length]);
}

function step({ key, shiftKey }, far) {
  const [down, right] = STEPS[key] ?? [far ? (key === "Home" ? -1 : 1) : 0, key === "Home" ? -1 : 1];
  if (right && cursor.mode === "editing") return false;
  commit();
  const [r, c] = shiftKey ? cursor.to : cursor.at;
  const times = far || !STEPS[key] ? rows.length + columns.length : 1;
  (shiftKey ? reach : moveTo)([r + down * times, c + right * times]);
  tabbedFrom = null;
}

function press(event) {
  const { key, shiftKey } = event;
  const [command, ready] = [event.ctrlKey || event.metaKey, cursor.mode === "ready"];
  if (key === "Tab") return tab(shiftKey);
  if (key in STEPS || (ready && (key === "Home" || key === "End"))) return step(event, command);
  if (key === "Enter") {
    moveTo([cursor.at[0] + (shiftKey ? -1 : 1), tabbedFrom ?? cursor.at[1]]);
    tabbedFrom = null;
  } else if (key === "F2") edit();
  else if (key === "Escape" && !ready) show();
  else if (key === "Escape") (document.querySelector(`#troubles-${cursor.at[0]} button`) ?? document.querySelector("#save")).focus();
  else if (ready && (key === "Delete" || key === "Backspace")) fill("");
  else if (ready && command && key === "z") undoStep();
  else if (ready && command && key === "a") {
    moveTo([0, 0]);
    reach([rows.length, columns.length]);
  } else return false;
}

input.addEventListener("keydown", (event) => {
  if (!event.isComposing && !event.altKey && press(event) !== false) event.preventDefault();
});

grid.addEventListener("focus", () => grid.matches(":focus-visible") && moveTo(cursor.at ?? [0, 0]));
grid.addEventListener("mousedown", (event) => {
  const place = placeOf(event.target);
  if (!place || event.button || (event.target === input && cursor.mode !== "ready")) return;
  event.preventDefault();
  tabbedFrom = null;
  if (event.shiftKey && cursor.at) {
    input.focus({ preventScroll: true });
    reach(place);
  } else {
    if (event.target === input) input.focus();
    if (event.target === input && event.detail > 1) edit();
    else moveTo(place);
  }
});
grid.addEventListener("mouseover", ({ target, buttons }) => {
  const dragging = buttons === 1 && cursor.mode === "ready" && document.activeElement === input;
  if (dragging && placeOf(target)) reach(placeOf(target));
});
