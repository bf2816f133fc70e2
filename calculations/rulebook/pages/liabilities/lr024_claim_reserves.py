"""LR024 Health Claim Reserves, which also totals the health pages."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, manual, statement
from calculations.engine.formulas import charge, factor, own, ref
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group

_COLUMNS = (
    Column("value", "1", "Statement Value"),
    Column("carve_out", "2", "Less Workers' Compensation Carve-Out"),
    Column("net", "3", "RBC Subtotal"),
    factor_column(),
    requirement("4"),
)
_RESERVE = statement("Exhibit 6", part=True, note="Disability and long-term care claim reserves.")
_INDIVIDUAL = {
    "collective": "Collectively Renewable",
    "noncancellable": "Noncancellable",
    "guaranteed": "Guaranteed Renewable",
    "stated_reasons": "Non-Renewable for Stated Reasons Only",
    "accident": "Other Accident Only",
    "other": "All Other",
}


def define(blank: Blank) -> None:
    page = blank.add_page("LR024", "Health Claim Reserves", Group.INSURANCE, _COLUMNS)
    page.numbers_recalled = True

    page.heading("Individual Claim Reserves")
    lines = [_reserve(page, name, caption, _RESERVE) for name, caption in _INDIVIDUAL.items()]
    individual = _charged(page, "individual", "Total Individual Claim Reserves", lines)

    page.heading("Group and Credit Claim Reserves")
    lines = [_reserve(page, name, name.title(), _RESERVE) for name in ("group", "credit")]
    subtotal = page.total("12", "group_subtotal", "Subtotal", lines)
    group = _charged(page, "group", "Total Group and Credit Claim Reserves", [subtotal])

    page.heading("Total Health RBC")
    reserves = page.total("16", "reserves", "Claim Reserves", [individual, group], columns=["rbc"])
    others = page.line(
        "17",
        "other_pages",
        "Premium, Underwriting and Long-Term Care Risk",
        rbc=ref("LR019.total.rbc")
        + ref("LR020.total.combined")
        + ref("LR021.total.rbc")
        + ref("LR023.total.rbc"),
    )
    page.total("18", "total", "Total Health RBC", [reserves, others])
    page.footnotes.append("The numbers of lines other than (9), (15) and (18) are rbcsite's.")


def _reserve(page: Page, name: str, caption: str, amount: CellSpec) -> Line:
    return page.line(
        str(len(page.lines) + 1),
        name,
        caption,
        value=amount,
        carve_out=manual(note="The part that is charged on LR021."),
        net=own("value") - own("carve_out"),
    )


def _charged(page: Page, block: str, caption: str, reserves: list[Line]) -> Line:
    modco = "Modified Coinsurance"
    assumed = _reserve(page, f"{block}_assumed", f"Plus {modco} Assumed Reserves", manual())
    ceded = _reserve(page, f"{block}_ceded", f"Less {modco} Ceded Reserves", manual())
    number = str(len(page.lines) + 1)
    line = page.total(number, f"{block}_total", caption, [*reserves, assumed], less=[ceded])
    line.put(factor=factor("claim_reserves.health"), rbc=charge(own("net"), own("factor")))
    return line
