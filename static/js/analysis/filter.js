// Narrows grouped tables to the rows that hold every word typed.

for (const groups of document.querySelectorAll("[data-filtered-by]")) {
  const field = document.getElementById(groups.dataset.filteredBy);
  field.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  const follow = () => narrow(groups, field.value.toLowerCase().split(/\s+/).filter(Boolean));
  field.addEventListener("input", follow);
  if (field.value) follow(); // typed before this script arrived
}

function narrow(groups, words) {
  for (const group of groups.querySelectorAll("details")) {
    const title = group.querySelector("summary").textContent;
    const rows = [...group.querySelectorAll("tbody tr")];
    for (const row of rows) {
      const text = `${title} ${row.cells[0].textContent}`.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    group.hidden = rows.every((row) => row.hidden);
    group.open = words.length > 0 || [...group.querySelectorAll("input")].some((input) => input.value);
  }
  groups.querySelector(".empty").hidden = groups.querySelector("details:not([hidden])") !== null;
}
