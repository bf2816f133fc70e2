"""Submitting a filing, and its receipt."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.base import ApiView, AsSentField, RequestSerializer
from filings.models import Filing, Role
from filings.selectors.access import require_role
from filings.selectors.review.receipts import Receipt, check_receipt, submission_of
from filings.services.submission import submit


@extend_schema_field({"type": "string"})
class ExplanationField(AsSentField):
    """Like a cell's text, it may hold any character."""


class SignatureSerializer(RequestSerializer):
    revision = serializers.IntegerField(min_value=0, help_text="The one that the officer has seen.")
    attest = serializers.BooleanField()
    explanations = serializers.DictField(
        child=ExplanationField(allow_null=True),
        required=False,
        allow_null=True,
        help_text="By the code of each warning.",
    )


class ReceiptSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="submission.pk", help_text="The filing's.")
    status = serializers.ChoiceField(Filing.Status.values, source="submission.filing.status")
    version = serializers.IntegerField(source="submission.filing.version")
    revision = serializers.IntegerField(source="submission.filing.revision")
    amendment_reason = serializers.CharField(
        source="submission.filing.amendment_reason", allow_blank=True
    )
    fingerprint = serializers.CharField(source="submission.filing.calculation.fingerprint")
    signer = serializers.CharField(source="submission.signer")
    signed_at = serializers.DateTimeField(source="submission.signed_at")
    attestation = serializers.CharField(source="submission.attestation")
    explanations = serializers.DictField(
        child=serializers.CharField(), source="submission.explanations"
    )
    format = serializers.IntegerField(source="submission.receipt_format")
    sha256 = serializers.CharField(source="submission.sha256")
    intact = serializers.BooleanField(
        source="is_intact", help_text="Whether what is stored today still gives that SHA-256."
    )


class SubmitView(ApiView):
    @extend_schema(
        summary="Sign and submit, as an officer",
        request=SignatureSerializer,
        responses=ReceiptSerializer,
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_role(self.user, filing.company_id, Role.OFFICER)
        signed = submit(filing, self.user, **self.body(SignatureSerializer))
        return Response(ReceiptSerializer(Receipt(submission_of(filing), signed.sha256)).data)


class ReceiptView(ApiView):
    @extend_schema(summary="The receipt, checked afresh", responses=ReceiptSerializer)
    def get(self, request: Request, filing_id: int) -> Response:
        return Response(ReceiptSerializer(check_receipt(submission_of(self.filing()))).data)
