// Arrow keys in the lists and on the week, and the shortcuts.

import { go } from "./page.js";
import { ARROWS, stepFrom } from "./stepping.js";

const byId = (id) => document.getElementById(id);

function inList(option, key) {
  const options = [...option.closest("[data-list]").querySelectorAll(".option")];
  const at = options.indexOf(option);
  return options[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: options.length - 1 }[key]];
}

function escape(target) {
  const menu = document.querySelector(".menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  } else if (target.matches(".target")) {
    (document.querySelector(".class[aria-current]") ?? byId("picked")).focus();
  } else if (target.matches(".wall .class")) {
    if (byId("put-down")) go(byId("put-down").href);
  } else if (!target.matches("input, select")) {
    byId("back")?.click();
  }
}

function actionFor({ key, target, ctrlKey, metaKey, shiftKey, altKey }) {
  const typing = target.matches("input, textarea") && target.value;
  const letter = key?.toLowerCase();
  if (altKey || target.closest("dialog")) return null;
  if (ctrlKey || metaKey) {
    const button = letter === "z" ? byId(shiftKey ? "redo" : "undo") : letter === "y" ? byId("redo") : null;
    return button && !typing && (() => button.click());
  }
  if (key === "Escape") return !typing || target.closest(".menu") ? () => escape(target) : null;
  if (key === "/" && !target.matches("input, select")) return () => (byId("back") ? byId("back").click() : byId("search").focus());
  if (key === "ArrowDown" && target.matches("#search, #picked")) return () => document.querySelector(".option")?.focus();
  if (target.matches(".option") && /^(ArrowUp|ArrowDown|Home|End)$/.test(key)) return () => inList(target, key)?.focus();
  if (target.matches(".target, .class, .more") && key in ARROWS) return () => stepFrom(target, ARROWS[key])?.focus();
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
