"""One page of a stored filing: what was entered on it, beside what was calculated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any

from django.db.models import FilteredRelation, Q, QuerySet
from django.http import Http404

from calculations.engine.address import row_label
from calculations.engine.cells import Cell, Location
from calculations.engine.pages import Page
from calculations.engine.values import JsonValue
from calculations.prepared import Prepared
from filings.models import Filing, FilingPage
from filings.selectors.outcomes import Outcome


@dataclass
class StoredPage:
    page: Page
    revision: int
    values: dict[str, JsonValue]
    overrides: dict[str, dict[str, Any]]
    not_applicable: bool

    @cached_property
    def rows(self) -> list[int]:
        if not self.page.rows:
            return []
        # A slice, not a split: a long list has tens of thousands of addresses.
        label = slice(len(self.page.code) + 1, len(self.page.code) + 1 + len(row_label(1)))
        lines = {address[label] for address in chain(self.values, self.overrides)}
        return sorted(n for n in map(int, filter(str.isdigit, lines)) if n in self.page.row_numbers)

    @property
    def next_row(self) -> int:
        return self.rows[-1] + 1 if self.rows else self.page.row_numbers[0]

    def locations(self, rows: Iterable[int]) -> Iterator[Location]:
        in_rows, fixed = _cells_of(self.page)
        yield from (Location(cell, row) for row in rows for cell in in_rows)
        yield from (Location(cell) for _, cell in fixed)

    def figures(
        self, rows: Iterable[int], outcome: Outcome
    ) -> Iterator[tuple[str, Cell, JsonValue]]:
        """The address, the cell and the `value` at each of the `locations`."""
        in_rows, fixed = _cells_of(self.page)
        listed = ((cell.address(row), cell) for row in rows for cell in in_rows)
        for address, cell in chain(listed, fixed):
            yield address, cell, self._value(address, cell, outcome)

    def value(self, location: Location, outcome: Outcome) -> JsonValue:
        """An entry is as of now; a calculated cell is as of the outcome."""
        return self._value(location.address, location.cell, outcome)

    def _value(self, address: str, cell: Cell, outcome: Outcome) -> JsonValue:
        if cell.is_entered:
            return self.values.get(address)
        if address in self.overrides:
            value: JsonValue = self.overrides[address]["value"]
            return value
        return outcome.value(address)


@lru_cache(maxsize=256)
def _cells_of(page: Page) -> tuple[list[Cell], list[tuple[str, Cell]]]:
    """Those of its list's rows, and the fixed ones with their addresses."""
    cells = list(page.cells())
    return [c for c in cells if c.in_rows], [(c.address(), c) for c in cells if not c.in_rows]


@Prepared
def page_states(filing_id: int) -> QuerySet[FilingPage, tuple[str, bool, bool]]:
    pages = FilingPage.objects.filter(filing=filing_id)
    return pages.values_list("code", "has_entries", "not_applicable")


@Prepared
def _page(filing_id: int, code: str) -> QuerySet[Filing, Any]:
    """One query, so that the revision is that of the values."""
    return (
        Filing.objects.filter(pk=filing_id)
        .annotate(own=FilteredRelation("pages", condition=Q(pages__code=code)))
        .values_list("revision", "supplied", "own__values", "own__overrides", "own__not_applicable")
    )


def get_page(filing: Filing, code: str) -> StoredPage:
    try:
        page = filing.rulebook.page(code)
    except ValueError as error:
        raise Http404(str(error)) from error
    if (stored := _page.first(filing.pk, page.code)) is None:
        raise Filing.DoesNotExist("The filing has been discarded.")
    revision, supplied, values, overrides, not_applicable = stored
    values = values or {}
    values.update((at, value) for at, value in supplied.items() if at.startswith(f"{page.code}:"))
    return StoredPage(page, revision, values, overrides or {}, bool(not_applicable))


def locate_or_404(filing: Filing, address: str) -> Location:
    try:
        return filing.rulebook.locate(address)
    except ValueError as error:
        raise Http404(str(error)) from error
