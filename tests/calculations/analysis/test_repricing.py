"""A study works from signed results. It must give what calculating afresh would."""

from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from calculations import load
from calculations.analysis.probe import cells_behind
from calculations.analysis.repricing import can_reprice, summary_under
from calculations.analysis.what_if import WhatIf
from calculations.engine.blank import COVARIANCE, Blank
from calculations.engine.cells import Column, Location, manual
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition
from calculations.engine.entries import Override
from calculations.engine.expressions import expr
from calculations.engine.recorded import Recorded
from calculations.rulebook.samples import sample_document


def recorded(filing):
    result = filing.calculate()
    overridden = [at.address for at in result.displaced]
    return Recorded(filing.rulebook, result.cells_by_page.__getitem__, overridden)


def varied(sample, chance):
    """With some entries dropped, and overrides anywhere on the way to the summary."""
    rulebook, share = sample.rulebook, chance.choice([0.3, 0.9, 1])
    behind = cells_behind(rulebook, *rulebook.summary)
    numbers = [cell for cell in rulebook.program.order if cell in behind and cell.type.numeric]
    overrides = {}
    for cell in chance.choices(numbers, k=chance.choice([0, 3, 40])):
        row = cell.line.page.row_numbers[chance.choice([0, 150])] if cell.in_rows else None
        overrides[Location(cell, row)] = Override(Decimal(chance.randint(0, 9)), "A test")
    values = {at: value for at, value in sample.values.items() if chance.random() < share}
    return replace(sample, values=values, overrides=overrides)


@pytest.mark.parametrize(
    ("edition", "proposals", "share_of_factors"),
    [
        ("life-2025", ["2021-10-L", "2025-13-L"], 0),
        ("life-2025", ["long-horizon-equity"], 0.05),
        ("life-2025", [], 0.5),
        ("health-2018", [], 1),
    ],
)
def test_it_equals_a_fresh_calculation(edition, proposals, share_of_factors):
    sample, chance = load(sample_document(edition)), Random(share_of_factors)
    factors = {
        name: factor.value * Decimal("1.1")
        for name, factor in sample.rulebook.factors.items()
        if chance.random() < share_of_factors
    }
    what_if, moved = WhatIf(proposals, factors), 0
    for _ in range(12):
        filing = varied(sample, chance)
        fresh = what_if.over(filing)
        expected = fresh.calculate().summary
        assert can_reprice(filing.rulebook, fresh.rulebook)
        assert summary_under(fresh.rulebook, recorded(filing)) == expected
        moved += expected != filing.calculate().summary
    assert moved


def test_an_override_stands_where_a_proposal_changes_the_formula():
    sample = load(sample_document("life-2025"))
    address = sample.rulebook.address_of("LR031.acl.rbc")
    filing = sample.changed(overrides={address: {"value": 1234, "reason": "Ordered"}})
    proposed = WhatIf(["2025-13-L"]).rulebook(sample.rulebook)
    assert summary_under(proposed, recorded(filing))["authorized_control_level"] == 1234


def with_one_cell(content):
    blank = Blank(2025)
    blank.set_rule(COVARIANCE, lambda: expr(0))
    page = blank.add_page("P1", "Page", "Group", [Column("amount", "1", "Amount")])
    page.entry("1", "a", "A", content)
    return Rulebook(Edition("life-test", "Test", 2025, ()), (), blank, {})


def test_a_result_cannot_stand_for_its_entries_if_a_default_or_a_kind_changes():
    kinds = [manual(), manual(default=Decimal(3)), manual(default=Decimal(4)), expr(3)]
    for old in kinds:
        for new in kinds:
            assert can_reprice(with_one_cell(old), with_one_cell(new)) == (old is new)
