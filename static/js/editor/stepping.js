// Arrow keys on the week: among the picked class's targets, or else among the classes.

export const ARROWS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };
const CARDS = ":is(.class[href], .more)";

// One pair of keys follows the reading order, so that everything can be reached. The other goes to the nearest that way.
export function stepFrom(from, [across, down]) {
  const week = document.getElementById("week");
  const moving = from.matches(".target, [aria-current]") && week.querySelector(".target");
  const stops = [...week.querySelectorAll(moving ? ".target" : CARDS)].filter((each) => each !== from);
  const inRows = !moving || from.closest(".rooms");
  const along = inRows ? across : down;
  if (!along) return nearest(from, stops, across, down);
  if (moving && from.matches(".drag-week .class")) return nearest(from, stops, 0, down);
  const follows = (each) => from.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING;
  const next = along > 0 ? stops.find(follows) : stops.findLast((each) => !follows(each));
  return next ?? (from.matches(".target") || !moving ? null : stops.at(along > 0 ? 0 : -1));
}

function nearest(from, stops, across, down) {
  const boxOf = (each) => (across && each.closest(".day, .place") ? each.closest(".day, .place") : each).getBoundingClientRect();
  const [here, top] = [boxOf(from), from.getBoundingClientRect().top];
  const distance = (each) => {
    const box = boxOf(each);
    const [x, y] = [box.left - here.left, each.getBoundingClientRect().top - top];
    const ahead = x * across + y * down;
    return ahead > 4 ? ahead + 3 * Math.abs(across ? y : x) : Infinity;
  };
  const found = stops.map((each) => [distance(each), each]).filter(([far]) => far < Infinity);
  return found.sort((a, b) => a[0] - b[0])[0]?.[1];
}

// The chart is one stop for Tab, however many classes it has.
export function rove(to = document.querySelector(".wall .class[aria-current]") ?? document.querySelector(`.wall ${CARDS}`)) {
  for (const card of document.querySelectorAll(`.wall ${CARDS}`)) card.tabIndex = card === to ? 0 : -1;
}

document.addEventListener("focusin", ({ target }) => {
  if (target.matches(`.wall ${CARDS}[tabindex="-1"]`)) rove(target);
});
