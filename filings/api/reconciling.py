"""Reconciling a report that other software made."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.engine.factors import Evidence
from filings.api.base import ApiView, RequestSerializer, ValueField
from filings.api.results import SummarySerializer
from filings.exchange import limits
from filings.exchange.importing.plan import UNITS, Upload
from filings.exchange.reports.matches import LEAVE_OUT
from filings.exchange.reports.one_off import as_reply, read_matches, reconcile_upload


class ReportUploadSerializer(RequestSerializer):
    file = serializers.FileField(allow_empty_file=True, help_text="A table, a workbook or a PDF.")
    edition = serializers.CharField(
        default="", allow_blank=True, help_text="Otherwise what the file says, or what fits it."
    )
    proposals = serializers.ListField(
        child=serializers.CharField(allow_blank=True),
        default=list,
        help_text="Added to those that the file names. Repeat the field, or use commas.",
    )
    unit = serializers.ChoiceField(
        UNITS,
        default="",
        allow_blank=True,
        help_text="What the file's amounts are in, where it was refused as `unit_needed`.",
    )
    matches = serializers.CharField(
        default="",
        allow_blank=True,
        help_text=f"A JSON object: for the `key` of a question, a `target` or `{LEAVE_OUT}`.",
    )


class StatedSummarySerializer(serializers.Serializer[Any]):
    """The report's own figures. Each is null where it gives none."""

    total_adjusted_capital = serializers.IntegerField(required=False, allow_null=True)
    authorized_control_level = serializers.IntegerField(allow_null=True)
    rbc_ratio = serializers.CharField(required=False, allow_null=True, help_text="% of ACL")


class ImpliedFactorSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    evidence = serializers.ChoiceField([evidence.value for evidence in Evidence])
    ours = serializers.CharField()
    implied = serializers.CharField(help_text="The value that gives the report's figures.")


class ReportDifferenceSerializer(serializers.Serializer[Any]):
    address = serializers.CharField(help_text="Ours.")
    caption = serializers.CharField(allow_blank=True)
    theirs = ValueField()
    ours = ValueField(help_text="Our formula, on the report's values of its inputs.")
    effect_on_acl = serializers.IntegerField()
    effect_on_capital = serializers.IntegerField()
    factor = ImpliedFactorSerializer(allow_null=True, help_text="If one factor explains it.")
    possible_factors = ImpliedFactorSerializer(many=True, help_text="Any one would explain it.")
    hint = serializers.CharField(allow_blank=True, help_text="What else might explain it.")
    lacking = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="For an unchecked figure: the pages whose entries the report leaves out.",
    )


class UnplacedFigureSerializer(serializers.Serializer[Any]):
    page = serializers.CharField(allow_blank=True)
    line = serializers.CharField(allow_blank=True)
    column = serializers.CharField(allow_blank=True)
    value = serializers.CharField(allow_blank=True)
    caption = serializers.CharField(allow_blank=True)
    place = serializers.CharField(allow_blank=True, help_text="Where to look in the file.")
    reason = serializers.CharField(allow_blank=True)
    key = serializers.CharField(help_text="That of its question.")


class MatchOptionSerializer(serializers.Serializer[Any]):
    target = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]


class MatchQuestionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    label = serializers.CharField(allow_blank=True)  # type: ignore[assignment]
    reason = serializers.CharField()
    options = MatchOptionSerializer(many=True, help_text="The likeliest targets, in order.")


class ReconciliationSerializer(serializers.Serializer[Any]):
    edition = serializers.CharField()
    proposals = serializers.ListField(child=serializers.CharField())
    fingerprint = serializers.CharField()
    agrees = serializers.BooleanField(
        help_text="Something was compared, nothing differs and nothing is unmatched."
    )
    complete = serializers.BooleanField(help_text="Nothing is unchecked, unmatched or left out.")
    compared = serializers.IntegerField(help_text="How many calculated figures other than zero.")
    theirs = StatedSummarySerializer()
    ours = SummarySerializer()
    causes = ReportDifferenceSerializer(many=True, help_text="The largest effect on ACL first.")
    unchecked = ReportDifferenceSerializer(many=True, help_text="Taken as given, lacking inputs.")
    agreeing_factors = serializers.ListField(child=serializers.CharField())
    unmatched = UnplacedFigureSerializer(many=True)
    left_out = UnplacedFigureSerializer(many=True, help_text="By `matches`.")
    questions = MatchQuestionSerializer(many=True, help_text="One for each unmatched key.")
    notes = serializers.ListField(child=serializers.CharField())


class ReconcileView(ApiView):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        summary="Recalculate another program's report and explain each difference, storing nothing",
        request=ReportUploadSerializer,
        responses=ReconciliationSerializer,
    )
    def post(self, request: Request) -> Response:
        # Options are taken from the URL too, as an import's are, so that none goes unread.
        fields = request.query_params.copy()
        fields.update(request.data)
        form = ReportUploadSerializer(data=fields)
        form.is_valid(raise_exception=True)
        body = form.validated_data
        limits.check_size(body["file"].size)
        chosen = read_matches(body["matches"] or "{}", "matches")
        proposals = " ".join(body["proposals"]).replace(",", " ").split()
        upload = Upload(body["file"].read(), body["file"].name, unit=body["unit"])
        return Response(as_reply(reconcile_upload(upload, body["edition"], proposals, chosen)))
