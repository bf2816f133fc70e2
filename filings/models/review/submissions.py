"""What an officer signs, beside the filing itself."""

from django.contrib.auth.models import User
from django.db import models

from calculations.fields import JsonTextField
from filings.models.append_only import AppendOnly
from filings.models.filing import Filing, FilingPart


class Submission(AppendOnly):
    """Names are copied here, so that renaming a company or a person leaves the receipt true."""

    filing = models.OneToOneField(Filing, models.PROTECT, primary_key=True)
    company_code = models.CharField(max_length=5)
    company_name = models.CharField(max_length=200)
    signed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    signer = models.TextField()
    signed_at = models.DateTimeField()
    attestation = models.TextField()
    explanations = JsonTextField(default=dict)
    receipt_format = models.PositiveSmallIntegerField()
    sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Submission of filing {self.pk}"


class Pdf(models.Model):
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.BinaryField()
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


class Attachment(FilingPart, Pdf):
    class Kind(models.TextChoices):
        ACTUARIAL = "actuarial_certification", "Actuarial certification"
        MANAGEMENT = "management_certification", "Management certification"
        OTHER = "other", "Other document"

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="attachments")
    kind = models.CharField(max_length=32, choices=Kind)
