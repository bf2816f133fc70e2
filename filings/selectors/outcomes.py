"""A filing's stored result, and whether it is current."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db import DEFAULT_DB_ALIAS
from django.db.models import QuerySet

from calculations import runner
from calculations.blocks import StoredBlocks, block_of
from calculations.engine.values import JsonValue
from calculations.fields import as_stored
from calculations.models import Calculation, Output
from calculations.prepared import Prepared
from filings.models import Filing
from filings.selectors.site_findings import SiteFinding

LONGEST_WAIT = 30

_CALCULATION = [field.attname for field in Calculation._meta.concrete_fields]


@Prepared
def _output(calculation_id: int) -> QuerySet[Calculation, Any]:
    """One query, so that the figures are those of the revision."""
    bulk = ("output__findings", "output__displaced", as_stored("output__pages"))
    return Calculation.objects.filter(pk=calculation_id).values_list(*_CALCULATION, *bulk)


@dataclass
class Outcome:
    """Unless `is_current`, the figures are those of an earlier revision, or there are none."""

    calculation: Calculation
    findings: list[dict[str, str]]
    displaced: dict[str, JsonValue]  # what each overridden cell's formula gave
    _blocks: Mapping[str, str]
    _parsed: dict[str, dict[str, JsonValue]] = field(default_factory=dict)
    _added: list[SiteFinding] = field(default_factory=list)

    def add(self, found: list[SiteFinding]) -> None:
        self._added += found
        self.findings += [one.as_shown() for one in found]

    @property
    def findings_to_sign(self) -> list[dict[str, str]]:
        """As regulators will read them: nothing here comes from another draft."""
        own = self.findings[: len(self.findings) - len(self._added)]
        return own + [one.worded(one.for_record) for one in self._added if one.for_record]

    @property
    def findings_not_signed(self) -> list[dict[str, str]]:
        return [one.worded(one.to_company) for one in self._added if not one.for_record]

    @property
    def status(self) -> str:
        return self.calculation.status.value

    def status_at(self, revision: int) -> str:
        """The status beside entries that were read apart from it, at this revision."""
        moved_on = self.is_current and self.revision != revision
        return Calculation.Status.PENDING.value if moved_on else self.status

    def findings_on(self, page: str) -> list[dict[str, str]]:
        return [finding for finding in self.findings if finding["address"].startswith(f"{page}:")]

    @property
    def is_current(self) -> bool:
        return self.status == Calculation.Status.CURRENT

    @property
    def revision(self) -> int | None:
        completed = self.calculation.completed_revision
        return completed if completed >= 0 else None

    @property
    def summary(self) -> dict[str, Any]:
        return dict(self.calculation.summary)

    @property
    def has_long_lists(self) -> bool:
        """Whether any list runs to some four hundred rows."""
        return max(Counter(name.partition(":")[0] for name in self._blocks).values(), default=0) > 4

    def _block(self, name: str) -> dict[str, JsonValue]:
        if name not in self._parsed:
            self._parsed[name] = json.loads(self._blocks.get(name, "{}"))
        return self._parsed[name]

    def _merged(self, names: Iterable[str]) -> dict[str, JsonValue]:
        return {at: value for name in names for at, value in self._block(name).items()}

    def page(self, code: str) -> dict[str, JsonValue]:
        return self._merged(name for name in self._blocks if name.partition(":")[0] == code)

    def value(self, address: str) -> JsonValue:
        return self._block(block_of(address)).get(address)

    @property
    def cells(self) -> dict[str, JsonValue]:
        return self._merged(self._blocks)

    def as_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "revision": self.revision,
            "edition": self.calculation.edition,
            "proposals": self.calculation.proposals,
            "fingerprint": self.calculation.fingerprint,
            "summary": self.summary,
            "cells": self.cells,
            "findings": self.findings,
        }


def stored_outcome(filing: Filing, wait: float = 0) -> Outcome:
    """What the worker stored, after waiting up to `wait` seconds for it to be current."""
    if wait > 0:
        runner.wait_until_settled(filing.calculation_id, min(wait, LONGEST_WAIT))
    if (output := _output.first(filing.calculation_id)) is None:
        raise Output.DoesNotExist("The filing has been discarded.")
    *fields, findings, displaced, pages = output
    calculation = Calculation.from_db(DEFAULT_DB_ALIAS, _CALCULATION, fields)
    return Outcome(calculation, findings, displaced, StoredBlocks(pages))
