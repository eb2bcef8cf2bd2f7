SwaggerUIBundle({ dom_id: "#reference", url: "/api/openapi.json", validatorUrl: null });
