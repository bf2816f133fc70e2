// Fields: sends what is typed to the outbox, and shows at each cell what became of it.

import { cellAt, element, fieldOf, filingUrl, frame, linkButton, notify, setText, showSaveStatus } from "./frame.js";
import { discard, events, isStuck, outbox, post, rowOf, waiting } from "./outbox.js";

const TYPING_PAUSE_MILLISECONDS = 1500;
const LINE_BREAKS = /[\r\n]/g;

/** What the server last said of each field: address -> { text, revision }. */
const known = new Map();
const pageRevision = Number(frame.dataset.revision ?? 0);
const firstNewRow = JSON.parse(document.getElementById("list-rows")?.textContent ?? "{}").next ?? Infinity;
/** The rows that have been stored since the page was drawn, as far as this tab has shown. */
const rowsSeen = new Set();
let savedAny = false;
let typingTimer;

/** The latest revision at which any of these cells was seen. */
export const revisionSeen = (addresses) => Math.max(...addresses.map((address) => knownOf(address).revision));

function knownOf(address) {
  if (!known.has(address)) {
    const field = fieldOf(cellAt(address));
    const selected = field?.querySelector("option[selected]");
    known.set(address, { text: selected?.value ?? field?.defaultValue ?? "", revision: pageRevision });
  }
  return known.get(address);
}

// An input drops the line breaks of imported text, which is no edit.
const isBeingTyped = (field, address) =>
  field.value !== (outbox.get(address)?.text ?? knownOf(address).text).replace(LINE_BREAKS, "");

function isInNewRow(address) {
  const row = address.split(":")[1];
  return /^\d{7}$/.test(row) && Number(row) >= firstNewRow && !rowsSeen.has(rowOf(address));
}

/** Saves [address, text] pairs, whether or not their cells are on the screen. */
export function enter(pairs) {
  for (const [address, text] of pairs) {
    const field = fieldOf(cellAt(address));
    if (field) setText(field, text);
  }
  const seen = (address) => outbox.get(address)?.seen ?? knownOf(address).revision;
  post(pairs.map(([address, text]) => [address, text, seen(address), isInNewRow(address)]));
}

export function commit(field) {
  clearTimeout(typingTimer);
  const address = field.closest(".cell").id;
  if (isBeingTyped(field, address)) enter([[address, field.value]]);
}

export function revert(address) {
  const field = fieldOf(cellAt(address));
  if (field) setText(field, knownOf(address).text);
  discard([address]);
}

/** Takes in the server's entries, leaving alone any field that has unsaved typing. */
export function receiveEntries(entries, revision) {
  for (const field of document.querySelectorAll(".cell :is(input, select)")) {
    const address = field.closest(".cell").id;
    const before = knownOf(address);
    if (outbox.has(address) || isBeingTyped(field, address) || before.revision > revision) continue;
    const text = entries[address] ?? "";
    // A field in mid-entry keeps its spelling: "1000" must not become "1,000" under the cursor.
    if (field === document.activeElement && field.dataset.typing) continue;
    known.set(address, { text, revision });
    if (text) rowsSeen.add(rowOf(address));
    if (field.value !== text) {
      setText(field, text);
      if (field === document.activeElement) field.select?.();
    }
  }
}

function showFault(cell, fault) {
  const id = `problem-${cell.id}`;
  const field = fieldOf(cell);
  document.getElementById(id)?.remove();
  field.removeAttribute("aria-invalid");
  field.removeAttribute("aria-describedby");
  if (!fault) return;

  const hasNeighbours = cell.parentElement.querySelectorAll("input, select").length > 1;
  const column = hasNeighbours ? `Column (${cell.id.split(":")[2]}): ` : "";
  const words = element("td", { colSpan: 99 }, element("span", { role: "alert" }, column + fault.message));
  if (fault.code === "conflict") {
    const keep = () => post([[cell.id, field.value, fault.revision]]);
    const theirs = () => {
      revert(cell.id);
      events.dispatchEvent(new Event("refresh"));
    };
    words.append(
      element("button", { type: "button", onclick: keep }, "Keep mine"),
      element("button", { type: "button", onclick: theirs }, "Take theirs"),
    );
  }
  cell.parentElement.after(element("tr", { id, className: "problem" }, words));
  field.setAttribute("aria-invalid", "true");
  field.setAttribute("aria-describedby", id);
}

function showCells(addresses) {
  for (const address of addresses) {
    const cell = cellAt(address);
    if (!fieldOf(cell)) continue;
    const entry = outbox.get(address);
    if (entry) cell.dataset.save = entry.fault ? "refused" : "saving";
    else if (cell.dataset.save !== "saved") delete cell.dataset.save;
    showFault(cell, entry?.fault);
  }
}

function showStatus() {
  const refused = [...outbox].filter(([, entry]) => entry.fault);
  showSaveStatus(isStuck() ? outbox.size : refused.length, waiting().length, savedAny);

  const elsewhere = refused.filter(([address]) => !fieldOf(cellAt(address)));
  if (!elsewhere.length) return notify("elsewhere");
  const [address, { fault }] = elsewhere[0];
  const [page, line] = address.split(":");
  const href = `${filingUrl}pages/${page}/${line.length === 7 ? `?row=${Number(line)}` : ""}#${address}`;
  const others = elsewhere.length > 1 ? ` ${elsewhere.length - 1} more are not saved. ` : " ";
  const drop = () => discard(elsewhere.map(([other]) => other));
  notify(
    "elsewhere",
    "error",
    element("a", { href }, address),
    ` is not saved: ${fault.message}${others}`,
    linkButton("Discard", drop),
  );
}

export function startEntry() {
  events.addEventListener("change", ({ detail }) => {
    showCells(detail);
    showStatus();
  });
  events.addEventListener("saved", ({ detail: { batch, revision } }) => {
    savedAny = true;
    for (const [address, { text }] of batch) {
      const cell = cellAt(address);
      known.set(address, { text, revision });
      rowsSeen.add(rowOf(address));
      if (cell) cell.dataset.save = "saved";
    }
  });

  // The rows on the screen are about to change numbers, so typing stops until they are drawn again.
  events.addEventListener("moving", () => {
    if (document.activeElement.matches(".cell input")) commit(document.activeElement);
    for (const field of document.querySelectorAll("#rows :is(input, select)")) {
      known.set(field.closest(".cell").id, { text: field.value, revision: pageRevision });
      field.disabled = true;
    }
  });

  const content = document.getElementById("content");
  const onField = (type, handle) =>
    content.addEventListener(type, ({ target }) => target.matches(".cell :is(input, select)") && handle(target));
  onField("change", commit);
  onField("focusout", (field) => {
    commit(field);
    if (field.dataset.typing && !outbox.size) events.dispatchEvent(new Event("refresh"));
    delete field.dataset.typing;
  });
  onField("input", (field) => {
    field.dataset.typing = "yes";
    clearTimeout(typingTimer);
    // Someone who types a figure and walks away has still saved it.
    if (/^\d+$/.test(field.value) && field.closest(".figure")) {
      typingTimer = setTimeout(() => commit(field), TYPING_PAUSE_MILLISECONDS);
    }
  });
  addEventListener("pagehide", () => document.activeElement?.matches(".cell input") && commit(document.activeElement));

  for (const field of content.querySelectorAll(".cell :is(input, select)")) {
    const address = field.closest(".cell").id;
    const isAsServed = field.value === knownOf(address).text.replace(LINE_BREAKS, "");
    if (isAsServed && outbox.has(address)) setText(field, outbox.get(address).text);
    // It was typed before this script arrived. An input still in use is saved when it is left.
    else if (!isAsServed && !field.matches("input:focus")) commit(field);
  }
  showCells([...outbox.keys()]);
  showStatus();
}
