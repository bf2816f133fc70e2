"""The history of a filing, or of one cell."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.base import (
    CELL_VALUE,
    OVERRIDE,
    AsSentField,
)
from filings.api.review.common import (
    IS_RECEIPT,
    PagedView,
    has_body,
)
from filings.models.review import Activity
from filings.selectors.review.history import (
    CHANGES_INLINE,
    EDITED,
    Entry,
    Key,
    changes_in,
    entries,
    history_keys,
    revisions_for,
)
from filings.services.review.receiving import note_history_read
from filings.services.review.steps import located


@extend_schema_field({"anyOf": [CELL_VALUE, OVERRIDE]})
class EntryField(AsSentField):
    pass


class CellChangeSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    is_override = serializers.BooleanField()
    old = EntryField()
    new = EntryField()


class HistoryEntrySerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    user = serializers.CharField(allow_null=True, help_text="Null where the site itself acted.")
    state = serializers.CharField(allow_null=True, help_text="The state that the user acted for.")
    kind = serializers.ChoiceField([EDITED, *Activity.Kind.values])
    what = serializers.CharField()
    detail = serializers.CharField(allow_blank=True)
    address = serializers.CharField(allow_blank=True)
    revision = serializers.IntegerField(allow_null=True)
    change_count = serializers.IntegerField()
    changes = CellChangeSerializer(
        many=True, help_text=f"Empty if there are more than {CHANGES_INLINE}: get the revision."
    )


class HistoryFilterSerializer(serializers.Serializer[Any]):
    address = serializers.CharField(required=False, help_text="One cell's history alone.")


class HistoryView(PagedView):
    @extend_schema(
        summary="What was done with a filing, the latest first",
        description=f"Revisions are of a draft, so only the company sees them. {IS_RECEIPT}",
        parameters=[HistoryFilterSerializer],
        responses=HistoryEntrySerializer(many=True),
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        address = self.query(HistoryFilterSerializer).get("address", "")
        address = address and located(filing, address).address
        keys = history_keys(self.user, filing, address)

        def read(page: list[Key]) -> list[Entry]:
            shown = entries(page, address)
            if has_body(request):
                note_history_read(filing, self.user, shown)
            return shown

        return self.paged(keys, HistoryEntrySerializer, read)


class RevisionView(PagedView):
    @extend_schema(
        summary="The changes of one revision",
        operation_id="filings_revision_changes_list",
        responses=CellChangeSerializer(many=True),
    )
    def get(self, request: Request, filing_id: int, number: int) -> Response:
        revision = get_object_or_404(revisions_for(self.user, self.filing()), number=number)
        return self.paged(changes_in(revision), CellChangeSerializer)
