// Dragging a class to another time. Taking hold of one also picks it, so its targets appear under way.

import { go } from "./page.js";
import { preview } from "./week.js";

const START_PIXELS = 6;
const REACH_PIXELS = 36;
let drag = null;

export const isDragging = () => Boolean(drag);

document.addEventListener("pointerdown", (event) => {
  const block = event.target.closest(".class[data-movable]");
  if (!block || event.button !== 0 || (event.pointerType === "touch" && !block.ariaCurrent)) return;
  drag = { block, from: event, at: event, grip: event.clientY - block.getBoundingClientRect().top };
});

document.addEventListener("pointermove", (event) => {
  if (!drag) return;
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
}

const travelled = ({ from, at }) => Math.hypot(at.clientX - from.clientX, at.clientY - from.clientY);

function aim() {
  const { clientX, clientY } = drag.at;
  Object.assign(drag.carried.style, { left: `${clientX - 24}px`, top: `${clientY}px` });
  scrollBy(0, clientY > innerHeight - 30 ? 14 : clientY < 30 ? -14 : 0);
  preview((drag.target = findTarget()));
}

// The tag under the pointer; else, on that day, the one that starts nearest to the top of the carried class.
function findTarget() {
  if (document.querySelector(".class[aria-current]")?.href !== drag.block.href) return null; // not picked yet
  const { clientX, clientY } = drag.at;
  const under = document.elementFromPoint(clientX, clientY);
  if (under?.matches(".target")) return under;
  if (travelled(drag) < 2 * START_PIXELS) return null;
  const gap = (target) => Math.abs(target.getBoundingClientRect().top - (clientY - drag.grip));
  const near = [...(under?.closest(".day")?.querySelectorAll(".target") ?? [])].filter((each) => gap(each) < REACH_PIXELS);
  const [nearest] = near.sort((a, b) => gap(a) - gap(b));
  const home = under?.closest(".class[aria-current]");
  return home && nearest && gap(home) < gap(nearest) ? null : nearest;
}

function letGo(dropped) {
  const { carried, target } = drag ?? {};
  drag = null;
  if (!carried) return;
  carried.remove();
  document.body.classList.remove("dragging");
  preview(null);
  if (dropped && target) target.form.requestSubmit(target);
  const swallow = (event) => event.preventDefault(); // the click that ends a drag
  document.addEventListener("click", swallow, true);
  setTimeout(() => document.removeEventListener("click", swallow, true));
}

document.addEventListener("pointerup", () => letGo(true));
document.addEventListener("pointercancel", () => letGo(false));
document.addEventListener("editor:settled", () => drag?.carried && aim());
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !drag) return;
  event.stopImmediatePropagation();
  letGo(false);
}, true);
