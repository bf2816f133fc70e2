"""A filing, stored one row a page."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse

from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition
from calculations.fields import JsonTextField
from calculations.locks import Freezable
from calculations.models import Calculation
from calculations.rulebook.catalog import get_edition, get_rulebook
from filings.models.days import Calendar, WeekendRule
from filings.models.organizations import Company, State


class Filing(Freezable):
    """One version of a company's report on one year."""

    class Status(models.TextChoices):
        DRAFT = "draft", "Draft"
        SUBMITTED = "submitted", "Submitted"
        UNDER_REVIEW = "under_review", "Under review"
        RETURNED = "returned", "Returned"
        ACCEPTED = "accepted", "Accepted"

    frozen_when = ~models.Q(status=Status.DRAFT)
    stays_open = frozenset({"status", "superseded", "assignee", "updated_at"})

    company = models.ForeignKey(Company, models.PROTECT, related_name="filings")
    edition = models.CharField(max_length=32)
    year = models.PositiveSmallIntegerField()
    proposals = JsonTextField(default=list)
    version = models.PositiveSmallIntegerField(default=1)
    amendment_reason = models.TextField(blank=True)
    status = models.CharField(max_length=16, choices=Status, default=Status.DRAFT)
    # A later version has been submitted.
    superseded = models.BooleanField(default=False)
    revision = models.PositiveIntegerField(default=0)
    # The cells that come from the company and its state, by address.
    supplied = JsonTextField(default=dict)
    calculation = models.OneToOneField(Calculation, models.PROTECT, related_name="+")
    # These four are set at signing. Until then they follow the company and its state.
    domicile = models.ForeignKey(State, models.PROTECT, null=True, blank=True, related_name="+")
    due_on = models.DateField(null=True, blank=True)
    time_zone = models.CharField(max_length=64, blank=True, default="")
    weekend_rule = models.CharField(max_length=20, blank=True, default="", choices=WeekendRule)
    shared_with = models.ManyToManyField(State, blank=True, related_name="shared_filings")
    assignee = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "year", "version"], name="one_filing_a_year")
        ]
        indexes = [models.Index(fields=["year", "status"])]

    def __str__(self) -> str:
        version = f", version {self.version}" if self.version > 1 else ""
        return f"{self.company.name}, {self.year}{version}"

    def get_absolute_url(self) -> str:
        return reverse("summary", args=[self.pk])

    @classmethod
    def barred_from(cls, frozen: models.QuerySet[Any], changes: Mapping[str, Any]) -> bool:
        if "status" in changes:
            wanted = changes["status"]
            sources = [before for before, after in TRANSITIONS.items() if wanted in after]
            if frozen.exclude(status__in=sources).exists():
                return True
        return super().barred_from(frozen, changes)

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def home_state(self) -> State:
        """The state that it is filed with, which decides on it even if the company moves."""
        return self.domicile or self.company.state

    @property
    def home_state_id(self) -> str:
        return self.domicile_id or self.company.state_id

    @property
    def calendar(self) -> Calendar:
        if self.domicile_id is None:
            return self.company.state.calendar
        return Calendar(self.domicile_id, self.time_zone, self.weekend_rule)

    @property
    def due_date(self) -> date:
        return self.due_on or self.company.state.due_date(self.year)

    @property
    def rulebook(self) -> Rulebook:
        if self.is_draft:
            return get_rulebook(self.edition, self.proposals)
        return self.calculation.rulebook

    @property
    def blank(self) -> Edition:
        """Its edition, without compiling it."""
        if self.is_draft:
            return get_edition(self.edition)
        return self.calculation.stored_edition.edition


# Every way that a status may move. One that leads nowhere is amended as a new version.
TRANSITIONS: Mapping[str, tuple[Filing.Status, ...]] = {
    Filing.Status.DRAFT: (Filing.Status.SUBMITTED,),
    Filing.Status.SUBMITTED: (Filing.Status.UNDER_REVIEW,),
    Filing.Status.UNDER_REVIEW: (Filing.Status.ACCEPTED, Filing.Status.RETURNED),
    Filing.Status.RETURNED: (),
    Filing.Status.ACCEPTED: (),
}


class FilingPart(Freezable):
    """A row that freezes with its `filing`."""

    frozen_when = ~models.Q(filing__status=Filing.Status.DRAFT)
    part_of = "filing"

    class Meta:
        abstract = True


class FilingPage(FilingPart):
    """What was entered on one page, by cell address, as in the filing document."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="pages")
    code = models.CharField(max_length=16)
    values = JsonTextField(default=dict)
    overrides = JsonTextField(default=dict)
    has_entries = models.BooleanField(default=False)
    not_applicable = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["filing", "code"], name="one_row_a_page")]

    def __str__(self) -> str:
        return f"{self.code} of filing {self.filing_id}"


class SubsidiaryLink(FilingPart):
    """Remembers which filing an affiliate's row was copied from, to tell when it goes stale."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="subsidiary_links")
    row = models.PositiveIntegerField()
    source = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    figures = JsonTextField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["filing", "row"], name="one_link_a_row")]

    def __str__(self) -> str:
        return f"Row {self.row} of filing {self.filing_id}"
