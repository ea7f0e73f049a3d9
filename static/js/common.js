// Small behaviours that any page can ask for with a data attribute.

// <select data-submit>: choosing submits the form.
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-submit]")) target.form.requestSubmit();
});

// <button data-copy="text">: copies the text, and says so.
document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-copy]");
  if (!button) return;
  const label = (button.dataset.label ??= button.textContent);
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = label), 1500);
  } catch {
    prompt("Copy this:", button.dataset.copy); // the clipboard is closed to pages without HTTPS
  }
});

// <form data-busy="Reading…">: the button that was pressed says so while the server works, and the form isn't sent again.
// It is not disabled, which would lose its value and the focus.
document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!submitter || !form.dataset.busy) return;
  if (form.querySelector("[data-pressed]")) return event.preventDefault();
  const show = (text, pressed) => {
    submitter.textContent = text;
    submitter.ariaDisabled = pressed ? "true" : null;
    submitter.toggleAttribute("data-pressed", pressed);
  };
  const label = submitter.textContent;
  show(form.dataset.busy, true);
  addEventListener("pageshow", () => show(label, false), { once: true });
});

// A form that comes back with mistakes starts at the first one.
document.querySelector("[aria-invalid=true]")?.focus();
