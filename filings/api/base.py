"""What the API's views share."""

from collections.abc import Mapping
from typing import Any, cast

from django.contrib.auth.models import User
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.generics import GenericAPIView

from calculations.engine.errors import shortened
from filings.models import Filing
from filings.selectors.access import get_filing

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


class ApiView(GenericAPIView[Any]):
    pagination_class: Any = None
    filter_backends: Any = ()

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
