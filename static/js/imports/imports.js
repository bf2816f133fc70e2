// Sends a file as soon as it is dropped or chosen, and follows a long import.

const POLL_MILLISECONDS = 400;

function startUpload(form) {
  const input = form.elements.file;
  const words = form.querySelector(".drop span");
  const prompt = [...words.childNodes];

  function send() {
    const [file] = input.files;
    if (!file) return;
    const isTooLarge = file.size > Number(input.dataset.limit);
    words.textContent = isTooLarge ? `${file.name} is over the limit of 50 MB.` : `Reading ${file.name}…`;
    if (!isTooLarge) form.submit();
  }

  input.addEventListener("change", send);
  send(); // in case a file was chosen before this script arrived
  form.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  form.addEventListener("dragleave", () => form.classList.remove("over"));
  form.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    if (event.dataTransfer.files.length > 1) {
      words.textContent = "Drop one file at a time.";
      return;
    }
    input.files = event.dataTransfer.files;
    send();
  });
  // After Back, choosing the same file again must count as a change.
  window.addEventListener("pageshow", (event) => {
    if (!event.persisted) return;
    input.value = "";
    words.replaceChildren(...prompt);
  });
}

function followChosenPage(select) {
  const link = document.getElementById("rows-template");
  const update = () => (link.href = select.selectedOptions[0].dataset.template);
  select.addEventListener("change", update);
  update();
}

function followChosenReport(select) {
  const link = select.form.querySelector("a.follows-choice");
  select.addEventListener("change", () => link && (link.search = `?edition=${select.value}`));
}

async function follow(bar) {
  try {
    const reply = await fetch(bar.dataset.url);
    if (reply.redirected || reply.status === 404) return location.reload();
    const { pending, progress } = await reply.json();
    if (!pending) return location.reload();
    if (progress) bar.value = progress;
  } catch {
    // The server may be restarting. The import outlives it.
  }
  setTimeout(follow, POLL_MILLISECONDS, bar);
}

document.querySelectorAll("form.upload").forEach(startUpload);
document.querySelectorAll("#rows select").forEach(followChosenPage);
document.querySelectorAll(".statement-drop select").forEach(followChosenReport);
document.querySelectorAll("#import-progress").forEach(follow);
