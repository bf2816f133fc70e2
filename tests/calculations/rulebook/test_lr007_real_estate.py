import random
from decimal import Decimal

import pytest

from calculations import get_rulebook
from tests.formula import calculate, codes, row


def building(number=1, kind="investment", value=1_000_000, owed=None, fair=None):
    return row("LR007-W", number, c1="Example", class_=kind, c2=value, c3=owed, c4=fair)


def charge(proposals=(), **columns):
    return calculate(building(**columns), proposals=proposals)["LR007-W:0000001:10"]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({}, 110_000),
        ({"kind": "schedule_ba"}, 130_000),
        ({"fair": 5_000_000}, 110_000),  # the adopted weight of fair value is 0
        ({"owed": 400_000}, 147_000),  # 1,400,000 x 0.11 - 400,000 x 0.0175
        ({"owed": 9_000_000}, 450_000),  # 942,500 is capped at 45%
        ({"value": -1_000, "owed": 500_000}, 0),
        ({"value": 0, "owed": 500_000}, 0),
    ],
)
def test_adopted_charge(columns, expected):
    assert charge(**columns) == expected


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"kind": "schedule_ba"}, 100_000),
        ({"fair": 1_300_000}, 80_000),  # 0.10 x (1 - 2/3 x 0.3)
        ({"fair": 700_000}, 120_000),
        ({"fair": 0}, 166_667),  # zero is not blank
        ({"fair": 4_000_000}, 13_000),  # the factor stops at 0, and the floor holds
        ({"owed": 500_000, "fair": 1_950_000}, 111_250),  # 1,500,000 x 0.08 - 8,750
        ({"value": 1_000_005, "fair": 1_300_005}, 80_001),  # exactly 80,000.5
    ],
)
def test_fair_value_adjustment(columns, expected):
    assert charge(["2021-01-L"], **columns) == expected


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"owed": 500_000}, 210_000),  # 150,000 + 500,000 x 0.12
        ({"kind": "company_occupied"}, 150_000),
        ({"kind": "foreclosed", "owed": 500_000}, 330_000),  # 230,000 + 500,000 x 0.20
        ({"kind": "schedule_ba", "owed": 9_000_000}, 1_000_000),  # capped at the value
    ],
)
def test_factors_before_2021(columns, expected):
    assert charge(["pre-2021-factors"], **columns) == expected


def test_the_worksheet_feeds_each_class_and_lr031():
    values = building(1, "company_occupied") | building(2, "foreclosed", 2_000_000)
    values |= building(3, owed=400_000) | building(4, "schedule_ba")
    result = calculate(values | {"LR007:11:3": 7_000, "LR007:24:3": 500})
    assert [result[f"LR007:{line}:1"] for line in (7, 8, 9)] == [1_000_000, 400_000, 1_400_000]
    assert result["LR007:9:2"] == Decimal("0.105")  # 147,000 / 1,400,000
    assert result["LR031:34:1"] == 110_000 + 220_000 + 147_000 - 7_000
    assert result["LR031:35:1"] == 130_000 + 500


def test_an_empty_class_has_no_average_factor():
    assert calculate()["LR007:3:2"] is None


def test_a_property_with_no_class_counts_as_schedule_ba():
    result = calculate(building(kind=None))
    assert result["LR007:16:3"] == 130_000
    assert codes(result, "LR007") == ["LR007-W-row-incomplete"]


def test_negative_encumbrances_are_an_error():
    assert codes(calculate(building(owed=-1)), "LR007") == ["LR007-W-negative-encumbrances"]


@pytest.mark.parametrize(
    ("edition", "charges"),
    [
        ("life-2025", {17: 1_400, 18: 26_000, 19: 26_000, 20: 150_000}),
        ("life-2021", {17: 1_400, 18: 26_000, 19: 1_400, 20: 26_000, 21: 150_000}),
    ],
)
def test_tax_credit_investments(edition, charges):
    result = calculate({f"LR007:{line}:1": 1_000_000 for line in charges}, edition)
    assert {line: result[f"LR007:{line}:3"] for line in charges} == charges
    assert result["LR007:25:3"] == sum(charges.values())


@pytest.mark.parametrize(
    ("proposals", "floor", "cap"),
    [((), "0.013", "0.45"), (["2021-01-L"], "0.013", "0.45"), (["pre-2021-factors"], "0", "1")],
)
def test_a_propertys_charge_stays_within_its_floor_and_cap(proposals, floor, cap):
    dice = random.Random(7)
    kinds = ["company_occupied", "foreclosed", "investment", "schedule_ba", None]

    def amount():
        return dice.randint(0, 10 ** dice.randint(0, 10))

    held = {number: amount() * dice.choice([1, 1, 1, -1]) for number in range(1, 501)}
    values = {}
    for number, value in held.items():
        fair = dice.choice([None, amount(), -amount()])
        values |= building(number, dice.choice(kinds), value, amount(), fair)
    result = calculate(values, proposals=proposals)

    half = Decimal("0.5")
    for number, value in held.items():
        lowest, highest = (max(value, 0) * Decimal(share) for share in (floor, cap))
        assert lowest - half < result[f"LR007-W:{number:07d}:10"] <= highest + half


@pytest.mark.parametrize(
    ("fair", "expected", "found"),
    [
        (400_000, 140_000, []),  # 0.10 x (1 + 2/3 x 0.6)
        (None, 100_000, ["LR007-W-fair-value-missing"]),
        (-400_000, 193_333, ["LR007-W-negative-fair-value"]),  # 0.10 x (1 + 2/3 x 1.4)
    ],
)
def test_a_blank_or_negative_fair_value_is_flagged_under_the_proposal(fair, expected, found):
    result = calculate(building(fair=fair), "life-2021", ["2021-01-L"])
    assert result["LR007-W:0000001:10"] == expected
    assert codes(result, "LR007") == found


def test_fair_value_is_not_asked_for_where_it_has_no_weight():
    assert codes(calculate(building()), "LR007") == []


def test_a_property_whose_value_is_blank_is_flagged():
    assert codes(calculate(building(value=None, owed=500)), "LR007") == ["LR007-W-value-missing"]
    assert codes(calculate(building(value=0, owed=500)), "LR007") == []


def test_the_worksheet_has_a_subtotal_for_each_class():
    values = building(199, "company_occupied") | building(299, "foreclosed", 2_000_000)
    values |= building(399, fair=400_000) | building(899, "schedule_ba", 3_000_000)
    result = calculate(values | building(900, None), "life-2021", ["2021-01-L"])
    expected = {
        "T199": 100_000,
        "T299": 200_000,
        "T399": 140_000,
        "T499": 440_000,
        "T899": 400_000,
        "9999999": 840_000,
        "899": 300_000,  # a row, though the NAIC gives its number to a subtotal
    }
    assert {line: result[f"LR007-W:{line}:10"] for line in expected} == expected
    assert result["LR007-W:T499:4"] == 400_000


@pytest.mark.parametrize(("edition", "credits"), [("life-2021", "21.1"), ("life-2025", "21")])
def test_totals_show_their_average_factor(edition, credits):
    values = building(fair=400_000) | building(2, "schedule_ba") | {"LR007:18:1": 1_000_000}
    result = calculate(values, edition, ["2021-01-L"])
    assert result["LR007:10:2"] == Decimal("0.14")
    assert result[f"LR007:{credits}:2"] == Decimal("0.026")
    assert result["LR007:22:2"] == Decimal("0.063")  # 126,000 / 2,000,000


def test_fair_value_says_where_it_comes_from():
    note = get_rulebook("life-2025").cells["LR007-W.row.fair_value"].spec.note
    assert "Schedule A Column 10, or Schedule BA Column 11" in note


@pytest.mark.parametrize("edition", ["life-2021", "life-2025"])
def test_the_tax_credit_lines_give_their_conditions(edition):
    rules = get_rulebook(edition).guides["LR007"].rules
    assert "all-inclusive guarantee" in rules["state_guaranteed_credits"]
    assert "under 50%" in rules["federal_credits"]
    assert "tax credit guarantee" in rules["federal_credits"]


def stated(name, value, owed=None):
    address = get_rulebook("life-2025").address_of
    lines = {name: value, f"{name}_encumbrances": owed}
    return {address(f"CONTROL.{line}.statement"): amount for line, amount in lines.items()}


@pytest.mark.parametrize(
    ("name", "line", "owed", "expected"),
    [
        ("company_occupied", 3, None, 110_000),
        ("foreclosed", 6, 400_000, 147_000),  # 1,400,000 x 0.11 - 400,000 x 0.0175
        ("investment", 9, 9_000_000, 450_000),  # the cap
        ("investment", 9, -400_000, 110_000),  # negative debt is no credit
        ("schedule_ba", 16, 400_000, 175_000),  # 1,400,000 x 0.13 - 7,000
    ],
)
def test_a_class_with_no_row_is_charged_on_the_statements_totals(name, line, owed, expected):
    result = calculate(stated(name, 1_000_000, owed))
    assert result[f"LR007:{line}:3"] == expected
    assert result["LR031:34:1"] + result["LR031:35:1"] == expected
    assert codes(result, "LR007") == ["LR007-properties-not-listed"]


def test_rows_replace_the_totals_of_their_own_class_only():
    values = stated("investment", 1_000_000) | stated("foreclosed", 2_000_000)
    result = calculate(values | building(value=400_000))
    assert (result["LR007:9:3"], result["LR007:6:3"]) == (44_000, 220_000)
    assert sorted(codes(result, "LR007")) == [
        "LR007-investment-differs",
        "LR007-properties-not-listed",
    ]


def test_rows_with_no_amounts_leave_the_totals_charged():
    result = calculate(stated("investment", 1_000_000) | building(value=None))
    assert result["LR007:9:3"] == 110_000
    assert codes(result, "LR007") == ["LR007-properties-not-listed"]


def test_a_row_valued_at_zero_replaces_the_totals():
    result = calculate(stated("investment", 1_000_000) | building(value=0))
    assert (result["LR007:9:3"], codes(result, "LR007")) == (0, ["LR007-investment-differs"])
