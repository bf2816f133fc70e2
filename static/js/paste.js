// A block copied from a spreadsheet fills a block of the page.

import { enter } from "./entry.js";
import { cellAt, fieldOf, linkButton, notify, reloadWith } from "./frame.js";
import { columnOf } from "./keyboard.js";
import { events } from "./outbox.js";
import { rowsFrom } from "./rows.js";
import { judge } from "./subtotals.js";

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

function cellsFrom(start) {
  const whole = columnOf(start).filter((cell) => !cell.closest("#rows"));
  return whole.slice(whole.indexOf(start));
}

function linesFrom(start, count, skipsTotals) {
  const column = cellsFrom(start).filter((cell) => !skipsTotals || fieldOf(cell));
  const columns = [...start.closest("table").querySelectorAll("thead .column")].map((th) => th.dataset.column);
  return column.slice(0, count).map((cell) =>
    columns.map((name) => {
      const other = cell.parentElement.querySelector(`.cell[data-column="${name}"]`);
      return { address: other?.id, column: name, takesEntry: Boolean(fieldOf(other)) };
    }),
  );
}

const count = (number, noun) => `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;

/** The cells that a block fills, and how many of its values fall outside them. */
function lay(block, targets, firstColumn) {
  const laid = { pairs: [], passedOver: 0, overflow: 0 };
  block.forEach((row, place) => {
    const line = targets[place] ?? [];
    const cells = line.slice(line.findIndex(({ column }) => column === firstColumn));
    row.forEach((value, offset) => {
      if (cells[offset]?.takesEntry) laid.pairs.push([cells[offset].address, value]);
      else if (value && cells[offset]) laid.passedOver++;
      else if (value) laid.overflow++;
    });
  });
  return laid;
}

function reportOf({ pairs, passedOver, overflow }, manner) {
  return [
    `Pasted into ${count(pairs.length, "cell")}${manner}.`,
    passedOver && `Left out: ${count(passedOver, "value")} that fell where the page takes no entry.`,
    overflow && `Left out: ${count(overflow, "value")} beyond the edge of the page.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function pasteRows(start, block) {
  const laid = lay(block, rowsFrom(start.parentElement, block.length, ROWS_DRAWN), start.dataset.column);
  enter(laid.pairs);
  const notice = ["paste", laid.overflow ? "warning" : "success", reportOf(laid, "")];
  if (laid.pairs.some(([address]) => !cellAt(address))) {
    events.addEventListener("idle", () => reloadWith(...notice), { once: true });
  } else if (block.length > 1 || laid.passedOver || laid.overflow) notify(...notice);
}

/** `replaced` is what an earlier try at this paste overwrote. */
function pasteLines(start, block, { crossesLines, hasSubtotals, isSure }, replaced = new Map()) {
  const laid = lay(block, linesFrom(start, block.length, !hasSubtotals), start.dataset.column);
  const restored = [...replaced];
  for (const [address] of laid.pairs) {
    if (!replaced.has(address)) replaced.set(address, fieldOf(cellAt(address)).value);
  }
  enter([...new Map([...restored, ...laid.pairs])]);
  if (block.length === 1 && !laid.passedOver && !laid.overflow) return;

  const manner = hasSubtotals ? ", line for line" : ", stepping over the page's calculated lines";
  const words = [reportOf(laid, crossesLines ? manner : ""), " "];
  const isDoubtful = crossesLines && !isSure;
  if (isDoubtful) words.push("Check that each is on its line. ");
  if (crossesLines) {
    const otherWay = { crossesLines, hasSubtotals: !hasSubtotals, isSure: true };
    const label = hasSubtotals ? "Step over calculated lines instead" : "Paste line for line instead";
    words.push(linkButton(label, () => pasteLines(start, block, otherWay, replaced)), " · ");
  }
  const undo = () => {
    enter([...replaced]);
    notify("paste");
  };
  notify("paste", laid.overflow || isDoubtful ? "warning" : "success", ...words, linkButton("Undo", undo));
}

function onPaste(event) {
  const field = document.activeElement;
  const start = field.closest(".cell");
  const text = event.clipboardData.getData("text/plain");
  if (fieldOf(start)) {
    if (!/[\t\n\r]/.test(text) && field.tagName === "INPUT") return;
    event.preventDefault();
    delete fieldOf(start).dataset.typing;
    const block = parseBlock(text);
    if (start.closest("#rows")) pasteRows(start, block);
    else pasteLines(start, block, judge(block.map(([first]) => first), cellsFrom(start)));
  } else if (field.tagName === "INPUT" && /\d\s*[\t\n\r]\s*[-($]*\d/.test(text)) {
    // The field would join 111, 222 and 333 with spaces, which reads as one number.
    event.preventDefault();
    notify("paste", "warning", "This field takes one value, and the clipboard holds several.");
  }
}

export function startPaste() {
  document.addEventListener("paste", onPaste);
}
