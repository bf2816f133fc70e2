"""LR024 Health Claim Reserves, which also totals the health pages."""

from dataclasses import replace

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, manual
from calculations.engine.formulas import charge, factor, not_negative, own, ref
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import in_part, rest_of, summed
from calculations.rulebook.pages.signs import doubt_negative

_COLUMNS = (
    Column("value", "1", "Statement Value"),
    Column("carve_out", "2", "Less Workers' Compensation Carve-Out"),
    Column("net", "3", "RBC Subtotal"),
    factor_column(),
    requirement("4"),
)
_RESERVES = replace(
    summed("Exhibit 6", [16], [11, 12]), note="Disability and long-term care claim reserves."
)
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
    lines = [_reserve(page, name, caption, _amount(name)) for name, caption in _INDIVIDUAL.items()]
    individual = _charged(page, "individual", "Total Individual Claim Reserves", lines)

    page.heading("Group and Credit Claim Reserves")
    lines = [_reserve(page, name, name.title(), _amount(name)) for name in ("group", "credit")]
    subtotal = page.total("12", "group_subtotal", "Subtotal", lines)
    group = _charged(page, "group", "Total Group and Credit Claim Reserves", [subtotal])
    _check_carve_out(page, individual, group)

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


def _amount(name: str) -> CellSpec:
    """The exhibit is by product. Every line takes one factor, so All Other takes what is left."""
    if name == "credit":
        return summed("Exhibit 6", [16], [10])
    if name != "other":
        return in_part(_RESERVES)
    return rest_of(_RESERVES, (f"LR024.{n}.value" for n in (*_INDIVIDUAL, "group") if n != name))


def _reserve(page: Page, name: str, caption: str, amount: CellSpec) -> Line:
    line = page.line(
        str(len(page.lines) + 1),
        name,
        caption,
        value=amount,
        carve_out=manual(note="The part that is charged on LR021."),
        net=own("value") - own("carve_out"),
    )
    value, carve_out = line["value"], line["carve_out"]
    for code, entry in (("reserve", value), ("carve-out", carve_out)):
        doubt_negative(page, code, entry, "reverses its effect on the total")
    page.error(
        "carve-out-exceeds-reserve",
        carve_out,
        carve_out > not_negative(value) + 1,
        "The carve-out of {carve_out} is more than the reserve that it is part of, {value}.",
        carve_out=carve_out,
        value=value,
    )
    return line


def _charged(page: Page, block: str, caption: str, reserves: list[Line]) -> Line:
    modco = "Modified Coinsurance"
    assumed = _reserve(page, f"{block}_assumed", f"Plus {modco} Assumed Reserves", manual())
    ceded = _reserve(page, f"{block}_ceded", f"Less {modco} Ceded Reserves", manual())
    number = str(len(page.lines) + 1)
    line = page.total(number, f"{block}_total", caption, [*reserves, assumed], less=[ceded])
    line.put(factor=factor("claim_reserves.health"), rbc=charge(own("net"), own("factor")))
    page.error(
        f"{block}-ceded-exceeds-reserves",
        ceded["value"],
        (ceded["net"] > 0) & (line["net"] < -len(reserves) - 1),
        "Reserves ceded of {ceded} are more than those held and assumed, {held}. Under modified "
        "coinsurance you still hold them, so enter them on the lines above too.",
        ceded=ceded["net"],
        held=line["net"] + ceded["net"],
    )
    return line


def _check_carve_out(page: Page, individual: Line, group: Line) -> None:
    """What leaves this page must be charged on LR021."""
    removed = individual["carve_out"] + group["carve_out"]
    charged = ref("LR021.carve_out_reserves.value")
    page.error(
        "carve-out-not-charged",
        charged,
        (removed > 0) & (charged <= 0),
        "LR024 takes off carve-out reserves of {removed}, but LR021 charges none. "
        "Enter them on LR021, or clear them on LR024.",
        removed=removed,
    )
    page.warning(
        "carve-out-exceeds-charged",
        charged,
        (charged > 0) & (removed > charged + 2),
        "LR024 takes off carve-out reserves of {removed}, but LR021 charges only {charged}.",
        removed=removed,
        charged=charged,
    )
