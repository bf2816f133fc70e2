// Typing on its way to the server. It is kept in the tab's storage until the server has it,
// so that it outlives a dropped network, a reload and an expired sign-in.

import { SignedOut, call, element, filingUrl, frame, notify, pause } from "./frame.js";

const STORAGE_KEY = `outbox:${frame.dataset.user}:${filingUrl}`;
const RETRY_MILLISECONDS = 1500;

/** address -> { text, seen, fault? }. `seen` is the revision at which the user saw the cell. */
export const outbox = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));

/** Announces "change" (detail: addresses), "saved" (detail: batch, revision), "idle" and "refresh". */
export const events = new EventTarget();
const announce = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

let sending = false;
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
  for (const [address, text, seen] of entries) outbox.set(address, { text, seen });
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
  while (waiting().length) {
    try {
      await send(waiting());
      stuck = false;
      notify("connection");
    } catch (error) {
      stuck = true;
      explain(error);
      announce("change", []);
      await pause(RETRY_MILLISECONDS);
    }
  }
  sending = false;
  announce("idle");
}

async function send(batch) {
  const column = (name) => Object.fromEntries(batch.map(([address, entry]) => [address, entry[name]]));
  const body = JSON.stringify({ values: column("text"), seen: column("seen") });
  const response = await call("save/", { method: "POST", body });
  if (response.status === 403 || response.status === 404) throw new SignedOut();
  if (response.status >= 500) throw new Error("The server is not answering.");
  const { revision, faults = [] } = await response.json();

  if (response.ok) {
    for (const [address, sent] of batch) {
      if (outbox.get(address) === sent) outbox.delete(address);
      else if (outbox.has(address)) outbox.get(address).seen = revision; // typed over meanwhile
    }
    announce("saved", { batch, revision });
  } else {
    // The server applied nothing. The cells that it did not name go again on the next turn.
    const sent = new Map(batch);
    const named = faults.filter((fault) => sent.has(fault.address));
    const blamed = named.length ? named : batch.map(([address]) => ({ ...faults[0], address }));
    for (const fault of blamed) sent.get(fault.address).fault = { ...fault, revision };
  }
  changed(batch.map(([address]) => address));
}

function explain(error) {
  if (error instanceof SignedOut) {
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

addEventListener("online", flush);
addEventListener("beforeunload", (event) => {
  if (waiting().length && (stuck || !stored)) event.preventDefault();
});
