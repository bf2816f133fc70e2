// Words that are written and not yet sent. They are kept in the tab's storage, so that they
// outlive a reload, or the sending of another form on the page.

import { frame } from "../frame.js";

const KEPT = "textarea[data-keep]";

/** The side panel has the same forms for every cell, so the cell is part of the key. */
function keyOf({ form, id }) {
  const address = form.querySelector("[type=hidden][name=address]")?.value ?? "";
  return `unsent:${frame.dataset.user}:${form.getAttribute("action")}:${address}:${id}`;
}

function keep({ target: field }) {
  if (!field.matches(KEPT)) return;
  try {
    if (field.value === field.defaultValue) sessionStorage.removeItem(keyOf(field));
    else sessionStorage.setItem(keyOf(field), field.value);
  } catch {
    // The storage is full; the words are still in their field.
  }
}

function restore(within) {
  for (const field of within.querySelectorAll(KEPT)) {
    const words = sessionStorage.getItem(keyOf(field));
    if (words === null) continue;
    field.value = words;
    field.closest("details")?.setAttribute("open", "");
  }
}

function forget({ target: form, defaultPrevented }) {
  if (defaultPrevented) return;
  for (const field of form.querySelectorAll(KEPT)) sessionStorage.removeItem(keyOf(field));
}

export function startUnsent() {
  const panel = document.getElementById("panel-body");
  frame.addEventListener("input", keep);
  // On the window, so that a confirmation has been answered by then.
  window.addEventListener("submit", forget);
  new MutationObserver(() => restore(panel)).observe(panel, { childList: true });
  restore(frame);
}
