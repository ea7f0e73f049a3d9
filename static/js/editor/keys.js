// Arrow keys in the lists and on the week, and the shortcuts.

const ARROWS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };
const byId = (id) => document.getElementById(id);

function inList(option, key) {
  const options = [...option.closest("[data-list]").querySelectorAll(".option")];
  const at = options.indexOf(option);
  return options[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: options.length - 1 }[key]];
}

// Up and down go through a day's targets in order. Left and right go to the nearest on the next day that has any.
function onWeek(from, [across, down]) {
  const days = [...document.querySelectorAll(".drag-week .day")];
  const targetsOf = (day) => [...day.querySelectorAll(".target")];
  const gap = (target) => target.dataset.start - from.dataset.start;
  const today = days.indexOf(from.closest(".day"));
  if (across) {
    const ahead = across > 0 ? days.slice(today + 1) : days.slice(0, today).reverse();
    return ahead.map(targetsOf).find((each) => each.length)?.sort((a, b) => Math.abs(gap(a)) - Math.abs(gap(b)))[0];
  }
  const targets = targetsOf(days[today]);
  if (from.matches(".target")) return targets[targets.indexOf(from) + down];
  return down > 0 ? targets.find((each) => gap(each) >= 0) : targets.findLast((each) => gap(each) <= 0);
}

function escape(target) {
  const menu = document.querySelector(".menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  } else if (target.matches(".target")) {
    (document.querySelector(".class[aria-current]") ?? byId("picked")).focus();
  } else if (!target.matches("input, select")) {
    byId("back")?.click();
  }
}

function actionFor({ key, target, ctrlKey, metaKey, shiftKey, altKey }) {
  const typing = target.matches("input, textarea") && target.value;
  const letter = key?.toLowerCase();
  if (altKey) return null;
  if (ctrlKey || metaKey) {
    const button = letter === "z" ? byId(shiftKey ? "redo" : "undo") : letter === "y" ? byId("redo") : null;
    return button && !typing && (() => button.click());
  }
  if (key === "Escape") return !typing || target.closest(".menu") ? () => escape(target) : null;
  if (key === "/" && !target.matches("input, select")) return () => (byId("back") ? byId("back").click() : byId("search").focus());
  if (key === "ArrowDown" && target.matches("#search, #picked")) return () => document.querySelector(".option")?.focus();
  if (target.matches(".option") && /^(ArrowUp|ArrowDown|Home|End)$/.test(key)) return () => inList(target, key)?.focus();
  if (target.matches(".target, .class[aria-current]") && key in ARROWS) return () => onWeek(target, ARROWS[key])?.focus();
  return null;
}

document.addEventListener("keydown", (event) => {
  const action = actionFor(event);
  if (action || (event.repeat && event.key === "Enter")) event.preventDefault();
  if (action) action();
});

document.addEventListener("pointerdown", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
});
