"""LR019 Health Premiums."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    charge,
    factor,
    is_blank,
    least,
    not_negative,
    own,
    ref,
    total,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import FACTOR
from calculations.rulebook.columns import requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import earned_premium, in_part, rest_of
from calculations.rulebook.pages.liabilities import lr019_checks

_COLUMNS = (
    Column("value", "1", "Earned Premium"),
    Column("first_tier", "first_tier", "Within the First Tier"),
    Column("factor", "factor", "Factor", FACTOR),
    Column("excess_factor", "excess_factor", "Factor Above the Tier", FACTOR),
    requirement("2"),
)
_OWN_COLUMN = {"individual_medical": 3, "group_medical": 5, "group_federal": 13}
# Schedule H's columns that several lines share. The first line, which no other is dearer than,
# takes whatever the others leave.
_SHARED_COLUMNS = {
    (7,): ("individual_supplement", "group_supplement"),
    (9, 11): ("individual_dental", "group_dental"),
    (19,): ("disability_credit_monthly", "disability_credit_reserved", "disability_credit_single"),
    (21,): (
        "disability_noncancellable",
        "disability_other",
        "disability_group_long_term",
        "disability_group_short_term",
    ),
    (23,): ("care_noncancellable", "care_other"),
}
_MEDICAID, _OTHER_HEALTH = 17, 25
_COVERAGES = {
    "medical": "Usual and Customary Major Medical and Hospital (to LR020)",
    "supplement": "Medicare Supplement (to LR020)",
    "dental": "Dental and Vision (to LR020)",
    "part_d": "Stand-Alone Medicare Part D Coverage (to LR020)",
    "part_d_benefits": "Supplemental Benefits within Stand-Alone Part D (Claims Incurred)",
    "pass_through": "Medicaid Pass-Through Payments Reported as Premium",
    "indemnity": "Hospital Indemnity and Specified Disease \u2020",
    "accidental_death": "Accidental Death and Dismemberment \u2021",
    "accident": "Other Accident",
    "stop_loss": "Stop Loss and Minimum Premium",
    "federal": "Federal Employees Health Benefit Plan (see LR021)",
}
_LIMITED = ("part_d_benefits", "pass_through", "indemnity", "accidental_death", "accident")
_INDIVIDUAL = ("medical", "supplement", "dental", "part_d", *_LIMITED)
_GROUP = ("medical", "dental", "stop_loss", "supplement", "part_d", *_LIMITED, "federal")
_DISABILITY = {
    "noncancellable": "Noncancellable Disability Income - Individual Morbidity",
    "other": "Other Disability Income - Individual Morbidity",
    "credit_monthly": "Disability Income - Credit Monthly Balance Plans",
    "group_long_term": "Disability Income - Group Long-Term",
    "credit_reserved": "Disability Income - Credit Single Premium with Additional Reserves",
    "credit_single": "Disability Income - Credit Single Premium without Additional Reserves",
    "group_short_term": "Disability Income - Group Short-Term",
}
DISABILITY_LINES = tuple(f"disability_{kind}" for kind in _DISABILITY)


def define(blank: Blank) -> None:
    page = blank.add_page("LR019", "Health Premiums", Group.INSURANCE, _COLUMNS)
    page.numbers_recalled = True

    def premium(name: str, caption: str) -> Line:
        return page.line(str(len(page.lines) + 1), name, caption, value=_premium(name))

    page.heading("Medical Insurance Premiums - Individual Morbidity")
    for coverage in _INDIVIDUAL:
        premium(f"individual_{coverage}", _COVERAGES[coverage])
    page.heading("Medical Insurance Premiums - Group and Credit Morbidity")
    for coverage in _GROUP:
        premium(f"group_{coverage}", _COVERAGES[coverage])
    page.heading("Disability Income Premium \u00a7")
    for kind, caption in _DISABILITY.items():
        premium(f"disability_{kind}", caption)
    page.heading("Long-Term Care")
    _flat(premium("care_noncancellable", "Noncancellable Long-Term Care - Rate Risk"), "care")
    premium("care_other", "Other Long-Term Care (to LR023)")
    page.heading("Other")
    premium("asc", "Administrative Services Contract Business Reported as Premium")
    premium("carve_out", "Workers' Compensation Carve-Out (see LR021)")
    _flat(premium("other", "Other Health"), "other")
    _medical_charges(page)
    _disability_charges(page)
    page.total("33", "total", "Total Earned Premiums", page.lines, columns=["value", "rbc"])
    page["total"].source = "Sum of Lines (1) through (32)"

    page.heading("Amounts That the Charges Need")
    reserves = "Additional Reserves for Credit Disability Plans"
    in_exhibit = statement("Exhibit 6", line="2", column="10", part=True)
    page.line("34", "credit_reserves", reserves, value=in_exhibit)
    page.line("35", "prior_credit_reserves", f"{reserves}, Prior Year", value=manual())
    page.line(
        "36",
        "retained_risk",
        "Maximum Retained Risk for Any Single Accidental Death Claim \u2021",
        value=manual(note="After reinsurance. Blank takes the largest add-on."),
    )
    lr019_checks.define(page)
    page.footnotes += [
        "\u2020 A flat amount is added once, on the first of the two lines that has premium.",
        "\u2021 Individual and group premium share one first tier. A capped multiple of the "
        "retained risk is added once. The number of line (36) is rbcsite's.",
        "\u00a7 Lines (21) and (22) share one first tier, and lines (23) to (27) another, each "
        "used up in line order. Line (25) is charged net of the rise from line (35) to line (34).",
    ]


def _premium(name: str) -> CellSpec:
    if name in _OWN_COLUMN:
        return earned_premium(_OWN_COLUMN[name])
    for columns, (first, *others) in _SHARED_COLUMNS.items():
        if name == first:
            return rest_of(earned_premium(*columns), (f"LR019.{n}.value" for n in others))
        if name in others:
            return in_part(earned_premium(*columns))
    return in_part(earned_premium(_MEDICAID if name.endswith("pass_through") else _OTHER_HEALTH))


def _flat(line: Line, coverage: str) -> None:
    line.put(factor=factor(f"health_premium.{coverage}"), rbc=charge(own("value"), own("factor")))


def _share_tier(limit: str, charged: list[tuple[Line, Expr, str]]) -> None:
    """Each line, given with its base and its factors' key, takes what is left of the first tier."""
    room: Expr = factor(f"health_tier.{limit}")
    for line, base, key in charged:
        line.put(
            first_tier=least(not_negative(base), room),
            factor=factor(f"health_premium.{key}"),
            excess_factor=factor(f"health_excess.{key}"),
            rbc=own("first_tier") * own("factor")
            + charge(base - own("first_tier"), own("excess_factor")),
        )
        room = room - line["first_tier"]


def _add_once(individual: Line, group: Line, amount: Expr) -> None:
    on_individual = individual["value"] > 0
    on_group = ~on_individual & (group["value"] > 0)
    for line, applies in ((individual, on_individual), (group, on_group)):
        formula = line.cells["rbc"].formula
        assert formula is not None
        line.put(rbc=formula + when(applies, amount, 0))


def _medical_charges(page: Page) -> None:
    def both(coverage: str) -> tuple[Line, Line]:
        return page[f"individual_{coverage}"], page[f"group_{coverage}"]

    for coverage in ("part_d_benefits", "pass_through", "indemnity", "accident"):
        for line in both(coverage):
            _flat(line, coverage)
    for line in both("part_d_benefits"):
        line.put(value=manual(note="Enter claims incurred, not premium."))
    _add_once(*both("indemnity"), factor("health_add_on.indemnity"))
    _share_tier("stop_loss", [(page["group_stop_loss"], own("value"), "stop_loss")])

    deaths = both("accidental_death")
    _share_tier("accidental_death", [(line, own("value"), "accidental_death") for line in deaths])
    retained, cap = ref("LR019.retained_risk.value"), factor("health_add_on.retained_cap")
    multiple = charge(retained, factor("health_add_on.retained_multiple"))
    _add_once(*deaths, when(is_blank(retained), cap, least(multiple, cap)))
    premium = total(not_negative(line["value"]) for line in deaths)
    page.warning(
        "retained-risk-missing",
        retained,
        is_blank(retained) & (premium > 0),
        "Accidental death premium of {premium} has no maximum retained risk, "
        "so it takes the largest add-on, ${cap}.",
        premium=premium,
        cap=cap,
    )


def _disability_charges(page: Page) -> None:
    rise = ref("LR019.credit_reserves.value") - ref("LR019.prior_credit_reserves.value")
    bases = {"disability_credit_reserved": own("value") - rise}
    charged = [(page[name], bases.get(name, own("value")), name) for name in DISABILITY_LINES]
    _share_tier("individual_disability", charged[:2])
    _share_tier("group_disability", charged[2:])
