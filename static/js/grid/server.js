// Asking the site, and telling the user. Whatever goes wrong, the rows stay on the page.

import { make } from "./drawing.js";

export const form = document.querySelector("#grid-form");
const token = form.elements.csrfmiddlewaretoken;

export const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export function say(tone, ...parts) {
  const notice = make("p", { class: `notice ${tone}` }, ...parts);
  for (const old of document.querySelectorAll("main > .notice")) old.remove();
  document.querySelector("#said").replaceChildren(...(parts.length ? [notice] : []));
}

// Gives the answer, or nothing once the user has been told why there is none.
export async function ask(address, content) {
  const post = () => fetch(address, { method: "POST", headers: { "Content-Type": "application/json", "X-CSRFToken": token.value }, body: JSON.stringify(content) });
  try {
    let response = await post();
    if (response.status === 403) {
      await renewToken();
      response = await post();
    }
    if (response.redirected) return say("error", "You have been signed out. Sign in again in another tab, then try again here. Your rows are still below.");
    const answer = await response.json();
    return answer.refusal ? say("error", answer.refusal) : answer;
  } catch {
    return say("error", "The site did not take that. Your rows are still below: check your connection and try again, or select them and copy them.");
  }
}

// Signing in again changes it.
async function renewToken() {
  const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
  token.value = page.querySelector("[name=csrfmiddlewaretoken]").value;
}
