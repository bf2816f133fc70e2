// This page answers a form that waited for a confirmation, and arrived at the confirmation's address.
history.replaceState(null, "", document.currentScript.dataset.address);
