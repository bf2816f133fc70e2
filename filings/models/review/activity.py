"""What was done with a filing, apart from changing its cells."""

from django.contrib.auth.models import User
from django.db import models

from filings.models.append_only import AppendOnly
from filings.models.filing import Filing
from filings.models.mail import Letter as Letter
from filings.models.organizations import State
from filings.models.review.notices import Notice


class Activity(AppendOnly):
    class Kind(models.TextChoices):
        SUBMITTED = "submitted", "Signed and submitted"
        UNDER_REVIEW = "under_review", "Began the review"
        ACCEPTED = "accepted", "Accepted the filing"
        RETURNED = "returned", "Returned the filing"
        ASSIGNED = "assigned", "Assigned the review"
        SHARED = "shared", "Shared the report"
        UNSHARED = "unshared", "Stopped sharing the report"
        ASKED = "asked", "Asked a question"
        ANSWERED = "answered", "Answered a question"
        RESOLVED = "resolved", "Resolved a question"
        NOTICE_SENT = "notice_sent", "Sent a notice"
        NOTICE_RECEIVED = "notice_received", "Received a notice"
        NOTICE_MAILED = "notice_mailed", "Recorded a mailing"
        CHALLENGED = "challenged", "Challenged a notice"
        UPHELD = "upheld", "Upheld a notice"
        WITHDRAWN = "withdrawn", "Withdrew a notice"
        EVENT_OPENED = "event_opened", "Opened an action level event"
        EVENT_CLOSED = "event_closed", "Closed an action level event"
        PLAN_FILED = "plan_filed", "Filed an RBC plan"
        PLAN_ACCEPTED = "plan_accepted", "Found the RBC plan satisfactory"
        VIEWED = "viewed", "Viewed"
        DOWNLOADED = "downloaded", "Downloaded"

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="activities", db_index=False)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    kind = models.CharField(max_length=16, choices=Kind)
    address = models.CharField(max_length=64, blank=True)
    detail = models.TextField(blank=True)
    # The state that the user acted for, if any.
    state = models.ForeignKey(State, models.PROTECT, null=True, related_name="+", db_index=False)
    # The notice, or the ruling on it, whose content `detail` repeats.
    notice = models.ForeignKey(Notice, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        indexes = [models.Index(fields=["filing", "at"])]

    def __str__(self) -> str:
        return self.get_kind_display()
