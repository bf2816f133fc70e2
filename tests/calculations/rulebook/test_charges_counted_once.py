"""Every charge reaches LR031 exactly once, and LR030 at most once.

Each of a page's charges is raised by its own random amount, all in one filing. A charge that is
lost or doubled would leave the totals out by that amount.
"""

import random

import pytest

import calculations
from calculations.engine.cells import Location
from calculations.engine.expressions import references
from calculations.engine.values import MONEY
from calculations.rulebook.groups import Group
from calculations.rulebook.samples import sample_document
from tests.formula import overridden

RISK_GROUPS = {
    Group.ASSETS, Group.AFFILIATES, Group.INSURANCE, Group.MARKET, Group.BUSINESS,
    Group.REINSURANCE,
}  # fmt: skip
# Charges that stand in a column not named `rbc`.
OTHER_CHARGES = (
    "LR014.row.credit",
    "LR014.naic_1_to_5.credit",
    "LR014.naic_6.credit",
    "LR014.total.credit",
    "LR015.row.credit",
    "LR015.total.credit",
    "LR020.total.combined",
)
CREDITS = ("ceded.rbc", "LR014.", "LR015.", "LR026.", "LR045.")
NOT_CHARGES = (
    *("LR002.long_exempt.", "LR002.short_exempt."),  # line 23 takes them out again
    "LR002.agency.",  # a part of NAIC 1, shown to keep it out of the size factor
    "LR026.health.",  # only limits the credit
    "LR027.phase_1",  # replaces charges that are counted here
    *("LR027.phase_2_worked.", "LR027.market_worked."),  # see EITHER
    *("LR045.total.", "LR046.total."),  # the rows again
    *("LR047.", "LR048."),  # only crosschecked against the asset pages
)
# An entry here replaces a worksheet's result, so the charge is the line that holds either.
EITHER = {
    "LR027.phase_2_entered.rbc": "LR027.phase_2.rbc",
    "LR027.market_entered.rbc": "LR027.market_total.rbc",
}
UNTAXED = ("LR017.carryback.", "LR017.realizable.", "LR019.", "LR020.", "LR021.")
TAXED_AFTER_ALL = ("LR019.disability_", "LR019.care_")
# With these, nothing between a charge and LR031 scales it or replaces it.
NEUTRAL = {"LR002.size_factor.value": 1, "LR027.phase_1.rbc": 0}
INSURANCE = ("individual_life", "group_life", "longevity", "health", "stabilization")
TAXED_INSURANCE = (*INSURANCE[:3], "disability", "care", "claim_reserves", "stabilization")


def holds_rbc(cell):
    named = cell.column_name == "rbc" or cell.key in OTHER_CHARGES
    return named and cell.type is MONEY and cell.line.page.group in RISK_GROUPS


def charges_on(page, result):
    """Where an RBC amount first appears: the cells that are not worked from another one."""
    cells = result.rulebook.cells
    for cell in page.cells():
        read = [] if cell.formula is None else references(cell.formula)
        first = holds_rbc(cell) and not any(holds_rbc(cells[key]) for key in read)
        if first and not cell.key.startswith(NOT_CHARGES):
            rows = result.rows(page.code) if cell.in_rows else [None]
            yield from (Location(cells[EITHER.get(cell.key, cell.key)], row) for row in rows)


def totals(result):
    """All that LR031 and LR030 bring over. C-2's subtotal is not a sum, so its lines stand in."""
    others = [risk.name for risk in result.rulebook.risks if risk.name != "c2"]
    charged = [*(f"{risk}_pre_tax" for risk in others), *INSURANCE]
    taxed = [*(f"{risk}_total" for risk in others), *TAXED_INSURANCE]
    return [
        sum(result.amount(f"{page}.{line}.rbc") for line in lines)
        for page, lines in (("LR031", charged), ("LR030", taxed))
    ]


def raised(filing, result, amounts):
    values, overrides = {}, {}
    for at, amount in amounts.items():
        (values if at.cell.is_entered else overrides)[at.address] = (result.at(at) or 0) + amount
    return filing.changed(values, overridden(overrides)).calculate()


def is_taxed(key):
    return key.startswith(TAXED_AFTER_ALL) or not key.startswith(UNTAXED)


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
def test_every_charge_is_counted_once(edition):
    filing = calculations.load(sample_document(edition))
    neutral = {filing.rulebook.address_of(key): value for key, value in NEUTRAL.items()}
    # An entry on a modco line displaces the worksheet's figure, which has tests of its own.
    emptied = {at.address: None for at in filing.values if at.cell.line.page.code == "LR045-W"}
    filing = filing.changed(emptied, overridden(neutral))
    before = filing.calculate()
    draw = random.Random(0)
    expected, found, count = {}, {}, 0
    for page in filing.rulebook.pages.values():
        amounts = {at: draw.randint(1_000, 9_999) for at in charges_on(page, before)}
        if not amounts:
            continue
        signed = [
            (at.cell.key, -amount if any(mark in at.cell.key for mark in CREDITS) else amount)
            for at, amount in amounts.items()
        ]
        expected[page.code] = [
            sum(amount for _, amount in signed),
            sum(amount for key, amount in signed if is_taxed(key)),
        ]
        after = totals(raised(filing, before, amounts))
        found[page.code] = [new - old for new, old in zip(after, totals(before), strict=True)]
        count += len(amounts)
    assert count > 900
    assert found == expected
