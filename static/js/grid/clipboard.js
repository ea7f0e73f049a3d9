// Pasting and copying. The site reads the pasted text, with the readers that it has for files.

import { commit, cursor, fill, input, moveTo, selection } from "./cursor.js";
import { ask, counted, form, say } from "./server.js";
import { columnOf, columns, data, firstFree, rows, write } from "./sheet.js";

export let pasting = Promise.resolve(); // so that pastes land in order, and before a save

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const inGrid = document.activeElement === input;
  const elsewhere = !inGrid && document.activeElement.closest("input, dialog");
  const withinCell = inGrid && cursor.mode !== "ready" && !/[\t\r\n]/.test(text);
  if (!text || elsewhere || withinCell) return;
  event.preventDefault();
  commit();
  const selected = inGrid ? selection().flat() : null;
  pasting = pasting.then(() => paste(text, selected));
});

async function paste(text, selected) {
  const pasted = await ask(form.dataset.paste, { noun: data.noun, text });
  if (!pasted) return;
  if (pasted.columns.length) placeByName(pasted);
  else placeBlock(pasted.rows, selected ?? [[firstFree(), 0]], !selected);
}

function placeBlock(block, selected, follow) {
  const [top, left] = selected[0];
  if (block.flat().length <= 1) write(selected.map((place) => [...place, block[0]?.[0] ?? ""]));
  else if (block.some((cells) => cells.slice(columns.length - left).some(Boolean))) {
    say("error", "Nothing was pasted, since those rows run past the last column. Start further left, or copy their headings too.");
  } else {
    write(block.flatMap((cells, r) => cells.slice(0, columns.length - left).map((text, c) => [top + r, left + c, text])));
    say("info", `Pasted ${counted(block.length, "row")}, from ${columns[left].title} in row ${top + 1}. Check that each column is under the right heading, and save.`);
  }
  if (follow) moveTo([top, left]);
}

// Rows with headings go to the record that they name, or else to the end. Their blank cells change nothing.
function placeByName(pasted) {
  const places = pasted.columns.map(columnOf);
  const given = places.filter((c) => c >= 0).sort((a, b) => a - b);
  const keys = columns.slice(0, data.keyed);
  const plain = (text) => text.toLowerCase().replace(/\s+/g, " ").replace(/^0+(?=.)/, "");
  const nameOf = (cells) => (keys.every((_, c) => cells[c]) ? cells.slice(0, data.keyed) : cells).map(plain).join("\t");
  const holders = new Map();
  rows.forEach((row, r) => holders.set(nameOf(row.cells), [...(holders.get(nameOf(row.cells)) ?? []), r]));
  const end = firstFree();
  let free = end;
  const changes = pasted.rows.flatMap((texts, n) => {
    const cells = columns.map((_, c) => texts[places.indexOf(c)] ?? "");
    const held = given.includes(0) ? holders.get(nameOf(cells))?.shift() : (cursor.at?.[0] ?? end) + n;
    const r = held ?? free++;
    return given.filter((c) => cells[c] && (held === undefined || c >= data.keyed || !given.includes(0))).map((c) => [r, c, cells[c]]);
  });
  const known = given.includes(0) ? pasted.rows.length - (free - end) : 0;
  write(changes);
  if (changes.length) moveTo([changes[0][0], 0]);
  const headings = given.map((c) => columns[c].title).join(", ");
  const already = known ? ` ${known.toLocaleString("en")} went to the rows that already had their names.` : "";
  say(pasted.notes.length ? "warning" : "info", `Pasted ${counted(pasted.rows.length, "row")} under ${headings}.${already} ${pasted.notes.join(" ")}`);
}

for (const kind of ["copy", "cut"]) {
  input.addEventListener(kind, (event) => {
    if (cursor.mode !== "ready") return;
    event.preventDefault();
    const quote = (text) => (/[\n\t"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const lines = selection().map((places) => places.map(([r, c]) => quote(rows[r].cells[c])).join("\t"));
    event.clipboardData.setData("text/plain", lines.join("\n"));
    if (kind === "cut") fill("");
  });
}
