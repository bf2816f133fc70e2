"""Requested and finished calculations."""

import secrets
from functools import lru_cache

from django.db import models
from django.utils import timezone

from calculations.engine.compiled import Rulebook
from calculations.engine.errors import RulebookError
from calculations.engine.factors import FactorValue
from calculations.fields import JsonTextField
from calculations.locks import Freezable
from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.stored.reading import StoredEdition
from calculations.rulebook.stored.release_1 import release_1
from calculations.rulebook.stored.writing import digest_of


class StoredRules(Freezable):
    """An edition's rules as they stood when a report was signed. Reports share one row."""

    frozen_when = models.Q(pk__isnull=False)

    digest = models.CharField(max_length=64, primary_key=True)  # the SHA-256 of `text`
    edition = models.CharField(max_length=32)
    text = models.TextField()

    def __str__(self) -> str:
        return f"{self.edition} {self.digest}"


class Calculation(Freezable):
    """The latest calculation asked for one document, and the latest one finished."""

    class Status(models.TextChoices):
        CURRENT = "current"
        PENDING = "pending"
        FAILED = "failed"

    frozen_when = models.Q(frozen=True)

    edition = models.CharField(max_length=32)
    proposals = JsonTextField(default=list)
    requested_revision = models.PositiveIntegerField(default=0)
    owed_since = models.DateTimeField(null=True, db_index=True)
    # A frozen calculation keeps its result, whatever later happens to the rulebook.
    frozen = models.BooleanField(default=False)
    # Set on freezing. One that release 1 froze has none, and follows release 1's rules.
    rules = models.ForeignKey(StoredRules, models.PROTECT, null=True, related_name="+")

    completed_revision = models.IntegerField(default=-1)
    failed_revision = models.IntegerField(default=-1)
    failed_at = models.DateTimeField(null=True)
    fingerprint = models.CharField(max_length=64, default="")
    summary = JsonTextField(default=dict)
    # Sort keys only; the figures themselves are in `summary`.
    level_rank = models.PositiveSmallIntegerField(default=0)
    ratio_thousandths = models.BigIntegerField(null=True)

    def __str__(self) -> str:
        return f"Calculation {self.pk}"

    @property
    def stored_edition(self) -> StoredEdition:
        """The rules that a frozen calculation keeps."""
        return read_rules(self.rules_id) if self.rules_id else release_1(self.edition)

    @property
    def rulebook(self) -> Rulebook:
        """Today's or, if this is frozen, the one that it was frozen under."""
        if not self.frozen:
            return get_rulebook(self.edition, self.proposals)
        return _frozen_rulebook(self.stored_edition, tuple(self.proposals), self.fingerprint)

    @property
    def status(self) -> "Calculation.Status":
        if self.frozen or (
            self.completed_revision == self.requested_revision
            and self.fingerprint == self.rulebook.fingerprint
        ):
            return self.Status.CURRENT
        if self.failed_revision == self.requested_revision:
            return self.Status.FAILED
        return self.Status.PENDING


class Output(Freezable):
    """The bulk of a result, kept apart so that lists and polling stay light."""

    frozen_when = models.Q(calculation__frozen=True)
    part_of = "calculation"

    calculation = models.OneToOneField(Calculation, models.CASCADE, primary_key=True)
    # The cells, as `blocks.as_blocks` gives them.
    pages = JsonTextField(default=dict)
    findings = JsonTextField(default=list)
    displaced = JsonTextField(default=dict)

    def __str__(self) -> str:
        return f"Output {self.pk}"


class FactorSet(Freezable):
    """The factors behind a fingerprint, kept for as long as a frozen result rests on them."""

    frozen_when = models.Q(pk__isnull=False)

    fingerprint = models.CharField(max_length=64, primary_key=True)
    factors = JsonTextField()

    def __str__(self) -> str:
        return self.fingerprint


def new_stamp() -> str:
    return secrets.token_hex(16)


class FactorCorrection(Freezable):
    """One change to one edition's factor, made in the browser. The latest for a factor stands."""

    frozen_when = models.Q(pk__isnull=False)

    edition = models.CharField(max_length=32)
    name = models.CharField(max_length=200)
    factor = JsonTextField(default=dict)  # `FactorValue.as_dict()`; empty, it takes one back
    made_by = models.CharField(max_length=150)
    made_at = models.DateTimeField(default=timezone.now)
    # What a process knows the row by. After a restore, another row could have its number.
    stamp = models.CharField(max_length=32, default=new_stamp)

    def __str__(self) -> str:
        return f"{self.edition} {self.name}"

    @property
    def value(self) -> FactorValue | None:
        return FactorValue.from_dict(self.factor) if self.factor else None


@lru_cache(maxsize=16)
def read_rules(digest: str) -> StoredEdition:
    text = StoredRules.objects.get(pk=digest).text
    if digest_of(text) != digest:
        raise RulebookError(f"The stored rules {digest} have been altered. Restore a backup.")
    return StoredEdition(text)


@lru_cache(maxsize=32)
def _frozen_rulebook(
    stored: StoredEdition, proposals: tuple[str, ...], fingerprint: str
) -> Rulebook:
    rulebook = stored.rulebook(proposals)
    if rulebook.fingerprint == fingerprint:
        return rulebook
    # Release 1's rules are as shipped, without the operator's corrections that it was signed with.
    kept = map(FactorValue.from_dict, FactorSet.objects.get(pk=fingerprint).factors)
    return stored.rulebook(proposals, {factor.name: factor for factor in kept})
