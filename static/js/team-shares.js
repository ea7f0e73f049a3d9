// Gives each member of a team a box for their share of the load.

const team = document.querySelector("select[name=team]");
const shares = document.getElementById("shares");
const typed = Object.fromEntries([...shares.elements].map(({ name, value }) => [name, value]));

function box({ value, textContent }) {
  const name = `share-${value}`;
  const label = Object.assign(document.createElement("label"), { textContent });
  label.append(Object.assign(document.createElement("input"), { name, value: typed[name] ?? "", inputMode: "decimal", size: 5 }));
  return label;
}

function show() {
  const members = [...team.selectedOptions];
  shares.hidden = members.length < 2;
  shares.querySelector(".fields").replaceChildren(...members.map(box));
}

shares.addEventListener("input", ({ target }) => (typed[target.name] = target.value));
team.addEventListener("change", show);
