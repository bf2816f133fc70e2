"""Fills LR002: each category, the agency bonds and the number of issuers."""

from collections import defaultdict

from calculations import Filing
from calculations.engine.arithmetic import whole_dollars
from calculations.engine.cells import Location
from calculations.engine.values import dollars
from calculations.rulebook.designations import CATEGORIES, EXEMPT, category_line
from filings.exchange.importing.holdings.issuers import group_by_issuer, total_of
from filings.exchange.importing.holdings.reading import Bond, Portfolio
from filings.exchange.importing.plan import Holding, Plan, counted

BONDS_PAGE = "LR002"
ISSUERS = f"{BONDS_PAGE}.issuers.value"
_AGENCY = f"{BONDS_PAGE}.agency.value"
_THIN = f"{BONDS_PAGE}.thin_tranches.clo"
OF_WHICH = (_AGENCY, _THIN)  # their bonds stand on a category line too


def _cell(term: str, category: str, column: str) -> str:
    return f"{BONDS_PAGE}.{category_line(term, category)}.{column}"


def _term_cells(term: str) -> list[str]:
    return [_cell(term, c, column) for c in (EXEMPT, *CATEGORIES) for column in ("value", "clo")]


def fill_categories(plan: Plan, portfolio: Portfolio, current: Filing) -> None:
    cells = current.rulebook.cells
    behind = _bonds_by_cell(portfolio.bonds, has_clo_column=_THIN in cells)
    for key in _covered(plan, portfolio, current):
        address, bonds = cells[key].address(), behind.get(key)
        plan.values[address] = int(whole_dollars(total_of(bonds))) if bonds else None
        if bonds:
            plan.holdings[address] = [
                Holding(b.cusip, b.description or b.issuer, b.category, f"{b.amount:f}", b.row)
                for b in sorted(bonds, key=lambda bond: -bond.amount)
            ]

    sized = [b for b in portfolio.bonds if b.category != EXEMPT and "agency" not in b.flags]
    issuers = [(total_of(issuer.bonds), issuer) for issuer in group_by_issuer(sized)]
    plan.values[cells[ISSUERS].address()] = len(issuers) or None
    plan.holdings[cells[ISSUERS].address()] = [
        Holding(issuer.prefix, issuer.title, "", f"{amount:f}", issuer.bonds[0].row)
        for amount, issuer in sorted(issuers, key=lambda pair: -pair[0])
    ]
    plan.summary = (
        f"Read {counted(len(portfolio.bonds), 'bond')} carried at "
        f"${dollars(total_of(portfolio.bonds))}, with {counted(len(issuers), 'issuer')} "
        "for the size factor."
    )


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


def _covered(plan: Plan, portfolio: Portfolio, current: Filing) -> list[str]:
    """The cells that the file speaks for. Those that it has no column for stay as they are."""
    cells, columns = current.rulebook.cells, portfolio.columns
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
