// Moving about the page as in a spreadsheet.

import { commit, revert } from "./entry.js";
import { fieldOf } from "./frame.js";
import { openPanel } from "./panel.js";

const controlOf = (cell) => cell.querySelector("input, select, .value");

export function focusCell(cell) {
  const control = controlOf(cell);
  control.focus();
  control.select?.();
}

/** The cells of one column, top to bottom. */
export const columnOf = (cell) => [...cell.closest("table").querySelectorAll(`.cell[data-column="${cell.dataset.column}"]`)];

function moveVertically(cell, step) {
  const column = columnOf(cell).filter((other) => other === cell || !fieldOf(cell) || fieldOf(other));
  focusCell(column[column.indexOf(cell) + step] ?? cell);
}

function moveSideways(cell, step) {
  const row = [...cell.parentElement.querySelectorAll(".cell")];
  const next = row[row.indexOf(cell) + step];
  if (next) focusCell(next);
}

/** Left and right stay in a text field until the cursor is at its edge, or all is selected. */
function leavesField(field, step) {
  if (field?.tagName !== "INPUT") return true;
  const { selectionStart: start, selectionEnd: end, value } = field;
  return end - start === value.length || (start === end && start === (step < 0 ? 0 : value.length));
}

function onKey(event) {
  const cell = event.target.closest(".cell");
  if (!cell || event.ctrlKey || event.metaKey || event.isComposing) return;
  const field = fieldOf(cell);
  const vertical = { ArrowDown: 1, ArrowUp: -1, Enter: field && (event.shiftKey ? -1 : 1) }[event.key];
  const sideways = { ArrowRight: 1, ArrowLeft: -1 }[event.key];

  if (event.altKey) {
    if (event.key !== "Enter") return;
    openPanel(cell.id);
  } else if (event.key === "Escape" && field) {
    revert(cell.id);
    field.select?.();
  } else if (vertical) {
    if (field) {
      commit(field);
      delete field.dataset.typing;
    }
    moveVertically(cell, vertical);
  } else if (sideways && !event.shiftKey && leavesField(field, sideways)) {
    moveSideways(cell, sideways);
  } else return;
  event.preventDefault();
}

export function startKeyboard(table) {
  table.addEventListener("keydown", onKey);
  table.addEventListener("focusin", ({ target }) => target.select?.());
  const focusLinked = () => {
    const linked = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    if (linked?.matches(".cell")) focusCell(linked);
  };
  addEventListener("hashchange", focusLinked);
  focusLinked();
  // The browser's own jump to the cell comes later, and takes the focus away.
  addEventListener("load", () => document.activeElement === document.body && focusLinked());
}
