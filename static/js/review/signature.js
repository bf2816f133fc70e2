// Holds the signature back while this tab has an entry that the filing does not.

import { events, outbox } from "../outbox.js";

export function startSignature(button) {
  const reason = document.getElementById("sign-waits");
  const hasObstacles = "obstacles" in button.dataset;
  const fit = () => {
    button.disabled = hasObstacles || outbox.size > 0;
    reason.hidden = outbox.size === 0;
  };
  events.addEventListener("change", fit);
  // The figures and the revision on this page are from before that save.
  events.addEventListener("saved", () => events.addEventListener("idle", () => location.reload()));
  fit();
}
