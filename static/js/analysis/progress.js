// Follows a running study, and shows its findings when it is done.

const PAUSE_MILLISECONDS = 600;
const bar = document.getElementById("progress");

async function follow() {
  try {
    const response = await fetch(bar.dataset.url);
    // Deleted, or signed out: the page itself will say which.
    if (response.status === 404 || response.redirected) return location.reload();
    const { filings, finished } = await response.json();
    if (finished === filings) return location.reload();
    Object.assign(bar, { max: filings, value: finished });
    document.getElementById("finished").textContent = finished.toLocaleString("en-US");
  } catch {
    // The server is away for a moment, and the study does not depend on this page.
  }
  setTimeout(follow, PAUSE_MILLISECONDS);
}

follow();
