// Starts Swagger UI from a file: its usual inline script breaks the content security policy.
const holder = document.getElementById("api-docs");

window.SwaggerUIBundle({
  domNode: holder,
  url: holder.dataset.schema,
  deepLinking: true,
  validatorUrl: null,
});
