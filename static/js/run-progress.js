// Keeps a run's page up to date, and shows the result once the run has ended.

const card = document.querySelector("[data-progress]");
const message = card.querySelector("[data-message]");
const opened = performance.now();

function say(text) {
  if (message.textContent !== text) message.textContent = text; // screen readers announce each change
}

async function refresh() {
  try {
    const response = await fetch(card.dataset.progress, { redirect: "manual", signal: AbortSignal.timeout(15000) });
    if (response.status >= 500) throw new Error(response.statusText);
    const progress = response.ok && (await response.json());
    if (!progress || progress.ended) return location.reload(); // or signed out, or the term is gone
    say(progress.message);
    card.querySelector("[data-figures]").innerHTML = progress.html;
  } catch {
    say("Coursewright is not answering. The run's best so far is saved, and this page keeps trying.");
  }
  setTimeout(refresh, performance.now() - opened < 5000 ? 400 : 1000);
}

setTimeout(refresh, 250);
