"""What examiners ask the company, and what they note for themselves."""

from django.contrib.auth.models import User
from django.db import models

from filings.models.append_only import AppendOnly
from filings.models.filing import Filing
from filings.models.organizations import State


class Question(models.Model):
    class Status(models.TextChoices):
        OPEN = "open", "Awaits the company"
        ANSWERED = "answered", "Answered"
        RESOLVED = "resolved", "Resolved"

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="questions")
    address = models.CharField(max_length=64)
    state = models.ForeignKey(State, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    text = models.TextField()
    status = models.CharField(max_length=16, choices=Status, default=Status.OPEN)

    def __str__(self) -> str:
        return f"Question on {self.address}"


class Reply(AppendOnly):
    """The company's answer, or the examiner's follow-up."""

    question = models.ForeignKey(Question, models.PROTECT, related_name="replies")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    from_company = models.BooleanField()
    at = models.DateTimeField(auto_now_add=True)
    text = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Reply to question {self.question_id}"


class Note(AppendOnly):
    """For one state's examiners alone. No relation leads here from a filing."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    address = models.CharField(max_length=64, blank=True)
    state = models.ForeignKey(State, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    text = models.TextField()

    def __str__(self) -> str:
        return f"Note on filing {self.filing_id}"
