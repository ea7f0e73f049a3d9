// Makes each <select data-picker> searchable. With data-create, it also takes what is typed, if that matches any pattern given there.

for (const select of document.querySelectorAll("select[data-picker]")) {
  const create = "create" in select.dataset;
  const removable = select.multiple || (!select.required && select.options[0]?.value === "");
  const picker = new TomSelect(select, {
    plugins: removable ? { remove_button: { title: "Remove" } } : {},
    create,
    createOnBlur: create,
    createFilter: select.dataset.create || null,
    delimiter: "|",
    maxOptions: 100,
    refreshThrottle: 0, // so that Enter never picks from the list as it was before the last letter
    closeAfterSelect: true,
    openOnFocus: false,
    score(query) {
      // What begins as typed comes first, in the list's own order: a course, and then its sections.
      const [usual, typed] = [this.getScoreFunction(query), query.trim().toLowerCase()];
      return (option) => (option.text.toLowerCase().startsWith(typed) ? 100 : usual(option));
    },
    onItemAdd() {
      this.setTextboxValue("");
      this.refreshOptions(false);
    },
  });
  picker.control.addEventListener("click", () => picker.open());
  for (const name of ["aria-describedby", "aria-invalid"]) {
    if (select.hasAttribute(name)) picker.control_input.setAttribute(name, select.getAttribute(name));
  }
  select.hidden = true;
}
