"""Requested and finished calculations."""

from functools import lru_cache

from django.db import models

from calculations.engine.compiled import Rulebook
from calculations.engine.factors import FactorValue
from calculations.fields import JsonTextField
from calculations.locks import Freezable
from calculations.rulebook.catalog import get_rulebook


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
    def rulebook(self) -> Rulebook:
        """Today's or, if this is frozen, today's with the factors that it was frozen with."""
        current = get_rulebook(self.edition, self.proposals)
        if not self.frozen or current.fingerprint == self.fingerprint:
            return current
        return _with_frozen_factors(current, self.fingerprint)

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


@lru_cache(maxsize=16)
def _with_frozen_factors(current: Rulebook, fingerprint: str) -> Rulebook:
    kept = map(FactorValue.from_dict, FactorSet.objects.get(pk=fingerprint).factors)
    factors = {factor.name: factor for factor in kept}
    return get_rulebook(current.edition.name, current.proposal_names, factors)
