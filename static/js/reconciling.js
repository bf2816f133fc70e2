// One tick for all the differences that a factor explains, but for those already overridden.

for (const row of document.querySelectorAll(".whole-group")) {
  const all = row.querySelector("input");
  const ticks = [...row.parentElement.querySelectorAll("[name=adopt]:not([data-overridden])")];
  const follow = () => (all.checked = ticks.length > 0 && ticks.every((tick) => tick.checked));
  all.addEventListener("change", () => ticks.forEach((tick) => (tick.checked = all.checked)));
  ticks.forEach((tick) => tick.addEventListener("change", follow));
  follow();
  all.disabled = ticks.length === 0;
  row.hidden = false;
}
