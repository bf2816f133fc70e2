"""Who changed which cell, when, from what to what, and by which route."""

from django.contrib.auth.models import User
from django.db import models

from calculations.fields import JsonTextField
from filings.models.append_only import AppendOnly
from filings.models.filing import Filing


class Route(models.TextChoices):
    BROWSER = "browser", "Browser"
    REST = "rest", "REST"
    IMPORT = "import", "Import"
    UNDO = "undo", "Undo of an import"
    ROLL_FORWARD = "roll_forward", "Roll forward"
    SUBSIDIARY = "subsidiary", "Copy from a subsidiary"
    AMENDMENT = "amendment", "Amendment"
    ATTACHMENT = "attachment", "Attachment"
    SYSTEM = "system", "The site"


class Revision(AppendOnly):
    """One write to a filing. `user` is empty where the site itself wrote."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    route = models.CharField(max_length=16, choices=Route)
    note = models.CharField(max_length=300, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["filing", "number"], name="one_revision")]

    def __str__(self) -> str:
        return f"Revision {self.number} of filing {self.filing_id}"


class Change(AppendOnly):
    """`old` and `new` are as in the filing document: a value, an override, or None."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="changes", db_index=False)
    address = models.CharField(max_length=64)
    is_override = models.BooleanField(default=False)
    old = JsonTextField(null=True)
    new = JsonTextField(null=True)

    class Meta:
        indexes = [models.Index(fields=["revision", "address"])]

    def __str__(self) -> str:
        return f"Change to {self.address}"
