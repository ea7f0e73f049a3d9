// Fills in a large term's readiness once its overview has been shown. If that fails, the card's link still leads there.

const card = document.getElementById("readiness");
const response = await fetch(`${card.querySelector("a").href}?short`).catch(() => null);
if (response?.ok && !response.redirected) card.outerHTML = await response.text();
else card.querySelector(".badge").remove();
