// Dragging a class. Taking hold of one also picks it, so its targets appear under way.

import { land, targetsAt } from "./aiming.js";
import { go, say } from "./page.js";
import { preview } from "./week.js";

const START_PIXELS = 6;
const EDGE_PIXELS = 56;
const TURN_MILLISECONDS = 600;
let drag = null;

export const isDragging = () => Boolean(drag || document.querySelector("dialog[open]"));

document.addEventListener("pointerdown", (event) => {
  const block = event.target.closest("[data-editable] .class[href]");
  if (!block || drag || event.button !== 0 || (event.pointerType === "touch" && !block.ariaCurrent)) return;
  drag = { block, from: event, at: event, grip: event.clientY - block.getBoundingClientRect().top, targets: [] };
});

document.addEventListener("pointermove", (event) => {
  if (!drag || drag.released) return;
  drag.at = event;
  if (!drag.carried && travelled(drag) > START_PIXELS) lift(drag);
  if (drag.carried) aim();
});

function lift({ block }) {
  drag.carried = Object.assign(document.createElement("div"), { className: "carried" });
  drag.carried.textContent = block.querySelector("strong").textContent;
  document.body.append(drag.carried);
  document.body.classList.add("dragging");
  if (!block.ariaCurrent) go(block.href, { then: "class" });
  requestAnimationFrame(glide);
}

const travelled = ({ from, at }) => Math.hypot(at.clientX - from.clientX, at.clientY - from.clientY);
const sectionOf = (address) => new URL(address).searchParams.get("section");
const isPicked = () => Boolean(drag.block.ariaCurrent) || sectionOf(location.href) === sectionOf(drag.block.href);
const underPointer = () => document.elementFromPoint(drag.at.clientX, drag.at.clientY);

function aim() {
  Object.assign(drag.carried.style, { left: `${drag.at.clientX - 24}px`, top: `${drag.at.clientY}px` });
  drag.targets = isPicked() && travelled(drag) >= 2 * START_PIXELS ? targetsAt(drag.at, drag.grip) : [];
  preview(drag.targets.at(-1));
}

// How far to scroll in a frame: more, the nearer to an edge.
const push = (at, low, high) => (Math.max(0, at - high + EDGE_PIXELS) - Math.max(0, low + EDGE_PIXELS - at)) / 3;

// While the pointer rests: scrolls near an edge, and turns to the page of the chart whose button it is on.
function glide(now) {
  if (!drag?.carried || drag.released) return;
  const [{ clientX, clientY }, under] = [drag.at, underPointer()];
  const turn = under?.closest(".turns [aria-current=false]");
  if (turn !== drag.turn) Object.assign(drag, { turn, since: now });
  if (turn && now - drag.since > TURN_MILLISECONDS && !document.body.matches(".busy")) go(turn.href, { replace: true });
  const down = turn ? 0 : push(clientY, 0, innerHeight);
  const across = push(clientX, 0, innerWidth);
  if (down) scrollBy(0, down);
  if (across) under?.closest("[role=region]")?.scrollBy(across, 0);
  if (down || across) aim();
  requestAnimationFrame(glide);
}

function letGo(dropped) {
  if (dropped && drag?.carried && document.body.matches(".busy")) return (drag.released = true); // its targets are on their way
  const { carried, targets } = drag ?? {};
  const astray = carried && underPointer()?.closest(".place, .tray, .day");
  drag = null;
  if (!carried) return;
  carried.remove();
  document.body.classList.remove("dragging");
  preview(null);
  if (dropped && targets.length) land(targets);
  else if (dropped && astray && !astray.querySelector("[aria-current]")) say(whyNot(), "warning");
}

function whyNot() {
  const { held } = document.getElementById("hint").dataset;
  return `Not moved. ${held || "It can go where there is a tag. For anywhere else, use “Something that isn't listed”."}`;
}

document.addEventListener("pointerup", () => {
  if (drag?.carried) {
    const swallow = (event) => event.preventDefault(); // the click that ends a drag
    document.addEventListener("click", swallow, true);
    setTimeout(() => document.removeEventListener("click", swallow, true));
  }
  letGo(true);
});
document.addEventListener("pointercancel", () => letGo(false));
document.addEventListener("editor:settled", () => {
  if (drag?.carried) aim();
  if (drag?.released) letGo(true);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !drag) return;
  event.stopImmediatePropagation();
  letGo(false);
}, true);
