// A block copied from a spreadsheet fills a block of the page.

import { enter } from "./entry.js";
import { cellAt, fieldOf, notify } from "./frame.js";
import { columnOf } from "./keyboard.js";
import { events } from "./outbox.js";
import { rowsFrom } from "./rows.js";

const ROWS_DRAWN = 100;

/** Tab-separated text, in which a cell that holds a tab or a line break is quoted. */
function parseBlock(text) {
  const rows = [[]];
  const cells = /("(?:[^"]|"")*"(?=[\t\n]|$)|[^\t\n]*)(\t|\n|$)/gy;
  for (const [, raw, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(cells)) {
    const quoted = /^".*[\t\n"].*"$/s.test(raw);
    rows.at(-1).push((quoted ? raw.slice(1, -1).replaceAll('""', '"') : raw).trim());
    if (end === "\n") rows.push([]);
    if (end === "") break;
  }
  return rows;
}

function wholeDollars(text = "") {
  const digits = text.replace(/\.\d*/, "").replace(/\D/g, "");
  return BigInt(digits || 0) * (/^\$?[-(]|-$/.test(text) ? -1n : 1n);
}

/**
 * A column copied from the annual statement has subtotals where the page has them, and one
 * copied from a worksheet often has not. The first figure to land on a subtotal tells which.
 */
function hasSubtotals(block, column) {
  const amounts = block.map((row) => wholeDollars(row[0]));
  const landing = column.findIndex((cell, place) => !fieldOf(cell) && amounts[place]);
  if (landing < 0) return true;
  let sum = 0n;
  for (let place = landing - 1; place >= 0; place--) {
    if (fieldOf(column[place])) sum += amounts[place];
    const gap = sum - amounts[landing];
    if (sum && gap * gap <= BigInt(landing - place) ** 2n) return true;
  }
  return false;
}

function linesFrom(start, block) {
  const whole = columnOf(start).filter((cell) => !cell.closest("#rows"));
  let column = whole.slice(whole.indexOf(start));
  const skipsTotals = !hasSubtotals(block, column);
  if (skipsTotals) column = column.filter(fieldOf);
  const columns = [...start.closest("table").querySelectorAll("thead .column")].map((th) => th.dataset.column);
  const targets = column.slice(0, block.length).map((cell) =>
    columns.map((name) => {
      const other = cell.parentElement.querySelector(`.cell[data-column="${name}"]`);
      return { address: other?.id, column: name, takesEntry: Boolean(fieldOf(other)) };
    }),
  );
  return { targets, skipsTotals };
}

const count = (number, noun) => `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;

function onPaste(event) {
  const start = document.activeElement.closest(".cell");
  if (!fieldOf(start)) return;
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\n\r]/.test(text) && fieldOf(start).tagName === "INPUT") return;
  event.preventDefault();

  const block = parseBlock(text);
  const { targets, skipsTotals } = start.closest("#rows")
    ? { targets: rowsFrom(start.parentElement, block.length, ROWS_DRAWN) }
    : linesFrom(start, block);
  const pairs = [];
  let passedOver = 0;
  let overflow = 0;
  block.forEach((row, place) => {
    const line = targets[place] ?? [];
    const cells = line.slice(line.findIndex(({ column }) => column === start.dataset.column));
    row.forEach((value, offset) => {
      if (cells[offset]?.takesEntry) pairs.push([cells[offset].address, value]);
      else if (value && cells[offset]) passedOver++;
      else if (value) overflow++;
    });
  });
  delete fieldOf(start).dataset.typing;
  enter(pairs);

  const report = [
    `Pasted into ${count(pairs.length, "cell")}${skipsTotals ? ", stepping over the page's calculated lines" : ""}.`,
    passedOver && `Left out: ${count(passedOver, "value")} that fell where the page takes no entry.`,
    overflow && `Left out: ${count(overflow, "value")} beyond the edge of the page.`,
  ];
  if (block.length > 1 || passedOver || overflow) notify("paste", overflow ? "warning" : "success", report.filter(Boolean).join(" "));
  if (pairs.some(([address]) => !cellAt(address))) {
    events.addEventListener("idle", () => location.reload(), { once: true });
  }
}

export function startPaste() {
  document.addEventListener("paste", onPaste);
}
