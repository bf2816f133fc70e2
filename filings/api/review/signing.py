"""Submitting a filing, its attachments and its receipt."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.status import HTTP_201_CREATED, HTTP_204_NO_CONTENT

from filings.api.base import ApiView, AsSentField, RequestSerializer
from filings.api.review.common import PDF_REPLY, FileView, PdfSerializer, PdfUploadSerializer
from filings.models import Filing, Role
from filings.models.review import Attachment
from filings.responses import pdf_download, record_download
from filings.selectors.access import require_role
from filings.selectors.review.lookups import attachments_of, get_attachment
from filings.selectors.review.obstacles import is_before_year_end
from filings.selectors.review.receipts import Receipt, check_receipt, submission_of
from filings.services.review.attachments import attach, detach
from filings.services.submission import submit


@extend_schema_field({"type": "string"})
class ExplanationField(AsSentField):
    """Like a cell's text, it may hold any character."""


class SignatureSerializer(RequestSerializer):
    revision = serializers.IntegerField(min_value=0, help_text="The one that the officer has seen.")
    fingerprint = serializers.CharField(
        required=False, help_text="That of the result seen. 409 if the rules have changed since."
    )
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
    signed_before_year_end = serializers.SerializerMethodField(
        help_text="Whether it was signed before the year that it reports on had ended."
    )

    def get_signed_before_year_end(self, receipt: Receipt) -> bool:
        return is_before_year_end(receipt.submission.filing, receipt.submission.signed_at)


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


class RecordView(ApiView):
    @extend_schema(
        summary="The signed record, whose SHA-256 is the receipt's", responses=OpenApiTypes.OBJECT
    )
    def get(self, request: Request, filing_id: int) -> HttpResponse:
        return record_download(self.filing())


class AttachmentSerializer(PdfSerializer):
    kind = serializers.ChoiceField(Attachment.Kind.values)


class NewAttachmentSerializer(PdfUploadSerializer):
    kind = serializers.ChoiceField(Attachment.Kind.values)


class AttachmentListView(ApiView):
    parser_classes = (MultiPartParser,)

    @extend_schema(summary="A filing's attachments", responses=AttachmentSerializer(many=True))
    def get(self, request: Request, filing_id: int) -> Response:
        return Response(AttachmentSerializer(attachments_of(self.filing()), many=True).data)

    @extend_schema(
        summary="Attach a PDF to a draft, which raises its revision",
        request=NewAttachmentSerializer,
        responses={201: AttachmentSerializer},
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_role(self.user, filing.company_id, Role.PREPARER)
        body = self.body(NewAttachmentSerializer)
        added = attach(filing, self.user, body["kind"], body["file"])
        return Response(AttachmentSerializer(added).data, HTTP_201_CREATED)


class AttachmentView(FileView):
    @extend_schema(summary="Download an attachment", responses=PDF_REPLY)
    def get(self, request: Request, filing_id: int, attachment_id: int) -> HttpResponse:
        return pdf_download(get_attachment(self.filing(), attachment_id))

    @extend_schema(summary="Remove a draft's attachment", responses={204: None})
    def delete(self, request: Request, filing_id: int, attachment_id: int) -> Response:
        detach(self.filing(), self.user, attachment_id)
        return Response(status=HTTP_204_NO_CONTENT)
