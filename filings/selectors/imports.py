"""A filing's imports, and the bonds behind a cell."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import Http404

from calculations.engine.cells import Cell
from calculations.engine.expressions import references
from filings.exchange.importing.holdings.categories import BONDS_PAGE, ISSUERS, OF_WHICH
from filings.exchange.importing.plan import Holding
from filings.models import Filing, Role
from filings.models.imports import CellHoldings, HoldingsMapping, Import
from filings.selectors.access import require_role, visible_filings

LARGEST_KEPT = 5


def imports_of(user: User, filing: Filing) -> QuerySet[Import]:
    """These are the company's working papers, so a regulator does not see them."""
    require_role(user, filing.company_id, Role.VIEWER)
    return filing.imports.select_related("user").defer("content", "changes").order_by("-pk")


def get_import(user: User, filing: Filing, import_id: int) -> Import:
    found = imports_of(user, filing).filter(pk=import_id).first()
    if found is None:
        raise Http404("There is no such import.")
    return found


def last_statement(user: User, filing: Filing) -> Import | None:
    applied = imports_of(user, filing).filter(status=Import.Status.APPLIED)
    return applied.filter(kind=Import.Kind.STATEMENT).order_by("-touched_at").first()


def kept_mapping(company_id: int) -> dict[str, str]:
    kept = HoldingsMapping.objects.filter(company=company_id).first()
    return dict(kept.columns) if kept else {}


@dataclass
class Behind:
    """The holdings behind a cell: its own, or those of the lines that it adds up."""

    source: Import
    parts: list[CellHoldings]
    lists_issuers: bool

    @property
    def count(self) -> int:
        return sum(part.count for part in self.parts)

    @property
    def largest(self) -> list[Holding]:
        return _by_size(part.largest for part in self.parts)[:LARGEST_KEPT]

    @property
    def holdings(self) -> list[Holding]:
        return _by_size(part.holdings for part in self.parts)


def _by_size(stored: Iterable[list[Any]]) -> list[Holding]:
    holdings = (Holding(*holding) for part in stored for holding in part)
    return sorted(holdings, key=lambda holding: -holding.exact)


def holdings_behind(user: User, filing: Filing, cell: Cell, whole: bool = False) -> Behind | None:
    """From the holdings last applied and not undone. An amendment inherits its original's."""
    if cell.line.page.code != BONDS_PAGE:
        return None
    versions = visible_filings(user).filter(
        company=filing.company_id, year=filing.year, version__lte=filing.version
    )
    applied = Import.objects.filter(
        filing__in=versions, kind=Import.Kind.HOLDINGS, status=Import.Status.APPLIED
    )
    latest = applied.order_by("-filing__version", "-revision", "-touched_at")
    source = latest.defer("content", "changes", "report").first()
    if source is None:
        return None
    parts = source.holdings.filter(address__in=_entered_under(filing, cell))
    found = list(parts if whole else parts.defer("holdings"))
    return Behind(source, found, cell.key == ISSUERS) if found else None


def _entered_under(filing: Filing, cell: Cell) -> set[str]:
    """The cells of the page that a figure is made from, without any bond coming twice."""
    cells, seen, waiting = filing.rulebook.cells, set(), [cell.key]
    while waiting:
        key = waiting.pop()
        if key not in seen and key.startswith(f"{BONDS_PAGE}."):
            seen.add(key)
            formula = cells[key].formula
            waiting += references(formula) if formula is not None else []
    entered = {key for key in seen if cells[key].is_entered}
    return {cells[key].address() for key in (entered - {ISSUERS, *OF_WHICH}) or entered}
