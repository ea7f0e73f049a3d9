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

// <select data-guess-zone>: a site that is still on UTC starts from the browser's time zone.
const zone = document.querySelector("[data-guess-zone]")?.tomselect;
const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zone?.getValue() === "UTC" && here in zone.options) zone.setValue(here);
