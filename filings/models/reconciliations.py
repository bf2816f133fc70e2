"""Reports that other software made, reconciled here. Each is one company's or one state's."""

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition
from calculations.fields import JsonTextField
from calculations.rulebook.catalog import get_edition, get_rulebook
from calculations.rulebook.editions import EDITIONS
from filings.models.organizations import Company, State

Owner = Company | State
_ONE_OWNER = models.Q(company__isnull=True) ^ models.Q(state__isnull=True)


def owned_by(owner: Owner) -> dict[str, Owner]:
    """For a filter, or for a new row."""
    return {"company" if isinstance(owner, Company) else "state": owner}


class ReconciledReport(models.Model):
    """It is never a filing, so no queue, statistic or signed record can come upon it."""

    class Status(models.TextChoices):
        QUEUED = "queued", "Waiting"
        RUNNING = "running", "Reading"
        DONE = "done", "Reconciled"
        REFUSED = "refused", "Refused"
        FAILED = "failed", "Failed"

    PENDING = (Status.QUEUED, Status.RUNNING)
    BULK = ("content", "as_read", "result", "workings", "entries", "figures")

    company = models.ForeignKey(Company, models.PROTECT, null=True, related_name="+")
    state = models.ForeignKey(State, models.PROTECT, null=True, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    file_name = models.CharField(max_length=120)
    file_digest = models.CharField(max_length=64)  # SHA-256
    content = models.BinaryField(default=b"")  # emptied once it is read
    as_read = JsonTextField(default=dict)  # `Report.as_dict`
    asked = JsonTextField(default=dict)  # the `edition`, `year` and `unit` that the user stated

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)
    # Rises each time someone asks for more work, so that a late worker knows it is outdated.
    turn = models.PositiveIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(default=timezone.now)
    faults = JsonTextField(default=list)

    # The last result. These are written together, and stand while another is worked out.
    reconciled_at = models.DateTimeField(null=True)
    formula = models.CharField(max_length=16, blank=True)
    edition = models.CharField(max_length=32, blank=True)
    proposals = JsonTextField(default=list)
    fingerprint = models.CharField(max_length=64, blank=True)
    year = models.PositiveSmallIntegerField(null=True)  # empty until the file or the user says
    named_code = models.CharField(max_length=16, blank=True)  # the company that the file names
    named_company = models.CharField(max_length=200, blank=True)
    made_here = models.BooleanField(default=False)
    headline = JsonTextField(default=dict)  # what a list shows
    result = JsonTextField(default=dict)  # `Reconciled.as_dict`
    workings = JsonTextField(default=dict)  # what the page shows beside it
    entries = JsonTextField(default=dict)  # their entered cells, by address
    figures = JsonTextField(default=dict)  # every fixed figure as it was filed, by lasting name
    evidence = JsonTextField(default=dict)  # the factors that it agrees with, and those it doubts

    # Whether it is the owning company's own: it names no other, or a member has said that it is.
    is_own = models.BooleanField(default=False)
    vouched_for = models.BooleanField(default=False)
    kept = models.BooleanField(default=False)  # as the company's report for its year
    # The draft that took its entries. Not a key: discarding a draft removes what points to it.
    draft_id = models.BigIntegerField(null=True)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=_ONE_OWNER, name="one_owner_a_report"),
            models.UniqueConstraint(
                fields=["company", "formula", "year"],
                condition=models.Q(kept=True),
                name="one_kept_report_a_year",
            ),
        ]
        indexes = [models.Index(fields=["status", "touched_at"])]

    def __str__(self) -> str:
        return f"Reconciliation {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("reconciliation", args=[self.pk])

    @property
    def owner(self) -> Owner:
        owner = self.company or self.state
        assert owner is not None
        return owner

    @property
    def named(self) -> str:
        """The company that the file says it is of, if it says."""
        code = self.named_code and f"NAIC {self.named_code}"
        return ", ".join(filter(None, (self.named_company, code)))

    @property
    def year_caution(self) -> str:
        edition = EDITIONS.get(self.edition)
        if edition is None or self.year in (None, edition.year):
            return ""
        nearest = "" if "edition" in self.asked else ", the nearest edition here"
        return (
            f"This report is for {self.year}, and was reconciled under {edition.title}{nearest}. "
            "A difference may be a change in the formula between those years."
        )

    @property
    def disputed_year(self) -> int | None:
        """The year that the file gives, if a user stated another."""
        in_file: int | None = self.headline.get("year_in_file")
        return None if in_file == self.year else in_file

    @property
    def is_pending(self) -> bool:
        return self.status in self.PENDING

    @property
    def blank(self) -> Edition:
        return get_edition(self.edition)

    @property
    def rulebook(self) -> Rulebook:
        """Today's, which need not be the one that it was reconciled under."""
        return get_rulebook(self.edition, self.proposals)


class RememberedMatches(models.Model):
    """Where a company or a state said that a report's unmatched pages, lines and columns go."""

    company = models.ForeignKey(Company, models.CASCADE, null=True, related_name="+")
    state = models.ForeignKey(State, models.CASCADE, null=True, related_name="+")
    formula = models.CharField(max_length=16)
    answers = JsonTextField(default=dict)  # by the question's key: `target`, `label`, `by`, `on`

    class Meta:
        constraints = [
            models.CheckConstraint(condition=_ONE_OWNER, name="one_owner_of_matches"),
            models.UniqueConstraint(fields=["company", "formula"], name="one_set_a_company"),
            models.UniqueConstraint(fields=["state", "formula"], name="one_set_a_state"),
        ]

    def __str__(self) -> str:
        return f"Matches of {self.company_id or self.state_id} for {self.formula}"
