// Signing in again, in another tab, changes the token that this page's form must carry.
document.getElementById("unsent")?.addEventListener("submit", ({ target: form }) => {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (token) form.querySelector("[name=csrfmiddlewaretoken]").value = token;
});
