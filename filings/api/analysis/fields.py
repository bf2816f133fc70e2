"""Shapes that the analysis routes share."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from filings.api.base import AsSentField

Shape = serializers.Serializer[Any]


def percentage_field(**options: Any) -> serializers.CharField:
    """A percentage, or percentage points, as a decimal string; null where there is none."""
    return serializers.CharField(allow_null=True, **options)


@extend_schema_field(
    {
        "type": "object",
        "description": "Numbers by factor name, as `GET editions/{edition}/` lists them.",
        "additionalProperties": {"anyOf": [{"type": "number"}, {"type": "string"}]},
    }
)
class FactorsField(AsSentField):
    pass


class PositionSerializer(Shape):
    total_adjusted_capital = serializers.IntegerField()
    authorized_control_level = serializers.IntegerField()
    rbc_ratio = percentage_field()
