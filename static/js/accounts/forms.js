// Asks before what cannot be undone, and shows only the field that the chosen role needs.
import "../confirm.js";

const ROLES_WITH = { company: ["viewer", "preparer", "officer"], state: ["examiner"] };

for (const form of document.querySelectorAll("form[data-role]")) {
  const fit = () => {
    for (const [name, roles] of Object.entries(ROLES_WITH)) {
      const field = form.elements[name];
      field.disabled = !roles.includes(form.elements.role.value);
      field.closest(".field").hidden = field.disabled;
    }
  };
  form.elements.role.addEventListener("change", fit);
  fit();
}
