"""LR038 to LR041."""

from decimal import Decimal

import pytest

import calculations
from calculations.rulebook.samples import sample_document
from tests.formula import calculate

# C-1o of 400,000 and 3% operational risk make an ACL of 206,000.
RISKS = {"LR031:44:1": 400_000, "LR031:12:1": 0, "LR031:21:1": 0}


@pytest.mark.parametrize(
    ("line", "amount", "additional", "after"),
    [
        (1, 428_571, 300_000, 257_500),  # to C-1cs: 3-4-5, then 500,000 x 1.03 / 2
        (2, 5_000_000, 100_000, 257_500),  # to C-0, outside the root: 400,000 + 100,000
        (3, 5_000_000, 100_000, 257_500),
        (4, 5_000_000, 100_000, 257_500),
        (5, 1_000_000, 30_000, 221_450),
        (7, 2_000_000, 200_000, 309_000),  # to C-1o itself
        (2, -5_000_000, 0, 206_000),
    ],
)
def test_each_extra_charge_goes_through_the_covariance(line, amount, additional, after):
    result = calculate({f"LR038:{line}.2:1": amount}, overrides=RISKS)
    shown = [result[f"LR039:{line}.99:{column}"] for column in (2, 3, 4)]
    assert shown == [additional, 206_000, after]


def test_the_companys_own_amounts_come_from_its_pages():
    result = calculate({"LR017:24:1": 700, "LR038:3.2:1": 300})
    assert (result["LR039:3.1:1"], result["LR039:3.99:2"]) == (700, 20)


def test_the_shortfall_stays_in_the_tested_control_level():
    result = calculate(overrides=RISKS | {"LR031:73:1": 50_000})
    assert result["LR039:1.99:3"] == result["LR039:1.99:4"] == 231_000


def test_each_capital_test_stands_alone():
    capital = {"LR033:1:1": 10_000, "LR033:3:1": 400, "LR033:4:1": 200, "LR033:7:1": 200}
    others = {"LR033:11.1:1": 900, "LR038:9.2:1": 100, "LR038:10.1:1": 50, "LR038:10.2:1": 20}
    result = calculate(capital | others)
    # Capital is 10,400, less 0.25 x 800 of dividends, or 1,000 of notes, or 70 paid in.
    assert [result[f"LR040:{test}.99:4"] for test in (1, 2, 3)] == [10_200, 9_400, 10_330]


def test_risk_adjustment_moves_capital_both_ways():
    values = {"LR033:1:1": 10_000, "LR041:1:1": 2_400, "LR041:2:1": 800}
    result = calculate(values, overrides={"LR031:75:1": 2_000})
    # (2,400 - 800) x 25% x 0.5 = 200
    shown = [result[f"LR041:{line}:2"] for line in (6, 7, 8, 9)]
    assert shown == [9_800, Decimal("4.9"), 10_200, Decimal("5.1")]


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
def test_nothing_on_these_pages_alters_the_filed_figures(edition):
    filing = calculations.load(sample_document(edition))
    entries = {
        cell.address(): 10**12
        for page in ("LR038", "LR039", "LR040", "LR041")
        for cell in filing.rulebook.pages[page].cells()
        if cell.is_entered
    }
    assert filing.changed(entries).calculate().summary == filing.calculate().summary
