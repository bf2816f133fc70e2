// Has the browser ask a security key, and sends the key's answer with the form.

const { webauthnJSON } = window; // allauth's, which turns the browser's binary values into JSON
const given = () => JSON.parse(document.getElementById("key-options").textContent);

const ASKING = {
  add(form) {
    const options = given().creation_options;
    if (form.elements.passwordless.checked) {
      const passkey = { residentKey: "required", requireResidentKey: true, userVerification: "required" };
      Object.assign(options.publicKey.authenticatorSelection, passkey);
    }
    return webauthnJSON.create(options);
  },
  use: () => webauthnJSON.get(given().request_options),
  async passkey(form) {
    const reply = await fetch(form.action, { headers: { Accept: "application/json" } });
    return webauthnJSON.get((await reply.json()).request_options);
  },
};

const REASONS = {
  InvalidStateError: "You have added this key already.",
  NotAllowedError: "No key answered, or you cancelled. Try again.",
  SecurityError: "Security keys do not work at this address. They need a host name, and HTTPS unless it is localhost.",
};

function explain(form, error) {
  form.querySelector(".notice.error")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice error", role: "alert" });
  notice.textContent = webauthnJSON.supported()
    ? (REASONS[error.name] ?? "The key could not be used. Reload the page and try again.")
    : "This browser cannot use security keys here.";
  form.prepend(notice);
}

for (const form of document.querySelectorAll("form[data-key]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      form.elements.credential.value = JSON.stringify(await ASKING[form.dataset.key](form));
      form.submit();
    } catch (error) {
      explain(form, error);
    }
  });
}
