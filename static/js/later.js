// Fills in a part of the page that is slow to work out. Its link gives the page with that part.

for (const link of document.querySelectorAll("a[data-fills]")) {
  const response = await fetch(link.href).catch(() => null);
  if (!response?.ok) continue;
  const whole = new DOMParser().parseFromString(await response.text(), "text/html");
  const part = whole.getElementById(link.dataset.fills);
  if (part) document.getElementById(link.dataset.fills).replaceWith(part);
}
