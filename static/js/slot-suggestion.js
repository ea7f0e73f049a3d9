// Says how a time slot reads while it is typed, and fills in its credits until the user gives their own.

const meetings = document.querySelector("[data-suggest]");
const { credits } = meetings.form.elements;
const reading = document.getElementById("slot-reading");
let ownCredits = credits.value !== "";
let timer;

async function suggest() {
  const typed = meetings.value;
  if (!typed.trim()) return void (reading.textContent = "");
  const answer = await fetch(`${meetings.dataset.suggest}?${new URLSearchParams({ meetings: typed })}`)
    .then((response) => response.json())
    .catch(() => null); // saving reads the slot again, and says what is wrong
  if (!answer || typed !== meetings.value) return;
  reading.textContent = answer.credits ? `${answer.reading} Suggested credits: ${answer.credits}.` : answer.reading;
  if (ownCredits) return;
  credits.value = answer.credits ?? "";
  if (document.activeElement === credits) credits.select();
}

credits.addEventListener("input", () => (ownCredits = credits.value !== ""));
meetings.addEventListener("input", () => {
  if (!ownCredits) credits.value = ""; // never save the suggestion for a half-typed time
  clearTimeout(timer);
  timer = setTimeout(suggest, 250);
});
if (!meetings.hasAttribute("aria-invalid")) suggest();
