// Conveniences of the import pages. Each works without them.
import { refreshOnChoice } from "./import-refresh.js";
import { showUnless } from "./record-forms.js";

// <form data-drop>: files may be dropped on it, and too much is refused before it is sent.
const drop = document.querySelector("[data-drop]");
if (drop) {
  const input = drop.elements.files;
  const checkSize = () => {
    const bytes = [...input.files].reduce((sum, file) => sum + file.size, 0);
    input.setCustomValidity(bytes > Number(input.dataset.mostBytes) ? input.dataset.tooLarge : "");
    input.reportValidity();
  };
  input.addEventListener("change", checkSize);
  for (const name of ["dragover", "dragleave", "drop"]) {
    drop.addEventListener(name, (event) => {
      event.preventDefault();
      drop.classList.toggle("over", name === "dragover");
    });
  }
  drop.addEventListener("drop", ({ dataTransfer }) => {
    input.files = dataTransfer.files;
    checkSize();
    drop.requestSubmit(drop.querySelector("button"));
  });
}

function setUp() {
  showUnless();

  // <button data-when-edited>: shown once something in its form has been changed.
  for (const button of document.querySelectorAll("[data-when-edited]")) {
    button.hidden = true;
    button.form.addEventListener("input", () => (button.hidden = false));
  }

  // A campus's first term takes the browser's time zone.
  const zone = document.querySelector("input[name=time_zone]");
  if (zone) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
}

setUp();
refreshOnChoice(setUp);
