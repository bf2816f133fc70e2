"""Importing files into a filing."""

from typing import Any

from django.http import HttpResponse
from django.urls import path, reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import Fault, InputError
from calculations.document import parse_json
from filings.api.base import CELL_VALUE, OVERRIDE, ApiView, AsSentField, RequestSerializer
from filings.api.statements import (
    FiledFiguresSerializer,
    PrintedFigureSerializer,
    StatementReadSerializer,
)
from filings.errors import Conflict
from filings.exchange.importing.holdings import COLUMNS
from filings.exchange.importing.plan import UNITS
from filings.models.imports import Import
from filings.responses import template_response
from filings.selectors.imports import get_import, imports_of
from filings.services import imports


class UploadSerializer(RequestSerializer):
    file = serializers.FileField(allow_empty_file=True)
    kind = serializers.ChoiceField(Import.Kind.values, default=Import.Kind.FILING.value)
    page = serializers.CharField(default="", allow_blank=True, help_text="The list page, for rows.")
    dry_run = serializers.BooleanField(default=False, help_text="Preview, and change nothing.")
    background = serializers.BooleanField(
        default=False, help_text="Reply at once with 202, and follow the import at its `url`."
    )
    replace = serializers.BooleanField(
        default=None,
        allow_null=True,
        help_text="Clear what the file lacks. True unless given for rows and for our workbook; "
        "false unless given for a filing as JSON or CSV.",
    )
    mapping = serializers.CharField(
        default="",
        allow_blank=True,
        help_text="For holdings, and kept for the company: a JSON object that gives the file's "
        f"heading for any of {', '.join(COLUMNS)}.",
    )
    unit = serializers.ChoiceField(
        UNITS,
        default="",
        allow_blank=True,
        help_text="What the file's amounts are in, where it was refused as `unit_needed`.",
    )
    estimate = serializers.BooleanField(
        default=False, help_text="Accept last year's annual statement as a PDF, as an estimate."
    )

    def validate_mapping(self, text: str) -> dict[str, str]:
        try:
            mapping = parse_json(text or "{}")
        except InputError:
            mapping = None
        if not isinstance(mapping, dict) or not all(isinstance(h, str) for h in mapping.values()):
            raise serializers.ValidationError('Give JSON such as {"carrying_value": "Stat BV"}.')
        return mapping


@extend_schema_field({"anyOf": [CELL_VALUE, OVERRIDE]})
class EntryField(AsSentField):
    pass


class ImportChangeSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    old = EntryField()
    new = EntryField(help_text="Null clears the cell.")
    figures = PrintedFigureSerializer(many=True, required=False, help_text="Only from a PDF.")


class ImportFaultSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    detail = serializers.CharField(source="message")
    attr = serializers.CharField(source="place", allow_blank=True)


class ImportFiguresSerializer(serializers.Serializer[Any]):
    total_adjusted_capital = serializers.IntegerField()
    authorized_control_level = serializers.IntegerField()
    rbc_ratio = serializers.CharField(allow_null=True)
    action_level = serializers.CharField()


class ImportListedSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    url = serializers.SerializerMethodField()
    kind = serializers.ChoiceField(Import.Kind.values)
    page = serializers.CharField(allow_blank=True)
    file_name = serializers.CharField()
    user = serializers.CharField(source="user.username")
    created_at = serializers.DateTimeField()
    dry_run = serializers.BooleanField()
    status = serializers.ChoiceField(Import.Status.values)
    progress = serializers.IntegerField(help_text="A percentage.")
    revision = serializers.IntegerField(
        allow_null=True, help_text="The filing's, once this was previewed or applied."
    )
    changed = serializers.IntegerField(help_text="How many cells.")

    def get_url(self, job: Import) -> str:
        return reverse("api:import", args=[job.filing_id, job.pk])


class ImportSerializer(ImportListedSerializer):
    summary = serializers.CharField(source="report.summary", default="", allow_blank=True)
    warnings = serializers.ListField(
        source="report.notes", child=serializers.CharField(), default=list
    )
    columns = serializers.DictField(
        source="report.columns",
        child=serializers.CharField(),
        default=dict,
        help_text="The heading that each column of holdings was read from.",
    )
    before = ImportFiguresSerializer(source="report.before", allow_null=True)
    after = ImportFiguresSerializer(source="report.after", allow_null=True)
    statement = StatementReadSerializer(
        source="report.statement", allow_null=True, help_text="Null unless a PDF was read."
    )
    filed = FiledFiguresSerializer(source="report.filed", allow_null=True)
    changes = serializers.SerializerMethodField()
    faults = ImportFaultSerializer(
        source="report.faults", many=True, default=list, help_text="Why it was refused or failed."
    )

    @extend_schema_field(ImportChangeSerializer(many=True))
    def get_changes(self, job: Import) -> list[dict[str, Any]]:
        changes = [
            {"address": address, "old": old, "new": new} for address, old, new in job.changes
        ]
        sources = job.report.get("sources", {})
        for change in changes if sources else ():
            figures = sources.get(change["address"], [])
            change["figures"] = PrintedFigureSerializer(figures, many=True).data
        return changes


class ImportListView(ApiView):
    parser_classes = (MultiPartParser,)
    pagination_class = PageNumberPagination

    @extend_schema(
        summary="A filing's imports, the latest first", responses=ImportListedSerializer(many=True)
    )
    def get(self, request: Request, filing_id: int) -> Response:
        page = self.paginate_queryset(imports_of(self.user, self.filing()).defer("report"))
        return self.get_paginated_response(ImportListedSerializer(page, many=True).data)

    @extend_schema(
        summary="Preview or apply a file, all or nothing",
        request=UploadSerializer,
        responses={200: ImportSerializer, 202: ImportSerializer},
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        imports.require_editor(filing, self.user)
        # Options are taken from the URL too: a dry_run that went unread would change the filing.
        fields = {**request.query_params.dict(), **request.POST.dict(), **request.FILES.dict()}
        form = UploadSerializer(data=fields)
        form.is_valid(raise_exception=True)
        body = dict(form.validated_data)
        in_background = body.pop("background")
        wanted = imports.Wanted(**body)
        if not in_background:
            return Response(ImportSerializer(imports.import_now(filing, self.user, wanted)).data)
        job = get_import(self.user, filing, imports.start(filing, self.user, wanted).pk)
        data = ImportSerializer(job).data
        return Response(data, status.HTTP_202_ACCEPTED, headers={"Location": data["url"]})


class OneImportView(ApiView):
    def job(self) -> Import:
        return get_import(self.user, self.filing(), self.kwargs["import_id"])


class ImportView(OneImportView):
    @extend_schema(summary="One import's progress or outcome", responses=ImportSerializer)
    def get(self, request: Request, filing_id: int, import_id: int) -> Response:
        job = self.job()
        imports.give_up_if_stalled(job)
        return Response(ImportSerializer(job).data)


class ApplyImportView(OneImportView):
    @extend_schema(
        summary="Apply a preview",
        description="409 if it would now change something else. It is then a fresh preview.",
        request=None,
        responses=ImportSerializer,
    )
    def post(self, request: Request, filing_id: int, import_id: int) -> Response:
        imports.apply(self.job(), self.user, wait=True)
        job = self.job()
        if job.status == Import.Status.PREVIEWED:
            message = "The filing has changed since the preview. Look at the new one, then apply."
            raise Conflict.because(message, "outdated")
        if faults := job.report.get("faults"):
            raise Conflict(Fault(**fault) for fault in faults)
        return Response(ImportSerializer(job).data)


class UndoImportSerializer(RequestSerializer):
    keep_later_edits = serializers.BooleanField(
        default=False, help_text="Undo the rest. Otherwise a cell edited since gives 409."
    )


class UndoneImportSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()


class UndoImportView(OneImportView):
    @extend_schema(
        summary="Undo an import", request=UndoImportSerializer, responses=UndoneImportSerializer
    )
    def post(self, request: Request, filing_id: int, import_id: int) -> Response:
        revision = imports.undo(self.job(), self.user, **self.body(UndoImportSerializer))
        return Response({"revision": revision})


class ImportTemplateView(ApiView):
    @extend_schema(
        summary="The template for `statement`, `holdings` or a list page's code",
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    def get(self, request: Request, filing_id: int, name: str) -> HttpResponse:
        return template_response(self.filing(), name)

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)


_IMPORTS = "filings/<int:filing_id>/imports/"
urlpatterns = [
    path(_IMPORTS, ImportListView.as_view(), name="imports"),
    path(f"{_IMPORTS}<int:import_id>/", ImportView.as_view(), name="import"),
    path(f"{_IMPORTS}<int:import_id>/apply/", ApplyImportView.as_view(), name="apply_import"),
    path(f"{_IMPORTS}<int:import_id>/undo/", UndoImportView.as_view(), name="undo_import"),
    path(
        f"{_IMPORTS}templates/<str:name>.csv", ImportTemplateView.as_view(), name="import_template"
    ),
]
