// Fetches the worker's result after each save, and redraws what it changed.

import { receiveEntries } from "./entry.js";
import { call, element, frame, pause, stateQuery } from "./frame.js";
import { events, waiting } from "./outbox.js";

const RETRY_MILLISECONDS = 2000;

let fetching = false;
let wanted = false;

async function refresh(afterSeconds) {
  wanted = true;
  if (fetching) return;
  fetching = true;
  if (afterSeconds) await pause(afterSeconds * 1000);
  while (wanted) {
    wanted = false;
    try {
      const state = await (await call(`state/?${stateQuery()}`)).json();
      if (state.pause) {
        frame.dataset.status = state.status; // someone else's save may be what is owed
        wanted = true;
        await pause(state.pause * 1000);
        continue;
      }
      // A save made meanwhile has left this answer behind.
      const superseded = wanted || waiting().length > 0;
      if (state.status === "current" && "reloadWhenCurrent" in frame.dataset) location.reload();
      else if (!superseded || state.status === "failed") draw(state);
      if (state.status === "failed") await pause(RETRY_MILLISECONDS);
      wanted ||= state.status !== "current";
    } catch (error) {
      wanted = true;
      await pause(error.milliseconds ?? RETRY_MILLISECONDS);
    }
  }
  fetching = false;
}

/** Whether the totals that came with a save's reply spare a request of their own. */
function isAllThatIsNeeded(totals) {
  const isCurrent = totals?.state?.status === "current" && totals.query === stateQuery();
  return isCurrent && !fetching && !("reloadWhenCurrent" in frame.dataset);
}

function draw(state) {
  frame.dataset.status = state.status;
  document.getElementById("strip").innerHTML = state.strip;
  for (const link of document.querySelectorAll(".page-list [data-page]")) {
    [link.dataset.mark, link.querySelector("i").textContent] = state.marks[link.dataset.page] ?? ["", ""];
  }
  if (state.figures) drawPage(state);
  if (state.status === "current") frame.dispatchEvent(new Event("recalculated"));
}

function drawPage(state) {
  receiveEntries(state.entries, state.revision);
  for (const cell of document.querySelectorAll(".blank .cell")) {
    const blank = element("span", { className: "visually-hidden" }, "blank");
    cell.querySelector(".value")?.replaceChildren(state.figures[cell.id] || blank);
    if (cell.matches(".calculated, .overridden")) {
      const overridden = state.overridden.includes(cell.id);
      cell.classList.toggle("overridden", overridden);
      cell.classList.toggle("calculated", !overridden);
    }
    if (state.flags[cell.id]) cell.dataset.flag = state.flags[cell.id];
    else delete cell.dataset.flag;
  }
  document.getElementById("page-findings").innerHTML = state.findings;
}

export function startTotals() {
  let owed = false;
  events.addEventListener("change", () => {
    if (waiting().length) [owed, frame.dataset.status] = [true, "pending"];
  });
  events.addEventListener("idle", ({ detail: totals }) => {
    if (owed && isAllThatIsNeeded(totals)) draw(totals.state);
    else if (owed) refresh(totals?.seconds);
    owed = false;
  });
  events.addEventListener("refresh", () => refresh());
  if (waiting().length) [owed, frame.dataset.status] = [true, "pending"];
  else if (frame.dataset.status !== "current") refresh();
}
