"""What the OpenAPI document says of every route."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiResponse
from rest_framework import serializers

from filings.api.base import scope_for


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    detail = serializers.CharField()
    attr = serializers.CharField(allow_null=True, help_text="The cell's address, or the field.")


class RefusalSerializer(serializers.Serializer[Any]):
    type = serializers.ChoiceField(["validation_error", "client_error", "server_error"])
    errors = ErrorSerializer(many=True)  # type: ignore[assignment]


_ALWAYS = {
    400: "The input was refused. Every fault is named.",
    401: "The token is missing, wrong or expired.",
    403: "The caller's role may not do this, or the token lacks the scope: `insufficient_scope`.",
    404: "It does not exist, or the caller may not see it.",
    429: "The site limits the rate of requests. Wait as long as `Retry-After` says.",
    503: "The site is overloaded, and did nothing. Send it again after `Retry-After` seconds.",
}
_ON_WRITES = {409: "The filing's state stands in the way.", 415: "The body has another media type."}


class RouteSchema(AutoSchema):
    """Adds the refusals. An error's `attr` may be any cell address, so they share one shape."""

    def get_operation(self, *args: Any, **more: Any) -> Any:
        operation = super().get_operation(*args, **more)
        if operation:
            scope = scope_for(self.method, self.path).value
            needs = f"Needs a token with the scope `{scope}`."
            operation["description"] = f"{operation.get('description', '')}\n\n{needs}".strip()
            operation["x-scope"] = scope
        return operation

    def _get_response_bodies(self, direction: Any = "response") -> Any:
        bodies = super()._get_response_bodies(direction)
        refusals = _ALWAYS if self.method == "GET" else _ALWAYS | _ON_WRITES
        for code, meaning in refusals.items():
            response = OpenApiResponse(RefusalSerializer, meaning)
            body = self._get_response_for_code(response, str(code), ["application/json"], direction)
            bodies.setdefault(str(code), body)
        return bodies
