"""The steps of the model act: adjusted reports, action level events and plans."""

import hashlib
import json
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from calculations.fields import JsonTextField
from calculations.locks import Freezable
from filings.models.days import Calendar
from filings.models.filing import Filing
from filings.models.organizations import State
from filings.models.review.notices import Notice as Notice
from filings.models.review.submissions import Pdf


class Adjustment(Freezable):
    """An adjusted RBC report. Until it has a notice it is the home state's own working paper."""

    frozen_when = models.Q(notice__isnull=False)

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="adjustments")
    state = models.ForeignKey(State, models.PROTECT, related_name="+")
    notice = models.OneToOneField(Notice, models.PROTECT, null=True, related_name="+")
    # By address, a `value` and a `reason`.
    corrections = JsonTextField(default=dict)
    summary = JsonTextField(default=dict)
    # By address, the adjusted figure of every cell that differs from the filed one.
    cells = JsonTextField(default=dict)

    def __str__(self) -> str:
        return f"Adjusted report on filing {self.filing_id}"

    def save(self, **options: Any) -> None:
        if self._state.adding:
            self.state_id = self.filing.home_state_id
        super().save(**options)

    @property
    def digest(self) -> str:
        """Changes with any correction, so that a sender can say which report was seen."""
        return hashlib.sha256(json.dumps(self.corrections, sort_keys=True).encode()).hexdigest()


class ActionEvent(Freezable):
    """It arises from the filing itself or, where it has one, from its notice."""

    frozen_when = models.Q(pk__isnull=False)
    stays_open = frozenset({"closed_at", "closing_reason"})

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="action_events")
    level = models.CharField(max_length=24)
    notice = models.OneToOneField(Notice, models.PROTECT, null=True, related_name="+")
    opened_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)
    closing_reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Event on filing {self.filing_id}"

    @property
    def calendar(self) -> Calendar:
        return (self.notice or self.filing).calendar

    @property
    def occurred_on(self) -> date | None:
        return self.notice.effective_on if self.notice else self.calendar.day_of(self.opened_at)

    @property
    def is_in_force(self) -> bool:
        return self.closed_at is None and self.occurred_on is not None


class Plan(Freezable, Pdf):
    """An RBC plan. It is satisfactory if it was answered with no `rejection`."""

    frozen_when = models.Q(pk__isnull=False)
    stays_open = frozenset({"answered_at", "answered_by", "answer", "rejection"})

    event = models.ForeignKey(ActionEvent, models.PROTECT, related_name="plans")
    answered_at = models.DateTimeField(null=True)
    answered_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    answer = models.TextField(blank=True)
    rejection = models.OneToOneField(Notice, models.PROTECT, null=True, related_name="+")
