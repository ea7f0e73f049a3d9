// The grid's buttons, and how it opens.

import { moveTo } from "./cursor.js";
import { undoStep } from "./moving.js";
import { nextTrouble, save, showTroubles } from "./saving.js";
import { counted, form } from "./server.js";
import { canUndo, columnOf, data, events, firstFree, isEdited, rows, write } from "./sheet.js";

const part = (id) => document.getElementById(id);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  save();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (!part("review").open) save();
});
part("add-row").addEventListener("click", () => moveTo([firstFree(), 0]));
part("undo").addEventListener("click", undoStep);
part("next-trouble").addEventListener("click", () => nextTrouble());
part("confirm-all")?.addEventListener("click", () => write(rows.flatMap((row, r) => (row.id ? [[r, columnOf("confirmed"), "yes"]] : []))));

events.addEventListener("change", () => {
  const [edited, troubles] = [rows.filter(isEdited).length, rows.flatMap((row) => row.troubles).length];
  part("unsaved").textContent = edited ? `${counted(edited, "row")} not saved yet` : "";
  part("undo").disabled = !canUndo();
  part("next-trouble").hidden = !troubles;
  part("next-trouble").textContent = `${counted(troubles, "cell")} to mend: go to the next`;
});

// Rows that were posted as a plain form, and could not be saved, come with the page.
if (data.typed.length) {
  const places = new Map(data.typed.map(({ number, id }) => [number, rows.findIndex((row) => row.id === id)]));
  const edits = data.typed.flatMap(({ number, cells, seen }) =>
    Object.entries(cells).flatMap(([name, text]) => (text === seen[name] ? [] : [[places.get(number), columnOf(name), text]])),
  );
  write(edits.filter(([, c]) => c >= 0));
  showTroubles(data.troubles.map((each) => ({ ...each, row: places.get(each.row) + 1 })));
} else if (!data.rows.length) moveTo([0, 0]);
