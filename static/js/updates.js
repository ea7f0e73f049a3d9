// Says when the term has changed since the schedule was made. The answer is kept until the page is next looked at.

let kept = {};

export async function showUpdates() {
  const place = document.querySelector("[data-updates]");
  if (!place) return;
  const key = place.dataset.updates + place.dataset.snapshot;
  if (kept.key !== key) kept = { key, html: read(place.dataset.updates) };
  place.innerHTML = await kept.html;
  place.hidden = !place.firstElementChild;
}

async function read(address) {
  const response = await fetch(address, { redirect: "manual" }).catch(() => null);
  return response?.ok ? response.text() : "";
}

document.addEventListener("visibilitychange", () => {
  kept = {};
  if (!document.hidden) showUpdates();
});

showUpdates();
