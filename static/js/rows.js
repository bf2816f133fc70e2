// A list page's rows: adding, deleting, and naming those that are not on the screen.

import { revisionSeen } from "./entry.js";
import { fieldOf, filingUrl, pageCode, rowLabel } from "./frame.js";
import { focusCell } from "./keyboard.js";
import { discard, outbox } from "./outbox.js";

const SPARE_ROWS = 2;
const PLACEHOLDER = "0000000";

const body = document.getElementById("rows");
const template = document.getElementById("new-row");
// `later` are the rows on later screens; `next` is the first number that no row has.
const numbers = template && JSON.parse(document.getElementById("list-rows").textContent);

const shownRows = () => [...body.querySelectorAll("tr[data-row]")];

function addRow() {
  const row = numbers.next++;
  body.insertAdjacentHTML("beforeend", template.innerHTML.replaceAll(PLACEHOLDER, rowLabel(row)));
  body.lastElementChild.dataset.row = row;
  return body.lastElementChild;
}

/** The addresses of each of `count` rows from this one on, drawing up to `drawn` new rows. */
export function rowsFrom(first, count, drawn) {
  const below = () => shownRows().slice(shownRows().indexOf(first));
  const missing = numbers.later.length ? 0 : Math.min(count - below().length, drawn);
  for (let added = 0; added < missing; added++) addRow();
  const rows = [...below().map((row) => Number(row.dataset.row)), ...numbers.later];
  while (rows.length < count) rows.push(numbers.next++);
  const cells = [...template.content.querySelectorAll(".cell")];
  return rows.slice(0, count).map((row) =>
    cells.map((cell) => ({
      address: cell.id.replace(PLACEHOLDER, rowLabel(row)),
      column: cell.dataset.column,
      takesEntry: Boolean(fieldOf(cell)),
    })),
  );
}

function removeRow(row) {
  const addresses = [...row.querySelectorAll(".cell")].map((cell) => cell.id);
  const filled = [...row.querySelectorAll("input, select")].some((field) => field.value);
  if (filled && !confirm(`Delete row ${rowLabel(row.dataset.row)}?`)) return;
  discard(addresses);
  if (!filled && !row.querySelector(".overridden")) return row.remove();
  const form = document.getElementById("remove-row");
  form.action = `${filingUrl}pages/${pageCode}/rows/${row.dataset.row}/delete/`;
  form.elements.revision.value = revisionSeen(addresses);
  form.submit();
}

export function startRows() {
  if (!template) return;
  body.addEventListener("click", ({ target }) => target.matches(".remove-row") && removeRow(target.closest("tr")));
  if (numbers.later.length) return;

  // Rows whose typing is still in the outbox are not on the server's page yet.
  const unsaved = [...outbox.keys()].map((address) => address.split(":")).filter(([page]) => page === pageCode);
  const reach = Math.max(0, ...unsaved.slice(0, 1000).map(([, row]) => row - numbers.next + 1).filter((n) => n <= 100));
  for (let added = 0; added < reach + SPARE_ROWS; added++) addRow();
  body.addEventListener("focusin", ({ target }) => target.closest("tr") === shownRows().at(-1) && addRow());
  document.getElementById("add-row").addEventListener("click", () => {
    const isEmpty = (row) => ![...row.querySelectorAll("input, select")].some((field) => field.value);
    const row = shownRows().find(isEmpty) ?? addRow();
    focusCell(row.querySelector("input, select").parentElement);
  });
}
