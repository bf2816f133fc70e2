// The side panel that shows one cell in detail.

import { call, cellAt, filingUrl, frame } from "./frame.js";

const panel = document.getElementById("panel");
const body = document.getElementById("panel-body");
const CELL_LINK = new RegExp(`^${filingUrl}cells/([^/]+)/$`);

let shown = null;
let drawn = null;
let requests = 0;
let opener = null;

/** Draws the cell, unless a later request has overtaken this one. */
async function load(address) {
  const request = ++requests;
  const response = await call(`cells/${address}/?panel`);
  const markup = await response.text();
  if (!response.ok) throw new Error(response.statusText);
  if (request !== requests || address !== shown) return;
  if (address === drawn) redraw(markup);
  else body.innerHTML = markup;
  drawn = address;
}

const isFilledIn = (form) => [...form.querySelectorAll("input, textarea")].some((field) => field.value !== field.defaultValue);
const targetOf = (form) => form.getAttribute("action");
const titleOf = (details) => details.querySelector("summary").textContent;

/** Draws new figures around what the user has opened and typed. */
function redraw(markup) {
  const focused = body.contains(document.activeElement) ? document.activeElement : null;
  const opened = [...body.querySelectorAll("details[open]")].map(titleOf);
  const inUse = [...body.querySelectorAll("form")].filter((form) => isFilledIn(form) || form.contains(focused));
  body.innerHTML = markup;
  for (const details of body.querySelectorAll("details")) details.open ||= opened.includes(titleOf(details));
  const fresh = [...body.querySelectorAll("form")];
  for (const form of inUse) {
    const twin = fresh.find((other) => other.isConnected && targetOf(other) === targetOf(form));
    if (twin) twin.replaceWith(form);
    else body.append(form);
    form.closest("details")?.setAttribute("open", "");
  }
  if (focused) (focused.isConnected ? focused : body).focus({ preventScroll: true });
}

export async function openPanel(address) {
  if (!panel.contains(document.activeElement)) opener = document.activeElement;
  select(address);
  try {
    await load(address);
  } catch {
    return location.assign(`${filingUrl}cells/${address}/`);
  }
  panel.hidden = false;
  panel.scrollTop = 0;
  reveal(cellAt(address));
  body.focus({ preventScroll: true });
}

// A pinned column is in view already, and scrolling to it would only hide the captions.
function reveal(cell) {
  const pinned = cell && getComputedStyle(cell).position === "sticky";
  (pinned ? cell.closest("tr") : cell)?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function select(address) {
  cellAt(shown)?.classList.remove("selected");
  cellAt(address)?.classList.add("selected");
  shown = address;
}

function closePanel() {
  panel.hidden = true;
  select(null);
  drawn = null;
  opener?.focus({ preventScroll: true });
}

export function startPanel() {
  frame.addEventListener("click", (event) => {
    const address = event.target.closest("a")?.pathname?.match(CELL_LINK)?.[1];
    if (!address || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    openPanel(decodeURIComponent(address));
  });
  frame.addEventListener("dblclick", ({ target }) => {
    if (target.matches(".cell.figure input")) openPanel(target.parentElement.id);
  });
  panel.querySelector(".close").addEventListener("click", closePanel);
  panel.addEventListener("keydown", ({ key }) => key === "Escape" && closePanel());
  frame.addEventListener("recalculated", () => {
    // Figures that cannot be brought up to date are taken away, but not with typing beside them.
    if (shown) load(shown).catch(() => [...body.querySelectorAll("form")].some(isFilledIn) || closePanel());
  });
}
