// Ranking wishes with buttons. The form's own lists of ranks are hidden, and kept in step with the order on the page.

const section = document.querySelector("#ranking");
const list = section.querySelector(".wishes");
const offers = section.querySelector(".wish-offers");
const wishes = [...list.children].map(wishOf);
const chosen = () => [...list.children].filter((item) => !item.hidden);

function wishOf(item) {
  const [rank, title] = [item.querySelector("[data-rank]"), item.querySelector("h3").textContent];
  const add = Object.assign(document.createElement("button"), { type: "button", textContent: title });
  const wish = { item, rank, title, add };
  item.hidden = !rank.value;
  rank.hidden = true;
  item.querySelector(".wish-moves").hidden = false;
  offers.append(add);
  add.addEventListener("click", () => move(wish, "in"));
  for (const button of item.querySelectorAll("[data-move]")) button.addEventListener("click", () => move(wish, button.dataset.move));
  return wish;
}

function move({ item, title, add }, how) {
  const [order, at] = [chosen(), chosen().indexOf(item)];
  item.hidden = how === "out";
  if (how === "in") list.append(item);
  if (how === "up") order[at - 1].before(item);
  if (how === "down") order[at + 1].after(item);
  show();
  const usable = (selector) => item.querySelector(`:is(${selector}):not([hidden], :disabled)`);
  const next = how === "in" ? usable("select, input") : usable(`[data-move="${how}"]`);
  (item.hidden ? add : (next ?? usable("button"))).focus();
  const place = item.hidden ? "is removed" : `is wish ${chosen().indexOf(item) + 1} of ${chosen().length}`;
  section.querySelector("[aria-live]").textContent = `${title} ${place}.`;
}

function show() {
  const order = chosen();
  const full = order.length >= Number(section.dataset.most);
  for (const { item, rank, add } of wishes) {
    const at = order.indexOf(item);
    rank.selectedIndex = Math.min(at + 1, rank.length - 1);
    add.hidden = !item.hidden;
    item.querySelector('[data-move="up"]').disabled = at === 0;
    item.querySelector('[data-move="down"]').disabled = at === order.length - 1;
  }
  list.hidden = !order.length;
  offers.hidden = full;
  section.querySelector("[data-full]").hidden = !full;
}

section.classList.add("ordered");
show();
