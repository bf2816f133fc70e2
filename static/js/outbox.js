// Typing on its way to the server. It is kept in the tab's storage until the server has it,
// so that it outlives a dropped network, a reload and an expired sign-in.

import { Busy, SignedOut, call, element, filingUrl, frame, notify, pause, reloadWith, rowLabel, stateQuery } from "./frame.js";

const STORAGE_KEY = `outbox:${frame.dataset.user}:${filingUrl}`;
const RETRY_MILLISECONDS = 1500;
const SLOW_MILLISECONDS = 300;

/**
 * address -> { text, seen, isNew, fault? }. `seen` is the revision at which the user saw the cell,
 * and `isNew` says that it is in a list row which the user is adding.
 */
export const outbox = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));

/**
 * Announces "change" (detail: addresses), "saved" (detail: batch, revision), "moving", "refresh" and
 * "idle" (detail: from the last reply, the totals' `state` and its `query`, or the `seconds` to wait for them).
 */
export const events = new EventTarget();
const announce = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

class Gone extends Error {}

export const rowOf = (address) => address.slice(0, address.lastIndexOf(":"));

let sending = false;
let inFlight = { entries: new Set(), since: 0 };
let stuck = false;
let stored = true;

export const waiting = () => [...outbox].filter(([, entry]) => !entry.fault);
export const isStuck = () => stuck;

function changed(addresses) {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...outbox]));
    stored = true;
  } catch {
    stored = false; // a very large paste; it is still in memory
  }
  announce("change", addresses);
}

export function post(entries) {
  for (const [address, text, seen, isNew] of entries) outbox.set(address, { text, seen, isNew });
  changed(entries.map(([address]) => address));
  flush();
}

export function discard(addresses) {
  addresses.forEach((address) => outbox.delete(address));
  changed(addresses);
}

export async function flush() {
  if (sending) return;
  sending = true;
  let totals;
  while (waiting().length) {
    totals = undefined;
    try {
      totals = await send(waiting());
      stuck = false;
      notify("connection");
    } catch (error) {
      inFlight.since = Infinity; // `stuck` now says whether leaving is safe
      stuck = true;
      explain(error);
      announce("change", []);
      await pause(error.milliseconds ?? RETRY_MILLISECONDS);
    }
  }
  sending = false;
  announce("idle", totals);
}

async function send(batch) {
  const column = (name) => Object.fromEntries(batch.map(([address, entry]) => [address, entry[name]]));
  const added = batch.filter(([, entry]) => entry.isNew).map(([address]) => address);
  const body = JSON.stringify({ values: column("text"), seen: column("seen"), added });
  const query = stateQuery();
  inFlight = { entries: new Set(batch.map(([, entry]) => entry)), since: Date.now() };
  const response = await call(`save/?${query}`, { method: "POST", body });
  if (response.status === 403) throw new SignedOut();
  if (response.status === 404) throw new Gone();
  if (response.status >= 500) throw new Error("The server is not answering.");
  const { revision, state, pause: seconds, faults = [], free = {} } = await response.json();

  if (response.ok) {
    for (const [address, sent] of batch) {
      if (outbox.get(address) === sent) outbox.delete(address);
      else if (outbox.has(address)) outbox.get(address).seen = revision; // typed over meanwhile
    }
    const savedRows = new Set(batch.map(([address]) => rowOf(address)));
    for (const [address, entry] of outbox) entry.isNew &&= !savedRows.has(rowOf(address));
    announce("saved", { batch, revision });
  } else if (Object.keys(free).length) {
    announce("moving");
    moveRows(new Set(faults.map(({ address }) => rowOf(address))), free, revision);
  } else {
    // The server applied nothing. The cells that it did not name go again on the next turn.
    const sent = new Map(batch);
    const named = faults.filter((fault) => sent.has(fault.address));
    const blamed = named.length ? named : batch.map(([address]) => ({ ...faults[0], address }));
    for (const fault of blamed) sent.get(fault.address).fault = { ...fault, revision };
  }
  changed(batch.map(([address]) => address));
  return { state, query, seconds };
}

/** Someone else has taken these rows' numbers. `free` is each page's first unused one. */
function moveRows(taken, free, revision) {
  for (const address of outbox.keys()) {
    const [page, row] = address.split(":");
    if (page in free && outbox.get(address).isNew) free[page] = Math.max(free[page], Number(row) + 1);
  }
  const moved = new Map();
  for (const [address, entry] of [...outbox].filter(([address]) => taken.has(rowOf(address)))) {
    const [page, , column] = address.split(":");
    if (!moved.has(rowOf(address))) moved.set(rowOf(address), rowLabel(free[page]++));
    outbox.delete(address);
    outbox.set(`${page}:${moved.get(rowOf(address))}:${column}`, { text: entry.text, seen: revision, isNew: true });
  }
  const words = `Someone else added a row meanwhile, so yours is now row ${[...moved.values()][0]}.`;
  events.addEventListener("idle", () => reloadWith("moved", "warning", words), { once: true });
}

function explain(error) {
  if (error instanceof Gone) {
    notify("connection", "error", "This filing has been discarded, or is no longer yours to see. Your typing is not saved.");
  } else if (error instanceof Busy) {
    notify("connection", "warning", "The site is busy. Your typing is kept, and is saved in a moment.");
  } else if (error instanceof SignedOut) {
    const next = encodeURIComponent(location.pathname + location.search);
    const link = element("a", { href: `${frame.dataset.signIn}?next=${next}` }, "Sign in again");
    link.addEventListener("click", () => (stuck = false));
    const reason = "Your sign-in has ended, or no longer allows changes. ";
    notify("connection", "error", reason, link, " and your typing will be saved.");
  } else {
    const message = "The site cannot be reached. Your typing is kept, and is saved when it can be.";
    notify("connection", "error", message);
  }
}

/** Typing that waits behind a slow reply would be lost with the tab. */
const isHeldUp = () =>
  Date.now() - inFlight.since > SLOW_MILLISECONDS && waiting().some(([, entry]) => !inFlight.entries.has(entry));

addEventListener("online", flush);
addEventListener("beforeunload", (event) => {
  if (waiting().length && (stuck || !stored || isHeldUp())) event.preventDefault();
});
