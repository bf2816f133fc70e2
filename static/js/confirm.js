// Asks before a form that cannot be undone is sent. The question is the form's `data-confirm`.
document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});
