"""A state's notices, and when the company received each."""

from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import models

from calculations.locks import Freezable
from filings.models.append_only import AppendOnly
from filings.models.days import Calendar, WeekendRule
from filings.models.filing import Filing
from filings.models.organizations import State

HEARING_REQUEST_DAYS = 5


class Notice(Freezable):
    """A decision of the home state that the company may challenge at a hearing."""

    class Kind(models.TextChoices):
        ADJUSTMENT = "adjusted_report", "Adjusted RBC report"
        EVENT = "event", "Action level event"
        PLAN = "plan_unsatisfactory", "Unsatisfactory RBC plan"

    class Status(models.TextChoices):
        SENT = "sent", "Sent"
        CHALLENGED = "challenged", "Challenged"
        UPHELD = "upheld", "Upheld"
        WITHDRAWN = "withdrawn", "Withdrawn"

    frozen_when = models.Q(pk__isnull=False)
    stays_open = frozenset(
        {"status", "challenge", "challenged_at", "ruling", "ruled_at", "nobody_to_mail"}
    )

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="notices")
    state = models.ForeignKey(State, models.PROTECT, related_name="+")
    # Copied from the state, so that editing it moves no deadline.
    time_zone = models.CharField(max_length=64, blank=True, default="")
    weekend_rule = models.CharField(max_length=20, blank=True, default="", choices=WeekendRule)
    kind = models.CharField(max_length=24, choices=Kind)
    reasons = models.TextField()
    sent_at = models.DateTimeField(auto_now_add=True)
    status = models.CharField(max_length=16, choices=Status, default=Status.SENT)
    challenge = models.TextField(blank=True)
    challenged_at = models.DateTimeField(null=True)
    ruling = models.TextField(blank=True)
    ruled_at = models.DateTimeField(null=True)
    # When it was sent or, once it is upheld, when that was.
    nobody_to_mail = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Notice: {self.get_kind_display()}"

    def save(self, **options: Any) -> None:
        if self._state.adding:
            self.state = self.filing.home_state
            _, self.time_zone, self.weekend_rule = self.state.calendar
        super().save(**options)

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.state_id, self.time_zone, self.weekend_rule)

    def evidence(self, *, of_ruling: bool = False) -> list["NoticeReceipt"]:
        """The earliest first. A date of mailing corrects the one entered before it."""
        rows = sorted(self.receipts.all(), key=lambda row: row.pk)
        by_way = {row.way: row for row in rows if row.of_ruling == of_ruling}
        return sorted(by_way.values(), key=lambda row: (row.day, row.pk))

    @property
    def receipt(self) -> "NoticeReceipt | None":
        return next(iter(self.evidence()), None)

    @property
    def ruling_receipt(self) -> "NoticeReceipt | None":
        return next(iter(self.evidence(of_ruling=True)), None)

    @property
    def challenge_due(self) -> date | None:
        receipt = self.receipt
        return self.calendar.last_day(receipt.day, HEARING_REQUEST_DAYS) if receipt else None

    @property
    def challenge_days_late(self) -> int:
        due = self.challenge_due
        if self.challenged_at is None or due is None:
            return 0
        return max((self.calendar.day_of(self.challenged_at) - due).days, 0)

    @property
    def is_suspended(self) -> bool:
        """A late challenge suspends nothing, or it would buy a new 45 days at any time."""
        is_stayed = self.status == self.Status.CHALLENGED and not self.challenge_days_late
        return is_stayed or self.status == self.Status.WITHDRAWN

    @property
    def effective_on(self) -> date | None:
        """The day of its receipt, or of the ruling's on a timely challenge. None until then."""
        if self.is_suspended:
            return None
        by_ruling = self.status == self.Status.UPHELD and not self.challenge_days_late
        receipt = self.ruling_receipt if by_ruling else self.receipt
        return receipt.day if receipt else None

    @property
    def awaits_receipt(self) -> bool:
        return not self.is_suspended and self.effective_on is None


class NoticeReceipt(AppendOnly):
    """Evidence that a notice, or the ruling that upheld it, took effect by a day."""

    class Way(models.TextChoices):
        OPENED = "opened", "Opened"
        ACKNOWLEDGED = "acknowledged", "Acknowledged"
        CERTIFIED_MAIL = "certified_mail", "Sent by certified or registered mail"
        PRESUMED = "presumed", "Counted from sending, before the site recorded receipt"

    notice = models.ForeignKey(Notice, models.PROTECT, related_name="receipts")
    of_ruling = models.BooleanField(default=False)
    way = models.CharField(max_length=16, choices=Way)
    day = models.DateField()
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.get_way_display()} on {self.day}"
