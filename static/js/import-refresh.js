// A ticked box or a chosen option refreshes an import's preview in place. Without this, "Update the preview" does.

const main = document.querySelector("main");
let edits = 0;
let asking = false;

export function refreshOnChoice(afterwards) {
  main.addEventListener("input", () => edits++);
  main.addEventListener("change", async ({ target }) => {
    if (asking || !target.matches("[data-refresh] :is([type=checkbox], [type=radio], select)")) return;
    asking = true;
    main.ariaBusy = "true";
    const page = await latestPage(target.form).catch(() => null);
    if (page?.querySelector("[data-refresh]")) {
      show(page.querySelector("main"));
      afterwards();
    }
    asking = false;
    main.ariaBusy = null;
  });
}

// What is entered while the server works is sent too, before anything is shown.
async function latestPage(form) {
  for (;;) {
    const sent = edits;
    const body = new FormData(form);
    for (const field of form.querySelectorAll("[type=text]")) {
      if (field.value === field.defaultValue && !field.dataset.sent) body.delete(field.name); // it may follow the choices
      else field.dataset.sent = "yes";
    }
    const response = await fetch(form.action, { method: "POST", body });
    const text = await response.text();
    if (sent === edits) return new DOMParser().parseFromString(text, "text/html");
  }
}

function show(fresh) {
  const { name, value, type, selectionStart, selectionEnd } = document.activeElement;
  const top = document.activeElement.getBoundingClientRect().top;
  const title = (fold) => fold.querySelector("summary").firstChild.textContent;
  const open = new Map([...main.querySelectorAll("details")].map((fold) => [title(fold), fold.open]));
  main.replaceChildren(...fresh.childNodes);
  for (const fold of main.querySelectorAll("details")) fold.open = open.get(title(fold)) ?? fold.open;
  const oneOfSeveral = type === "checkbox" || type === "radio";
  const focused = [...main.querySelector("form").elements].find(
    (field) => name && field.name === name && (!oneOfSeveral || field.value === value),
  );
  focused?.focus({ preventScroll: true });
  if (type === "text") focused?.setSelectionRange(selectionStart, selectionEnd);
  if (focused) scrollBy(0, focused.getBoundingClientRect().top - top);
}
