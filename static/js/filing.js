// Starts what every page of a filing needs.

import { startEntry } from "./entry.js";
import { showKeptNotice } from "./frame.js";
import { startKeyboard } from "./keyboard.js";
import { events, flush } from "./outbox.js";
import { startPanel } from "./panel.js";
import { startPaste } from "./paste.js";
import { startRows } from "./rows.js";
import { startTotals } from "./totals.js";

const table = document.querySelector("table.blank");
const applicable = document.getElementById("applicable");

startRows();
startEntry();
startTotals();
startPanel();
startPaste();
if (table) startKeyboard(table);
showKeptNotice();
flush();

applicable?.addEventListener("change", () => applicable.submit());
const tick = applicable?.elements.not_applicable;
if (tick && tick.checked !== tick.defaultChecked) applicable.submit(); // ticked before this script arrived
events.addEventListener("saved", () => {
  applicable?.remove();
  document.querySelector(".not-applicable")?.classList.remove("not-applicable");
});

const list = document.querySelector(".page-list");
const current = list.querySelector("li [aria-current]");
if (current) list.scrollTop = current.getBoundingClientRect().top - list.getBoundingClientRect().top - list.clientHeight / 3;
