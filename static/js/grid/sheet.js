// The grid's rows, with what they held when the page was opened, and the steps to undo.

export const data = JSON.parse(document.querySelector("#grid-data").textContent);
export const { columns } = data;
export const rows = data.rows.map(([id, cells]) => ({ id, seen: cells, cells: [...cells], troubles: [] }));
export const events = new EventTarget(); // "change" has the numbers of the rows to draw again

const FEWEST_ROWS = 8;
const blank = columns.map(() => "");
const steps = [];

export const columnOf = (name) => columns.findIndex((column) => column.name === name);
export const isEdited = (row) => row.cells.some((text, c) => text !== row.seen[c]);
export const canUndo = () => steps.length > 0;
export const announce = (changed) => events.dispatchEvent(new CustomEvent("change", { detail: changed }));

// The first of the blank rows at the end. There is always one.
export function firstFree() {
  return rows.findLastIndex((row) => row.id || isEdited(row)) + 1;
}

export function grow(length = Math.max(firstFree() + 1, FEWEST_ROWS)) {
  while (rows.length < length) rows.push({ id: null, seen: blank, cells: [...blank], troubles: [] });
}

// Each change is [row, column, text]. Together they are one step.
export function write(changes) {
  const before = apply(changes);
  if (before.length) steps.push(before);
  announce(before.map(([r]) => r));
}

// Gives the first cell that was put back.
export function undo() {
  const restored = apply(steps.pop()?.reverse() ?? []);
  announce(restored.map(([r]) => r));
  return restored.at(-1);
}

function apply(changes) {
  const before = [];
  for (const [r, c, text] of changes) {
    grow(r + 1);
    const row = rows[r];
    if (row.cells[c] === text) continue;
    before.push([r, c, row.cells[c]]);
    row.cells[c] = text;
    row.troubles = isEdited(row) ? row.troubles.filter((trouble) => trouble.at !== c) : [];
  }
  grow();
  return before;
}

// Only the cells that differ are sent, each with what it held.
export function editedRows() {
  return rows.flatMap((row, r) => {
    const changed = [...columns.keys()].filter((c) => row.cells[c] !== row.seen[c]);
    const named = (texts) => Object.fromEntries(changed.map((c) => [columns[c].name, texts[c]]));
    return changed.length ? [{ number: r + 1, id: row.id, cells: named(row.cells), seen: row.id ? named(row.seen) : {} }] : [];
  });
}

grow();
