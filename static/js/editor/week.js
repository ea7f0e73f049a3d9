// Draws the calendar to scale, and shows where an alternative would put the class.

const MEASURES = ["first", "last", "start", "end", "lane", "lanes", "targets"];
const tip = Object.assign(document.createElement("div"), { className: "week-tip", hidden: true, ariaHidden: "true" });
document.body.append(tip);

function measure(element) {
  for (const name of MEASURES) {
    if (name in element.dataset) element.style.setProperty(`--${name}`, element.dataset[name]);
  }
  return element;
}

export function drawWeek() {
  document.querySelectorAll(".drag-week, .drag-week :is([data-start], [data-day])").forEach(measure);
  preview(null);
}

// Where the list stays in sight beside the chart, the chart can scroll to the class that was picked in it.
export function showPicked() {
  if (getComputedStyle(document.querySelector(".side")).position !== "sticky") return;
  document.querySelector(".wall .class[aria-current]")?.scrollIntoView({ block: "nearest" });
}

export function preview(offer) {
  for (const ghost of document.querySelectorAll(".drag-week .ghost")) ghost.remove();
  document.querySelector(".target.aimed")?.classList.remove("aimed");
  tip.hidden = !offer?.matches(".target");
  for (const meeting of offer?.dataset.meetings?.split(";").filter(Boolean) ?? []) {
    const [day, start, end] = meeting.split(",");
    const ghost = Object.assign(document.createElement("span"), { className: "ghost" });
    Object.assign(ghost.dataset, { start, end });
    document.querySelector(`.drag-week [data-day="${day}"]`)?.append(measure(ghost));
  }
  if (!tip.hidden) explain(offer);
}

function explain(target) {
  target.classList.add("aimed");
  tip.textContent = target.ariaLabel;
  const { left, top, bottom } = target.getBoundingClientRect();
  const beside = document.getElementById("week").getBoundingClientRect().left - tip.offsetWidth - 8;
  if (beside >= 0) { // over the list, where it hides no other target
    Object.assign(tip.style, { left: `${beside}px`, top: `${Math.max(8, Math.min(top, innerHeight - tip.offsetHeight - 8))}px` });
    return;
  }
  const above = top - tip.offsetHeight - 14;
  tip.style.left = `${Math.max(8, Math.min(left - 60, innerWidth - tip.offsetWidth - 24))}px`;
  tip.style.top = `${above > 0 ? above : bottom + 50}px`;
}

for (const name of ["pointerover", "focusin"]) {
  document.addEventListener(name, ({ target }) => {
    if (!document.body.matches(".dragging")) preview(target.closest(".target, [data-meetings]"));
  });
}
