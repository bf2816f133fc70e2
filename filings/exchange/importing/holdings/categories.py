"""Fills LR002: each category, the agency bonds and the number of issuers."""

from collections import defaultdict
from operator import attrgetter

from calculations import Filing
from calculations.engine.arithmetic import whole_dollars
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.values import dollars
from calculations.rulebook.designations import CATEGORIES, EXEMPT, category_line
from filings.exchange.importing.holdings.issuers import Issuer, total_of
from filings.exchange.importing.holdings.reading import Bond, Portfolio
from filings.exchange.importing.plan import Plan, StoredHolding, counted

BONDS_PAGE = "LR002"
ISSUERS = f"{BONDS_PAGE}.issuers.value"
_AGENCY = f"{BONDS_PAGE}.agency.value"
_THIN = f"{BONDS_PAGE}.thin_tranches.clo"
OF_WHICH = (_AGENCY, _THIN)  # their bonds stand on a category line too


def _cell(term: str, category: str, column: str) -> str:
    return f"{BONDS_PAGE}.{category_line(term, category)}.{column}"


def _term_cells(term: str) -> list[str]:
    return [_cell(term, c, column) for c in (EXEMPT, *CATEGORIES) for column in ("value", "clo")]


class Categories:
    """The figure that the file gives each cell, and what stands behind it."""

    def __init__(self, portfolio: Portfolio, issuers: list[Issuer], rulebook: Rulebook) -> None:
        self._columns = portfolio.columns
        self._figures: dict[str, int] = {}
        self._behind: dict[str, list[StoredHolding]] = {}
        for key, bonds in _bonds_by_cell(portfolio.bonds, _THIN in rulebook.cells).items():
            self._figures[key] = int(whole_dollars(total_of(bonds)))
            self._behind[key] = [
                (b.cusip, b.description or b.issuer, b.category, f"{b.amount:f}", b.row)
                for b in sorted(bonds, key=attrgetter("amount"), reverse=True)
            ]

        sized = list(filter(None, map(Issuer.without_agency_bonds, issuers)))
        if sized:
            self._figures[ISSUERS] = len(sized)
            self._behind[ISSUERS] = [
                (issuer.prefix, issuer.title, "", f"{issuer.total:f}", issuer.bonds[0].row)
                for issuer in sorted(sized, key=attrgetter("total"), reverse=True)
            ]
        self._summary = (
            f"Read {counted(len(portfolio.bonds), 'bond')} carried at "
            f"${dollars(portfolio.total)}, with {counted(len(sized), 'issuer')} "
            "for the size factor."
        )

    def fill(self, plan: Plan, current: Filing) -> None:
        plan.summary = self._summary
        for key in (*_covered(plan, self._columns, current), ISSUERS):
            address = current.rulebook.cells[key].address()
            plan.values[address] = self._figures.get(key)
            if key in self._behind:
                plan.holdings[address] = self._behind[key]


def _bonds_by_cell(bonds: list[Bond], has_clo_column: bool) -> dict[str, list[Bond]]:
    alike: dict[tuple[str, frozenset[str]], list[Bond]] = defaultdict(list)
    for bond in bonds:
        alike[bond.category, bond.flags].append(bond)
    behind: dict[str, list[Bond]] = defaultdict(list)
    for (category, flags), group in alike.items():
        term = "short" if "short_term" in flags else "long"
        column = "clo" if has_clo_column and "clo" in flags else "value"
        behind[_cell(term, category, column)] += group
        for flag, key in (("agency", _AGENCY), ("thin_tranche", _THIN)):
            if flag in flags:
                behind[key] += group
    return behind


def _covered(plan: Plan, columns: dict[str, str], current: Filing) -> list[str]:
    """The cells that the file speaks for. Those that it has no column for stay as they are."""
    cells = current.rulebook.cells
    keys = _term_cells("long")
    for column, what, own in (
        ("short_term", "short-term bonds", _term_cells("short")),
        ("agency", "agency bonds", [_AGENCY]),
        ("thin_tranche", "thin tranches", [_THIN]),
    ):
        # With no CLO marked, every bond goes in the first column, and no tranche can be thin.
        if column in columns or (column == "thin_tranche" and "clo" not in columns):
            keys += own
        elif any(key in cells and Location(cells[key]) in current.values for key in own):
            plan.notes.append(
                f"No column marks {what}, so those already entered stay as they are, "
                "and the number of issuers does not allow for them."
                if column != "thin_tranche"
                else f"No column marks {what}, so those already entered stay as they are."
            )
    if _THIN in cells and not columns.keys() & {"clo", "thin_tranche"}:
        plan.notes.append("No column marks CLOs, so every bond counts as other than a CLO.")
    return [key for key in keys if key in cells]
