// Saving, with the cells to mend or the notes to agree to that may come back.

import { pasting } from "./clipboard.js";
import { commit, cursor, moveTo } from "./cursor.js";
import { make, mendButton } from "./drawing.js";
import { ask, form, say } from "./server.js";
import { announce, columnOf, data, editedRows, events, isEdited, rows, write } from "./sheet.js";

const review = document.querySelector("#review");
const accepted = new Set();
let [busy, saved, digest] = [false, false, ""];

export async function save(agreed = "") {
  if (busy) return;
  busy = true;
  await pasting;
  commit();
  say("info", "Saving…");
  form.inert = true; // so that nothing is typed that the save would miss
  const answer = await ask(location.href, { rows: editedRows(), read: data.read, accepted: [...accepted], agreed });
  if (answer?.saved) {
    saved = true;
    return location.replace(location.pathname + location.search);
  }
  busy = form.inert = false;
  if (!answer) return;
  showTroubles(answer.troubles);
  if (!answer.troubles.length) showNotes(answer);
}

export function showTroubles(troubles) {
  const had = [...rows.keys()].filter((r) => rows[r].troubles.length);
  for (const r of had) rows[r].troubles = [];
  for (const each of troubles) rows[each.row - 1].troubles.push({ ...each, at: Math.max(0, columnOf(each.column)) });
  announce([...had, ...troubles.map(({ row }) => row - 1)]);
  if (!troubles.length) return say("");
  const people = new Set(troubles.flatMap(({ mends }) => mends.map(({ token }) => token)).filter((token) => token.startsWith("person ")));
  const all = people.size > 1 ? [" ", mendButton({ label: "They are all different people", tokens: [...people] })] : [];
  say("error", "Not saved yet. Mend what is marked below, and save again.", ...all);
  nextTrouble([-1, 0]);
}

export function nextTrouble([row, column] = cursor.at ?? [-1, 0]) {
  const places = rows.flatMap(({ troubles }, r) => troubles.map(({ at }) => [r, at]).sort((a, b) => a[1] - b[1]));
  const next = places.find(([r, c]) => r > row || (r === row && c > column)) ?? places[0];
  if (!next) return;
  moveTo(next);
  document.querySelector(`#troubles-${next[0]}`).scrollIntoView({ block: "nearest" });
}

function showNotes(answer) {
  const lines = answer.notes.map(({ text, items, mend }) => {
    const list = make("ul", { tabindex: 0 }, ...items.map((item) => make("li", {}, item)));
    const sample = make("p", { class: "sample hint" }, items.slice(0, 12).join(" · "));
    return make("li", {}, make("details", {}, make("summary", {}, text), list), sample, ...(mend ? [mendButton(mend)] : []));
  });
  document.querySelector("#notes").replaceChildren(...lines);
  [digest, review.returnValue] = [answer.digest, ""];
  review.showModal();
}

// A mend is made in every cell with the same trouble.
events.addEventListener("mend", ({ detail: { mend, trouble } }) => {
  const tokens = (mend.tokens ?? [mend.token]).filter(Boolean);
  const same = (other) => other.mends.find((each) => tokens.includes(each.token) || (other.text === trouble?.text && each.label === mend.label));
  const [changed, changes] = [[], []];
  for (const token of tokens) accepted.add(token);
  rows.forEach((row, r) => {
    const mended = row.troubles.filter(same);
    if (mended.length) changed.push(r);
    if (!tokens.length) changes.push(...mended.map((each) => [r, each.at, same(each).value]));
    row.troubles = row.troubles.filter((each) => !mended.includes(each));
  });
  write(changes);
  announce(changed);
  if (review.open) review.close("again");
  else if (rows.some((row) => row.troubles.length)) nextTrouble();
  else document.querySelector("#save").focus();
});

review.addEventListener("close", () => {
  if (review.returnValue === "agree") save(digest);
  else if (review.returnValue === "again") save();
});

addEventListener("beforeunload", (event) => {
  commit();
  if (!saved && rows.some(isEdited)) event.preventDefault();
});
