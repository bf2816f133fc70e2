"""A state's comparison of a signed filing with the annual statement."""

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from calculations.fields import JsonTextField
from filings.models.filing import Filing
from filings.models.organizations import State


class StatementTieOut(models.Model):
    """For one state's examiners alone. No relation leads here from a filing."""

    class Status(models.TextChoices):
        QUEUED = "queued", "Waiting"
        RUNNING = "running", "Reading"
        DONE = "done", "Done"
        REFUSED = "refused", "Refused"
        FAILED = "failed", "Failed"

    PENDING = (Status.QUEUED, Status.RUNNING)

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    state = models.ForeignKey(State, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    file_name = models.CharField(max_length=120)
    file_digest = models.CharField(max_length=64)  # SHA-256
    content = models.BinaryField(default=b"")  # emptied once it is read

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(default=timezone.now)
    faults = JsonTextField(default=list)
    result = JsonTextField(default=dict)  # `TieOut.as_dict`

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["filing", "state"], name="one_tie_out_a_state")
        ]
        indexes = [models.Index(fields=["status", "touched_at"])]

    def __str__(self) -> str:
        return f"Tie-out of filing {self.filing_id}"

    @property
    def is_pending(self) -> bool:
        return self.status in self.PENDING
