"""A report's versions, and how two sets of its figures differ."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from calculations.analysis.matching import readdressed
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.values import MONEY, JsonValue
from filings.errors import Conflict
from filings.models import Filing
from filings.selectors.access import visible_filings
from filings.selectors.documents import snapshot
from filings.selectors.outcomes import stored_outcome

Cells = Mapping[str, JsonValue]
_WAIT_SECONDS = 5


def all_versions(filing: Filing) -> QuerySet[Filing]:
    return Filing.objects.filter(company=filing.company_id, year=filing.year).order_by("version")


def versions_for(user: User, filing: Filing) -> QuerySet[Filing]:
    return all_versions(filing) & visible_filings(user)


def get_version(user: User, filing: Filing, version: int) -> Filing:
    return get_object_or_404(versions_for(user, filing), version=version)


def later_version(user: User, filing: Filing, version: int) -> Filing:
    later = versions_for(user, filing).filter(version__gt=filing.version)
    return get_object_or_404(later, version=version)


@dataclass(frozen=True)
class Difference:
    location: Location
    before: JsonValue
    after: JsonValue
    note: str = ""

    @property
    def address(self) -> str:
        return self.location.address

    @property
    def caption(self) -> str:
        cell = self.location.cell
        return cell.line.plain_caption or cell.line.page.title

    @property
    def shown_before(self) -> str:
        return self.location.cell.type.show(self.before)

    @property
    def shown_after(self) -> str:
        return self.location.cell.type.show(self.after)

    @property
    def change(self) -> int | None:
        """In dollars, for a cell that holds them."""
        if self.location.cell.type is not MONEY:
            return None
        return int(self.after or 0) - int(self.before or 0)


def differences(
    rulebook: Rulebook, before: Cells, after: Cells, notes: Mapping[str, str]
) -> list[Difference]:
    """Every cell that differs or has a note, in the order of the blank."""
    differing = [at for at in {**before, **after} if before.get(at) != after.get(at)]
    return [
        Difference(at, before.get(at.address), after.get(at.address), notes.get(at.address, ""))
        for at in _in_order(rulebook, {*differing, *notes})
    ]


def _in_order(rulebook: Rulebook, addresses: Iterable[str]) -> list[Location]:
    pages = {code: place for place, code in enumerate(rulebook.pages)}
    cells = (cell for page in rulebook.pages.values() for cell in page.cells())
    places = {cell: place for place, cell in enumerate(cells)}
    return sorted(
        map(rulebook.locate, addresses),
        key=lambda at: (pages[at.cell.line.page.code], at.row is None, at.row, places[at.cell]),
    )


def compare_versions(before: Filing, after: Filing) -> list[Difference]:
    outcomes = [stored_outcome(filing, _WAIT_SECONDS) for filing in (before, after)]
    if not all(outcome.is_current for outcome in outcomes):
        raise Conflict.because("The draft is still being calculated. Try again.", "pending")
    old, new = (snapshot(filing).document["overrides"] for filing in (before, after))
    old, _ = readdressed(old, before.rulebook, after.rulebook)
    notes = {at: _override_note(new.get(at)) for at in {*old, *new} if old.get(at) != new.get(at)}
    cells, gone = readdressed(outcomes[0].cells, before.rulebook, after.rulebook)
    # A cell that only one version's rules have is no difference while it holds nothing.
    later = {at: value for at, value in outcomes[1].cells.items() if value != 0 or at in cells}
    dropped = {at: "The later rules have no such cell" for at, value in gone.items() if value != 0}
    return [
        *differences(after.rulebook, cells, later, notes),
        *differences(before.rulebook, {at: gone[at] for at in dropped}, {}, dropped),
    ]


def _override_note(override: Mapping[str, Any] | None) -> str:
    return f"Overridden: {override['reason']}" if override else "No longer overridden"


def adjusted_differences(
    filing: Filing, corrections: Mapping[str, Any], cells: Cells
) -> list[Difference]:
    """As filed beside as adjusted. A corrected cell's note is the examiner's reason."""
    filed = stored_outcome(filing).cells
    reasons = {address: entry["reason"] for address, entry in corrections.items()}
    return differences(filing.rulebook, filed, {**filed, **cells}, reasons)
