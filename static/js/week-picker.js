// The week grid: drag to mark a block of hours, move by arrow keys, and see what "All day" covers.

const grid = document.querySelector(".week-picker");
const rows = [...grid.tBodies[0].rows].map((row) => [...row.querySelectorAll("input")]);
const cells = rows.flat();
const place = (cell) => [Math.floor(cells.indexOf(cell) / 7), cells.indexOf(cell) % 7];
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function shade() {
  for (const row of rows.slice(1)) row.forEach((cell, day) => cell.classList.toggle("covered", rows[0][day].checked));
}

const announce = () => grid.dispatchEvent(new Event("change", { bubbles: true }));

function makeTabStop(chosen) {
  for (const cell of cells) cell.tabIndex = cell === chosen ? 0 : -1;
}

grid.addEventListener("change", shade);
grid.addEventListener("focusin", ({ target }) => makeTabStop(target));
grid.addEventListener("keydown", (event) => {
  if (!(event.key in STEPS)) return;
  event.preventDefault();
  const [[row, day], [down, right]] = [place(event.target), STEPS[event.key]];
  rows[row + down]?.[day + right]?.focus();
});

// A drag gives the whole block the opposite of its first cell. A press that stays in one cell is a plain click.
let drag;
grid.addEventListener("pointerdown", ({ target, button }) => {
  drag = button === 0 && cells.includes(target) ? { from: target, before: cells.map((cell) => cell.checked) } : null;
});
grid.addEventListener("pointermove", ({ clientX, clientY, buttons }) => {
  const to = document.elementFromPoint(clientX, clientY);
  if (!drag || !buttons || !cells.includes(to) || (to === drag.from && !drag.moved)) return;
  drag.moved = true;
  const ends = [place(drag.from), place(to)];
  const within = (value, axis) => (value - ends[0][axis]) * (value - ends[1][axis]) <= 0;
  const mark = !drag.before[cells.indexOf(drag.from)];
  cells.forEach((cell, index) => {
    const [row, day] = place(cell);
    const sameKind = (row === 0) === (ends[0][0] === 0); // overshooting the first hour doesn't take the whole day
    cell.checked = sameKind && within(row, 0) && within(day, 1) ? mark : drag.before[index];
  });
  announce();
});
grid.addEventListener("pointercancel", () => {
  if (drag) cells.forEach((cell, index) => (cell.checked = drag.before[index])); // the finger was scrolling the page
  drag = null;
  announce();
});
addEventListener("pointerup", () => setTimeout(() => (drag = null)));
grid.addEventListener("click", (event) => drag?.moved && event.preventDefault());

makeTabStop(cells[0]);
shade();
