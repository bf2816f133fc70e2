"""What the review's routes share."""

from collections.abc import Callable, Iterable
from typing import Any

from drf_spectacular.types import OpenApiTypes
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.engine.values import TEXT_LIMIT
from filings.api.base import ApiView, RequestSerializer, ValueField
from filings.selectors.review.clocks import CLOCKS

PDF_REPLY = {(200, "application/pdf"): OpenApiTypes.BINARY}
IS_RECEIPT = "A preparer or officer who is shown a notice here has received it: its clocks start."


def has_body(request: Request) -> bool:
    """HEAD is answered by `get`, but shows the caller nothing."""
    return request.method != "HEAD"


def words(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=TEXT_LIMIT, **options)


class PagedView(ApiView):
    pagination_class = PageNumberPagination

    def paged(
        self,
        rows: Any,
        serializer: type[serializers.Serializer[Any]],
        fetch: Callable[[Any], Iterable[Any]] = list,
    ) -> Response:
        page = fetch(self.paginate_queryset(rows))
        return self.get_paginated_response(serializer(page, many=True).data)


class FileView(ApiView):
    """Serves a file, whatever the caller says that it accepts. A refusal is still JSON."""

    def perform_content_negotiation(self, request: Any, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)


class ReasonsSerializer(RequestSerializer):
    reasons = words()


class PdfUploadSerializer(RequestSerializer):
    file = serializers.FileField()


class PdfSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()
    added_at = serializers.DateTimeField()


class ClockSerializer(serializers.Serializer[Any]):
    code = serializers.ChoiceField(list(CLOCKS))
    waits_for = serializers.ChoiceField(["company", "state"])
    due = serializers.DateField()


class CellDifferenceSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    before = ValueField()
    after = ValueField()
    note = serializers.CharField(allow_blank=True, help_text="On an override or a correction.")
