"""A filing, stored one row a page."""

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse

from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition
from calculations.fields import JsonTextField
from calculations.models import Calculation
from calculations.rulebook.catalog import get_edition, get_rulebook
from filings.models.organizations import Company, State


class Filing(models.Model):
    """One version of a company's report on one year."""

    class Status(models.TextChoices):
        DRAFT = "draft", "Draft"
        SUBMITTED = "submitted", "Submitted"
        UNDER_REVIEW = "under_review", "Under review"
        RETURNED = "returned", "Returned"
        ACCEPTED = "accepted", "Accepted"

    company = models.ForeignKey(Company, models.PROTECT, related_name="filings")
    edition = models.CharField(max_length=32)
    year = models.PositiveSmallIntegerField()
    proposals = JsonTextField(default=list)
    version = models.PositiveSmallIntegerField(default=1)
    status = models.CharField(max_length=16, choices=Status, default=Status.DRAFT)
    revision = models.PositiveIntegerField(default=0)
    # The cells that come from the company and its state, by address.
    supplied = JsonTextField(default=dict)
    calculation = models.OneToOneField(Calculation, models.PROTECT, related_name="+")
    shared_with = models.ManyToManyField(State, blank=True, related_name="shared_filings")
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

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def rulebook(self) -> Rulebook:
        if self.is_draft:
            return get_rulebook(self.edition, self.proposals)
        return self.calculation.rulebook

    @property
    def blank(self) -> Edition:
        """Its edition, without compiling it."""
        return get_edition(self.edition)


class FilingPage(models.Model):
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


class SubsidiaryLink(models.Model):
    """Remembers which filing an affiliate's row was copied from, to tell when it goes stale."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="subsidiary_links")
    row = models.PositiveIntegerField()
    source = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    figures = JsonTextField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["filing", "row"], name="one_link_a_row")]

    def __str__(self) -> str:
        return f"Row {self.row} of filing {self.filing_id}"
