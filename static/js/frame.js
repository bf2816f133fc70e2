// The filing that this page belongs to, and the places where scripts speak to the user.

const NOTICE_MILLISECONDS = 12000;
const LONGEST_RETRY_SECONDS = 60;
const KEPT_NOTICE = "notice";

export const frame = document.getElementById("filing");
export const filingUrl = frame.dataset.url;
export const pageCode = frame.dataset.page ?? "";

export const cellAt = (address) => document.getElementById(address);
export const fieldOf = (cell) => cell?.querySelector("input, select") ?? null;
export const rowLabel = (row) => String(row).padStart(7, "0");
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const linkButton = (words, onclick) => element("button", { type: "button", className: "link", onclick }, words);

/** Shows a notice, replacing any of the same name. With no content, removes it. */
export function notify(name, level, ...content) {
  const alerts = document.getElementById("alerts");
  alerts.querySelector(`[data-name="${name}"]`)?.remove();
  if (content.length) {
    const notice = element("p", { className: `notice ${level}` }, ...content);
    notice.dataset.name = name;
    alerts.append(notice);
    const close = () => notice.remove();
    if (level === "success") setTimeout(close, NOTICE_MILLISECONDS);
    if (level === "warning") notice.append(" · ", linkButton("Close", close));
  }
}

export function showSaveStatus(unsaved, waiting, savedAny) {
  const status = document.getElementById("save-status");
  if (unsaved) [status.className, status.textContent] = ["unsaved", `${unsaved} not saved`];
  else if (waiting) [status.className, status.textContent] = ["", "Saving…"];
  else [status.className, status.textContent] = ["saved", savedAny ? "Saved" : ""];
}

/** Reloads the page, and then shows a notice of plain words. */
export function reloadWith(...notice) {
  try {
    sessionStorage.setItem(KEPT_NOTICE, JSON.stringify(notice));
  } finally {
    location.reload();
  }
}

export function showKeptNotice() {
  const notice = JSON.parse(sessionStorage.getItem(KEPT_NOTICE));
  sessionStorage.removeItem(KEPT_NOTICE);
  if (notice) notify(...notice);
}

/** A list keeps a value that it does not offer, so that the user sees what was refused. */
export function setText(field, text) {
  if (field.tagName === "SELECT" && ![...field.options].some((option) => option.value === text)) {
    field.append(new Option(text, text));
  }
  field.value = text;
}

/** Asks for current totals, with the cells that are on the screen. */
export function stateQuery() {
  const rows = [...document.querySelectorAll("#rows tr[data-row]")].map((row) => row.dataset.row);
  return String(new URLSearchParams({ wait: 1, page: pageCode, from: rows[0] ?? 0, to: rows.at(-1) ?? 0 }));
}

export class SignedOut extends Error {}

/** The site turned the request away unread. Forms wait unequal times, so that they do not all return at once. */
export class Busy extends Error {
  constructor(seconds) {
    super("The site is busy.");
    this.milliseconds = Math.min(seconds, LONGEST_RETRY_SECONDS) * 1000 * (1 + Math.random() / 2);
  }
}

export async function call(path, options = {}) {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
  const response = await fetch(filingUrl + path, {
    redirect: "manual",
    headers: { "X-CSRFToken": token, "Content-Type": "application/json" },
    ...options,
  });
  if (response.type === "opaqueredirect") throw new SignedOut();
  const seconds = Number(response.headers.get("Retry-After"));
  if (response.status === 503 && seconds > 0) throw new Busy(seconds);
  return response;
}
