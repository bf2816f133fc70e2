// A scenario's entries and factors: each field saves itself, and says what became of it.

import { element, notify, pause, showSaveStatus } from "../frame.js";

const TYPING_PAUSE_MILLISECONDS = 1500;
const RETRY_MILLISECONDS = 1500;

const form = document.getElementById("supposing");
const fields = [...form.querySelectorAll("td :is(input, select)")];
const asServed = (field) => field.defaultValue ?? field.querySelector("option[selected]")?.value ?? "";

/** What the server last took or refused, and what has yet to go to it: field -> text. */
const answered = new Map(fields.map((field) => [field, asServed(field).replace(/[\r\n]/g, "")]));
const waiting = new Map();
let sending = null;
let stuck = false;
let savedAny = false;
let typingTimer;

const refused = () => fields.filter((field) => field.hasAttribute("aria-invalid"));

function showStatus() {
  showSaveStatus(new Set([...refused(), ...(stuck ? waiting.keys() : [])]).size, waiting.size, savedAny);
}

function showFault(field, message) {
  const row = field.closest("tr");
  const place = row.querySelector("label")?.parentElement ?? field.parentElement;
  place.querySelector(".fault")?.remove();
  field.ariaInvalid = message ? "true" : null;
  if (message) place.append(element("span", { className: "under fault", role: "alert" }, message));
}

/** Gives the faults by field name. Throws, in words for the user, if there was no verdict. */
async function send(batch) {
  const body = new URLSearchParams(batch.map(([field, text]) => [field.name, text]));
  body.set("csrfmiddlewaretoken", document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "");
  const options = { method: "POST", body, redirect: "manual", headers: { Accept: "application/json" } };
  const response = await fetch(form.action, options).catch(() => null);
  if (response?.type === "opaqueredirect" || response?.status === 403) {
    throw new Error("Your sign-in has ended, or no longer allows changes. Sign in again in another tab, and your typing will be saved.");
  }
  if (response?.status === 404) throw new Error("This scenario or page is gone. Your typing is not saved.");
  const reply = await response?.json().catch(() => null);
  if (!reply?.faults) throw new Error("The site cannot be reached. Stay on this page, and your typing is saved when it can be.");
  return reply.faults;
}

function settle(batch, faults) {
  // A refusal applies nothing, so the fields that it does not name go again.
  const named = batch.filter(([field]) => field.name in faults);
  const general = Object.values(faults)[0];
  for (const [field, text] of named.length ? named : batch) {
    answered.set(field, text);
    if (waiting.get(field) === text) waiting.delete(field);
    showFault(field, faults[field.name] ?? general);
  }
  savedAny ||= !general;
}

async function flush() {
  while (waiting.size) {
    const batch = [...waiting];
    try {
      settle(batch, await send(batch));
      stuck = false;
      notify("connection");
    } catch (error) {
      stuck = true;
      notify("connection", "error", error.message);
    }
    showStatus();
    if (stuck) await pause(RETRY_MILLISECONDS);
  }
  sending = null;
}

function commit() {
  clearTimeout(typingTimer);
  for (const field of fields) {
    if (field.value !== (waiting.get(field) ?? answered.get(field))) waiting.set(field, field.value);
  }
  if (waiting.size) sending ??= flush();
  showStatus();
}

/** The next page must show what was typed here, so it waits for the save. */
async function leaveFor(url) {
  commit();
  await sending;
  if (refused().length) refused()[0].focus();
  else location.assign(url);
}

form.addEventListener("change", commit);
form.addEventListener("input", ({ target }) => {
  clearTimeout(typingTimer);
  if (/\d$/.test(target.value)) typingTimer = setTimeout(commit, TYPING_PAUSE_MILLISECONDS);
});
// Sending every field would undo what a colleague has saved since this page was drawn.
form.addEventListener("submit", (event) => {
  event.preventDefault();
  leaveFor(form.dataset.result);
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (!link || !waiting.size || stuck || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  leaveFor(link.href);
});
addEventListener("beforeunload", (event) => {
  commit();
  if (waiting.size || refused().length) event.preventDefault();
});

// A form that was refused before this script arrived shows typing that the server does not hold.
if (document.querySelector("main > .notice.error")) fields.filter((field) => field.value).forEach((field) => answered.delete(field));
commit();
