// Keeps a rule's sentence in step with its form.

const output = document.querySelector("[data-reading]");
let timer, asking;

async function read() {
  asking?.abort();
  asking = new AbortController();
  try {
    const answer = await fetch(output.dataset.reading, { method: "POST", body: new FormData(output.form), signal: asking.signal });
    const { reading } = await answer.json();
    if (reading !== output.value) output.value = reading;
  } catch {
    // A later change has overtaken this one, or the site is out of reach. Saving gives the sentence anyway.
  }
}

for (const event of ["input", "change"]) {
  output.form.addEventListener(event, () => {
    clearTimeout(timer);
    timer = setTimeout(read, 200);
  });
}
