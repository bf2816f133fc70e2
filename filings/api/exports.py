"""A filing as a file."""

from typing import Any

from django.http import HttpResponse
from django.urls import URLPattern, path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from filings.api.base import ApiView
from filings.api.results import DocumentSerializer
from filings.exchange.exports import FORMATS
from filings.responses import export_response

_SUMMARIES = {
    "json": "What was entered, as a filing document",
    "csv": "What was entered, as CSV",
    "xlsx": "The report as a workbook with live formulas",
    "pdf": "The report as a PDF",
}


def _route(ending: str) -> URLPattern:
    media_type = FORMATS[ending].partition(";")[0]
    body = DocumentSerializer if ending == "json" else OpenApiTypes.BINARY

    class ExportView(ApiView):
        def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
            # The address says which format is wanted, whatever the Accept header does.
            return super().perform_content_negotiation(request, force=True)

        @extend_schema(
            operation_id=f"filings_export_{ending}",
            summary=_SUMMARIES[ending],
            responses={(200, media_type): body},
        )
        def get(self, request: Request, filing_id: int) -> HttpResponse:
            return export_response(self.filing(), ending)

    route = f"filings/<int:filing_id>/export.{ending}"
    return path(route, ExportView.as_view(), name=f"export_{ending}")


urlpatterns = [_route(ending) for ending in FORMATS]
