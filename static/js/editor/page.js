// Follows the editor's links and forms without a page load, keeping focus and saying what happened.

import { showPicked } from "./week.js";

const main = document.querySelector("main");
const outcome = Object.assign(document.createElement("div"), { className: "outcome", role: "status" });
document.body.append(outcome);

let latest = 0;
let fading;
export let saving = false;

export function say(text, tone) {
  show([Object.assign(document.createElement("p"), { className: tone ? `notice ${tone}` : "visually-hidden", textContent: text })]);
}

function show(notices) {
  clearTimeout(fading);
  for (const notice of notices) notice.removeAttribute("role"); // the region around them speaks
  outcome.replaceChildren(...notices);
  if (!outcome.querySelector(".error")) fading = setTimeout(() => outcome.replaceChildren(), 9000);
}

// `body` makes it a change. `then` names what to focus, and `only` the parts to swap, by their ids.
export async function go(address, { body, then, only, replace } = {}) {
  if (saving) return;
  const turn = ++latest;
  saving = Boolean(body);
  document.body.classList.add("busy");
  try {
    const response = await fetch(address, { method: body ? "POST" : "GET", body, signal: AbortSignal.timeout(60000) });
    if (response.status >= 500) throw new Error(response.statusText);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (turn !== latest) return;
    if (!page.getElementById("editor")) return location.reload(); // signed out, or the draft is gone
    const same = response.url === location.href;
    history[replace || same ? "replaceState" : "pushState"](null, "", response.url);
    const notices = [...page.querySelectorAll("main > .notice[role]")];
    if (notices.length) show(notices);
    else if (outcome.querySelector(".error")) show([]);
    swap(page, only, then, Boolean(outcome.querySelector(".error")));
  } catch {
    say(`Coursewright is not answering${body ? ", so that change may not have been saved" : ""}. Try again.`, "error");
  } finally {
    if (turn === latest) {
      saving = false;
      document.body.classList.remove("busy");
      document.dispatchEvent(new Event("editor:settled"));
    }
  }
}

function swap(page, only, then, refused) {
  const focused = document.activeElement;
  const restoreScroll = noteScroll();
  const typed = refused ? [...main.querySelectorAll("details[open] :is(input, select)[id]")] : [];
  if (only?.every((id) => page.getElementById(id) && document.getElementById(id))) {
    for (const id of only) document.getElementById(id).replaceWith(page.getElementById(id));
  } else {
    main.replaceChildren(...page.querySelector("main").childNodes);
    document.title = page.title;
  }
  document.dispatchEvent(new Event("editor:drawn"));
  restoreScroll();
  for (const field of typed) {
    const fresh = document.getElementById(field.id);
    if (fresh) [fresh.value, fresh.closest("details").open] = [field.value, true];
  }
  const card = focused.dataset.class && main.querySelector(`[data-class="${CSS.escape(focused.dataset.class)}"]`);
  if (card && !then) card.focus({ preventScroll: true });
  else if (then || !focused.isConnected) focusOn([then, focused.id, "picked", "search"], !then || then === "class");
  if (then === "picked") showPicked();
}

// The week stays where it is on the screen, whatever comes or goes above it.
function noteScroll() {
  const top = () => main.querySelector(".wall, .drag-week").getBoundingClientRect().top;
  const was = top();
  const beside = getComputedStyle(main.querySelector(".side")).position === "sticky";
  const watched = beside || Boolean(document.activeElement.closest("#week")) || document.body.matches(".dragging") || was < 0;
  const sideways = [...main.querySelectorAll("[role=region][id]")].map(({ id, scrollLeft }) => [id, scrollLeft]);
  return () => {
    if (watched) scrollBy(0, top() - was);
    for (const [id, left] of sideways) document.getElementById(id)?.scrollTo({ left });
  };
}

function focusOn(ids, preventScroll) {
  const cards = { class: ".class[aria-current]", unfolded: "#unfolded .class[href]" };
  const find = (id) => (id in cards ? main.querySelector(cards[id]) : id && document.getElementById(id));
  ids.map(find).find(Boolean)?.focus({ preventScroll });
}

async function pickUp(card) {
  await go(card.href, { then: "class" });
  if (!outcome.querySelector(".error")) say(document.getElementById("hint").textContent);
}

document.addEventListener("click", (event) => {
  if (event.target.closest("main [aria-disabled=true]")) return event.preventDefault();
  const link = event.target.closest("main a[href^='?']");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (link.matches(".wall .class")) pickUp(link);
  else go(link.href, { then: link.dataset.then });
});

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!form.closest("main") || event.defaultPrevented) return;
  event.preventDefault();
  const values = new URLSearchParams(new FormData(form, submitter));
  if (form.method === "get") return go(`?${values}`);
  const address = new URL(submitter?.hasAttribute("formaction") ? submitter.formAction : form.action);
  address.search = location.search;
  go(address, { body: values, then: submitter?.dataset.then ?? form.dataset.then });
});

addEventListener("popstate", () => go(location.href, { replace: true }));
