// Conveniences of the forms for records. Each form works without them.

// <div data-unless="term">: shown only while the field of that name is blank.
export function showUnless() {
  for (const part of document.querySelectorAll("[data-unless]")) {
    part.hidden = Boolean(part.closest("form").elements[part.dataset.unless]?.value);
  }
}
document.addEventListener("change", showUnless);
showUnless();

// <form data-start-typing>: the cursor starts in the first field, or in the first with a mistake.
const typeable = ":is(input:not([type=hidden]), select):not([hidden])";
const first = document.querySelector(`${typeable}[aria-invalid=true]`) ?? document.querySelector(`[data-start-typing] ${typeable}`);
if (document.activeElement === document.body) first?.focus(); // on a slow line, someone may be typing already

// <form data-warn-unsaved>: marks edited rows, and asks before the page is left with them unsaved.
for (const form of document.querySelectorAll("[data-warn-unsaved]")) {
  const warn = (event) => event.preventDefault();
  form.addEventListener("change", ({ target }) => {
    target.closest("tr")?.classList.add("edited");
    addEventListener("beforeunload", warn);
  });
  form.addEventListener("submit", () => removeEventListener("beforeunload", warn));
}

// <button data-tick-all="name">: ticks every box whose name ends so.
for (const button of document.querySelectorAll("[data-tick-all]")) {
  button.addEventListener("click", () => {
    for (const box of button.form.querySelectorAll(`[name$="${button.dataset.tickAll}"]:not(:checked)`)) box.click();
  });
}

// <select data-guess-zone>: a site that is still on UTC starts from the browser's time zone.
const zone = document.querySelector("[data-guess-zone]")?.tomselect;
const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zone?.getValue() === "UTC" && here in zone.options) zone.setValue(here);
