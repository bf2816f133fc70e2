"""The annual statement's own TAC and ACL, beside the report's."""

from typing import Any

from calculations.engine.cells import Location
from calculations.engine.result import Result
from calculations.rulebook.pages.counterparties.control_filed import STATEMENT_YEAR


def filed_figures(result: Result) -> dict[str, Any] | None:
    """The statement's own TAC and ACL beside this report's, or None if neither is entered.

    Each of the two has `statement`, `report`, `difference` (report less statement) and `address`.
    The first and third are None for one that is not entered. `year` is the statement's, if known.
    """
    cells = result.rulebook.cells
    if STATEMENT_YEAR not in cells:
        return None
    figures: dict[str, Any] = {}
    for name, line in (("total_adjusted_capital", "tac"), ("authorized_control_level", "acl")):
        cell = cells[f"CONTROL.filed_{line}.statement"]
        filed = None if result.at(Location(cell)) is None else int(result.amount(cell.key))
        ours = result.summary[name]
        figures[name] = {
            "statement": filed,
            "report": ours,
            "difference": None if filed is None else ours - filed,
            "address": cell.address(),
        }
    if all(figure["statement"] is None for figure in figures.values()):
        return None
    year = str(result.at(Location(cells[STATEMENT_YEAR])))
    return {"year": int(year) if year.isascii() and year.isdigit() else None, **figures}
