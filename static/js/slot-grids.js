// The standard grids' previews follow what is ticked and typed.

const form = document.querySelector("#slot-grids");
let asking;

form.addEventListener("input", async () => {
  asking?.abort();
  asking = new AbortController();
  const query = new URLSearchParams(new FormData(form));
  query.delete("csrfmiddlewaretoken");
  try {
    const answer = await fetch(`?${query}`, { signal: asking.signal });
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    for (const part of page.querySelectorAll("[data-preview]")) document.getElementById(part.id).replaceWith(part);
  } catch {
    // the next key asks again
  }
});
