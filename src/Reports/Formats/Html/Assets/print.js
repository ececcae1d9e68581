// On paper a plan's summary has a page to itself, and what the plan is worth belongs there.
const worth = data.projects.length ? document.querySelector("section.decision") : null;
const usualPlace = document.createComment("");
worth?.before(usualPlace);
document.body.classList.toggle("plan", Boolean(worth));

addEventListener("beforeprint", () => {
  document.querySelectorAll("details").forEach(folded => folded.open = true);
  document.querySelector("main").prepend(...(worth ? [worth] : []));
  mapView?.print();
});

addEventListener("afterprint", () => {
  usualPlace.after(...(worth ? [worth] : []));
  mapView?.fit();
});
