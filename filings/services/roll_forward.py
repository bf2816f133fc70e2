"""Starts a filing from an earlier year. Cells are matched by lasting name, not by number."""

from collections.abc import Iterator
from typing import Any

from django.contrib.auth.models import User

from calculations import Filing as Document
from calculations import InputError
from calculations.analysis.matching import same_meaning
from calculations.engine.compiled import Rulebook
from calculations.engine.values import DATE
from filings.models import Filing, Route
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import loaded
from filings.selectors.kept_reports import PriorYear, kept_before, loaded_report
from filings.selectors.outcomes import stored_outcome
from filings.selectors.trend_history import (
    FIGURES,
    YEARS_BACK,
    history_from,
    history_key,
    standing_version,
)
from filings.services.entries import write_entries

# Whether assets were pledged is asked of each year afresh.
_OF_ONE_YEAR = ("LR045.row.pledged", "LR047.row.pledged")


def roll_forward(filing: Filing, user: User, earlier: PriorYear) -> None:
    """Company details, list rows without their amounts, and the trend test's history."""
    if earlier.company_id != filing.company_id or not earlier.year or earlier.year >= filing.year:
        raise InputError.at("roll_forward_from", "Name an earlier filing of the same company.")
    if earlier.blank.formula != filing.blank.formula:
        message = f"A {earlier.edition} filing cannot roll forward to {filing.edition}."
        raise InputError.at("roll_forward_from", message)
    values = _kept_history(filing, recalled=True)
    if isinstance(earlier, ReconciledReport):
        source, note = loaded_report(earlier), f"From the company's own report for {earlier.year}"
    else:
        source, note = loaded(earlier), f"From the {earlier.year} filing"
        # The trend test asks what was filed, which an unsigned amendment does not say.
        filed = (earlier.is_draft and standing_version(earlier.company_id, earlier.year)) or earlier
        values.update(_history(filing, filed, source if filed == earlier else loaded(filed)))
        # A year's own report comes before a draft of it, and before what a later one recalls.
        values.update(_kept_history(filing, recalled=False))
    values.update(_descriptions(source, filing.rulebook))
    write_entries(filing, user, Route.ROLL_FORWARD, values, note=note)


def _kept_history(filing: Filing, recalled: bool) -> dict[str, Any]:
    kept = list(kept_before(filing.company_id, filing.blank))
    lines = history_from(kept, filing, recalled=recalled)
    return {address: amount for address, amount in lines.items() if amount is not None}


def _descriptions(source: Document, rulebook: Rulebook) -> Iterator[tuple[str, Any]]:
    for (old, row), value in source.values.items():
        new = rulebook.cells.get(old.key)
        if new is None or not new.is_entered or new.spec.supplied or new.type.numeric:
            continue
        if old.key in _OF_ONE_YEAR:
            continue
        is_detail = old.line.page.code == "LR001" and old.type is not DATE
        if (is_detail or old.in_rows) and (meant := same_meaning(old, new, value)) is not None:
            yield new.address(row), new.type.to_json(meant)


def _history(filing: Filing, earlier: Filing, source: Document) -> Iterator[tuple[str, Any]]:
    """Only a year that the test asks for is filled; another year's figures would mislead it."""
    if "LR035" not in filing.rulebook.pages:
        return
    entered = {location.cell.key: value for location, value in source.values.items()}
    # A submitted filing's figures are the frozen ones, whatever the rulebook has become.
    summary = source.calculate().summary if earlier.is_draft else stored_outcome(earlier).summary
    for figure, name in FIGURES.items():
        known = {earlier.year: summary[name]}
        for line, back in YEARS_BACK.items():
            known[earlier.year - back] = entered.get(history_key(line, figure))
        for line, back in YEARS_BACK.items():
            if (amount := known.get(filing.year - back)) is not None:
                yield filing.rulebook.address_of(history_key(line, figure)), amount
