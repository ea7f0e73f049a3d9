// Where a carried class would land.

const REACH_PIXELS = 36;

// The tags that a drop would mean: none, one, or a swap and a plain move to choose between.
export function targetsAt({ clientX, clientY }, grip) {
  const under = document.elementFromPoint(clientX, clientY);
  if (!under) return [];
  if (under.matches(".target, .target *")) return [under.closest(".target")];
  if (under.closest(".day")) return onCalendar(under, clientY - grip);
  const swap = under.closest(".cards li")?.querySelector(".swap");
  return [under.closest(".place")?.querySelector(".target:not(.swap)"), swap].filter(Boolean);
}

// On that day, the one that starts nearest to the top of the carried class.
function onCalendar(under, top) {
  const gap = (target) => Math.abs(target.getBoundingClientRect().top - top);
  const near = [...under.closest(".day").querySelectorAll(".target")].filter((each) => gap(each) < REACH_PIXELS);
  const [nearest] = near.sort((a, b) => gap(a) - gap(b));
  const home = under.closest(".class[aria-current]");
  return !nearest || (home && gap(home) < gap(nearest)) ? [] : [nearest];
}

const make = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

export function land(targets) {
  const take = (target) => target.isConnected && target.form.requestSubmit(target);
  if (targets.length === 1) return take(targets[0]);
  const dialog = make("dialog", { className: "choice", ariaLabel: "Move or swap" }, make("h2", {}, "Move it, or swap?"));
  const choose = (target) => () => {
    dialog.close();
    if (target) take(target);
  };
  for (const target of targets.toSorted((a, b) => a.matches(".bad") - b.matches(".bad"))) {
    const title = target.matches(".swap") ? `Swap with ${target.parentElement.querySelector("strong").textContent}` : "Move it here";
    dialog.append(make("button", { onclick: choose(target) }, title, make("small", {}, target.ariaLabel)));
  }
  dialog.append(make("button", { onclick: choose(null) }, "Cancel"));
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}
