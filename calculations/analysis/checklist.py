"""What a filing still needs that the annual statement cannot give, the heaviest first."""

from dataclasses import asdict, dataclass
from typing import Any

from calculations.engine.cells import Location
from calculations.engine.filing import Filing
from calculations.engine.result import Result


@dataclass(frozen=True)
class Item:
    code: str
    title: str
    detail: str
    address: str
    amount: int | None  # the statement's figure that shows the company has such business
    weight: int | None  # roughly how far ACL could move

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)


def checklist(filing: Filing) -> list[Item]:
    issuers = filing.rulebook.cells.get("LR002.issuers.value")
    if issuers is None or Location(issuers) in filing.values:
        return []
    result = filing.calculate()
    if not result.amount("LR002.subject_to_size.rbc"):
        return []
    supposed = filing.changed({issuers.address(): 500}).calculate()
    control = "authorized_control_level"
    return [
        Item(
            "issuer-count",
            "Count the bond issuers",
            "Enter the number of issuers. Until then the highest size factor applies.",
            issuers.address(),
            int(result.amount("LR002.gross.value")),
            supposed.summary[control] - result.summary[control],
        )
    ]


def filed_figures(result: Result) -> dict[str, Any] | None:
    """The statement's own TAC and ACL beside this report's, or None if neither is entered.

    Each of the two has `statement`, `report`, `difference` (report less statement) and `address`.
    The first and third are None for one that is not entered. `year` is the statement's, if known.
    """
    cells = result.rulebook.cells
    if "CONTROL.statement_year.statement" not in cells:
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
    year = str(result.at(Location(cells["CONTROL.statement_year.statement"])))
    return {"year": int(year) if year.isascii() and year.isdigit() else None, **figures}
