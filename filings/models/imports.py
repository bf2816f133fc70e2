"""Files imported into a filing: what each changed, and what stands behind its cells."""

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculations.fields import JsonTextField
from filings.models.filing import Filing, FilingPart
from filings.models.organizations import Company


class Import(models.Model):
    class Kind(models.TextChoices):
        FILING = "filing", "Filing"
        STATEMENT = "statement", "Annual statement figures"
        HOLDINGS = "holdings", "Bond holdings"
        ROWS = "rows", "Rows"

    class Status(models.TextChoices):
        QUEUED = "queued", "Waiting"
        RUNNING = "running", "Reading"
        PREVIEWED = "previewed", "Not applied"
        APPLIED = "applied", "Applied"
        UNDONE = "undone", "Undone"
        REFUSED = "refused", "Refused"
        FAILED = "failed", "Failed"

    PENDING = (Status.QUEUED, Status.RUNNING)
    RECORDED = (Status.APPLIED, Status.UNDONE)

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="imports")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    kind = models.CharField(max_length=16, choices=Kind)
    page = models.CharField(max_length=16, blank=True)
    file_name = models.CharField(max_length=120)
    content = models.BinaryField(default=b"")  # emptied once it is no longer needed
    replace = models.BooleanField(null=True)  # empty: as is usual for the kind of file
    chosen = JsonTextField(default=dict)  # the user's choice of headings for this file
    unit = models.CharField(max_length=16, blank=True, default="")  # empty: as the file says
    as_estimate = models.BooleanField(default=False)  # whether last year's statement will do
    dry_run = models.BooleanField(default=False)

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)
    # Rises each time someone asks for more work, so that a late worker knows it is outdated.
    turn = models.PositiveIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(default=timezone.now)

    revision = models.PositiveIntegerField(null=True)  # the filing's, when the work was done
    changed = models.PositiveIntegerField(default=0)
    changes = JsonTextField(default=list)  # [address, old, new], as in the filing document
    digest = models.CharField(max_length=64, blank=True)  # of `changes`
    approved = models.CharField(max_length=64, blank=True)  # the digest that the user was shown
    report = JsonTextField(default=dict)

    class Meta:
        indexes = [models.Index(fields=["status", "touched_at"])]

    def __str__(self) -> str:
        return f"Import {self.pk} into filing {self.filing_id}"

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.filing_id, self.pk])

    @property
    def is_pending(self) -> bool:
        return self.status in self.PENDING

    @property
    def title(self) -> str:
        return f"Rows for {self.page}" if self.page else self.get_kind_display()


class CellHoldings(models.Model):
    """The bonds that one import put behind one cell, the largest first."""

    source = models.ForeignKey(Import, models.CASCADE, related_name="holdings")
    address = models.CharField(max_length=64)
    value = models.BigIntegerField()  # what the import put in the cell
    count = models.PositiveIntegerField()
    largest = JsonTextField()  # the start of `holdings`, so that a side panel need not load all
    holdings = JsonTextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["source", "address"], name="one_list_a_cell")
        ]

    def __str__(self) -> str:
        return f"Holdings behind {self.address}"


class KeptReading(models.Model):
    """What a previewed PDF came to, so that applying it need not read it again."""

    source = models.OneToOneField(Import, models.CASCADE, related_name="+")
    basis = models.CharField(max_length=64)  # a digest of all else that the plan depends on
    plan = JsonTextField()
    excerpt = models.BinaryField()

    def __str__(self) -> str:
        return f"Reading of import {self.source_id}"


class AppliedStatement(FilingPart):
    """The cells that an annual statement gave, and for a PDF where each was printed."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="statements")
    source = models.OneToOneField(Import, models.CASCADE, related_name="+")
    revision = models.PositiveIntegerField()  # the filing's, once this was applied
    about = JsonTextField()  # whose PDF it was, of which year, and the excerpt's pages
    cells = JsonTextField()  # by address: the `value` that it left, and the printed `figures`
    excerpt = models.BinaryField()  # a PDF of only the pages cited

    def __str__(self) -> str:
        return f"Statement of import {self.source_id}"


class HoldingsMapping(models.Model):
    """The headings that a company's holdings files use, by our name for the column."""

    company = models.OneToOneField(Company, models.CASCADE, related_name="+")
    columns = JsonTextField(default=dict)

    def __str__(self) -> str:
        return f"Holdings columns of company {self.company_id}"
