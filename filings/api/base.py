"""What the API's views share."""

from collections.abc import Mapping
from typing import Any, cast

from django.contrib.auth.models import User
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.generics import GenericAPIView
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from calculations.engine.errors import shortened
from filings.models import Filing
from filings.models.accounts import Scope
from filings.selectors.access import get_filing
from filings.selectors.scopes import scopes_of

CELL_VALUE: dict[str, Any] = {
    "description": "Whole dollars are integers; factors, ratios, dates and text are strings.",
    "anyOf": [{"type": "number"}, {"type": "string", "nullable": True}, {"type": "boolean"}],
}
OVERRIDE = {
    "type": "object",
    "nullable": True,
    "properties": {"value": CELL_VALUE, "reason": {"type": "string"}},
    "required": ["value", "reason"],
}
_STORE_NOTHING = ("api/v1/calculate/", "api/v1/reconcile/")


class AsSentField(serializers.Field[Any, Any, Any, Any]):
    """Left for the engine to validate, so that it can name every fault by its address."""

    def to_internal_value(self, data: Any) -> Any:
        return data

    def to_representation(self, value: Any) -> Any:
        return value


@extend_schema_field(CELL_VALUE)
class ValueField(AsSentField):
    pass


@extend_schema_field({"type": "object", "additionalProperties": CELL_VALUE})
class ValuesField(AsSentField):
    pass


@extend_schema_field({"type": "object", "additionalProperties": OVERRIDE})
class OverridesField(AsSentField):
    pass


class RequestSerializer(serializers.Serializer[Any]):
    """Refuses a key that it does not know: a misspelt one would be dropped unseen."""

    def to_internal_value(self, data: Any) -> Any:
        unknown = (
            [key for key in data if key not in self.fields] if isinstance(data, Mapping) else []
        )
        if unknown:
            message = f"There is no such field. There are: {', '.join(self.fields)}."
            raise serializers.ValidationError({shortened(key): [message] for key in unknown})
        return super().to_internal_value(data)


def scope_for(method: str, route: str) -> Scope:
    """`route` is the pattern, not the path, of which a caller chooses parts."""
    if method in SAFE_METHODS or route.endswith(_STORE_NOTHING):
        return Scope.READ
    return Scope.SIGN if route.endswith("/submit/") else Scope.WRITE


class ApiView(GenericAPIView[Any]):
    pagination_class: Any = None
    filter_backends: Any = ()

    def check_permissions(self, request: Request) -> None:
        """Here, and not in `permission_classes`, which a view could replace."""
        super().check_permissions(request)
        if request.auth is None or request.resolver_match is None:
            return
        needed = scope_for(str(request.method), request.resolver_match.route)
        if needed not in scopes_of(request.auth):
            message = f"This needs a token with the scope {needed}. Make one under Settings."
            raise PermissionDenied(message, "insufficient_scope")

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def filing(self) -> Filing:
        return get_filing(self.user, self.kwargs["filing_id"])

    def body(self, serializer: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        return _validated(serializer(data=self.request.data))

    def query(self, serializer: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        return _validated(serializer(data=self.request.query_params))


def _validated(serializer: serializers.Serializer[Any]) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
