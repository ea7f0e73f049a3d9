// The editor: searching as you type, and waiting for the draft's run.

import { showUpdates } from "../updates.js";
import { isDragging } from "./dragging.js";
import "./keys.js";
import { go, saving, say } from "./page.js";
import { rove } from "./stepping.js";
import { drawWeek, showPicked } from "./week.js";

let typing;

async function search() {
  clearTimeout(typing);
  const form = document.getElementById("find");
  if (!form) return;
  await go(`?${new URLSearchParams(new FormData(form))}`, { only: ["found", "week"], replace: true });
  const found = document.getElementById("found");
  if (found) say(found.dataset.count);
}

document.addEventListener("input", ({ target }) => {
  if (target.id !== "search") return;
  clearTimeout(typing);
  typing = setTimeout(search, 180);
});

// Enter in the search box picks the first section found.
document.addEventListener("keydown", async (event) => {
  if (event.key !== "Enter" || event.target.id !== "search" || event.isComposing) return;
  event.preventDefault();
  await search();
  document.querySelector("#found .option")?.click();
});

// A result is taken unasked only where the page says that it replaces nothing newer, and only once.
const taken = new Set();
const atRest = () => !saving && !isDragging() && !document.body.matches(".busy");

function takeResult() {
  const button = document.querySelector("[data-auto]");
  if (!button || taken.has(button.dataset.auto) || !atRest()) return;
  taken.add(button.dataset.auto);
  button.form.requestSubmit(button);
}

async function watchRun() {
  const notice = document.querySelector("[data-watch]");
  const progress = notice && (await fetch(notice.dataset.watch).then((response) => response.json()).catch(() => null));
  if (progress && !progress.ended) notice.querySelector("[data-stage]").textContent = progress.message;
  else if (progress && notice.isConnected && atRest()) {
    await go(location.href);
    const prompt = document.querySelector("#run.warning p");
    if (prompt) say(prompt.textContent);
  }
  takeResult();
  setTimeout(watchRun, 600);
}

document.addEventListener("editor:drawn", () => {
  drawWeek();
  rove();
  showUpdates();
});
drawWeek();
rove();
showPicked();
watchRun();
