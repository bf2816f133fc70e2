"""The audit trail, for a log collector."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.review.common import PagedView
from filings.selectors.audit import LISTED_KINDS, search_events

_KINDS = [kind.value for kind in LISTED_KINDS]


class AuditEventSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField(allow_null=True, help_text="Null until it is chained.")
    at = serializers.DateTimeField()
    kind = serializers.CharField(help_text=f"One of {', '.join(_KINDS)}. More may be added.")
    actor = serializers.CharField(allow_blank=True, help_text="Who did it.")
    person = serializers.CharField(allow_blank=True, help_text="Whose account it concerns.")
    company = serializers.CharField(allow_blank=True)
    filing = serializers.IntegerField(source="filing_id", allow_null=True)
    network_address = serializers.CharField(source="shown_address", allow_blank=True)
    detail = serializers.CharField(source="shown_detail", allow_blank=True)
    digest = serializers.CharField(allow_blank=True)


class AuditFilterSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(required=False, max_length=200)
    kind = serializers.ChoiceField(_KINDS, required=False)
    since = serializers.DateField(required=False)
    until = serializers.DateField(required=False)
    after = serializers.IntegerField(
        required=False,
        min_value=0,
        max_value=2**63 - 1,
        help_text="Only events after this position, the earliest first.",
    )


class AuditView(PagedView):
    @extend_schema(
        summary="The audit events that you may see, the latest first",
        parameters=[AuditFilterSerializer],
        responses=AuditEventSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        events = search_events(self.user, **self.query(AuditFilterSerializer))
        return self.paged(events, AuditEventSerializer)
