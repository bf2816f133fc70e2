"""Reinsurance."""

import pytest

from tests.formula import calculate, codes


def test_reserve_credit_is_charged_net_of_its_exempt_part():
    result = calculate({"LR016:7:1": 10_000_000, "LR016:7:2": 4_000_000})
    assert result["LR016:17:4"] == result["LR031:41:1"] == 46_800  # 6,000,000 x 0.0078


@pytest.mark.parametrize("line", range(8, 17))
def test_offsets_are_credited_at_the_same_factor(line):
    result = calculate({"LR016:1:1": 3_000_000, f"LR016:{line}:1": 1_000_000})
    assert result[f"LR016:{line}:4"] == -7_800
    assert result["LR016:17:4"] == 23_400 - 7_800


def test_the_total_is_never_negative():
    assert calculate({"LR016:1:1": 1_000_000, "LR016:15:1": 2_000_000})["LR016:17:4"] == 0


def test_an_exempt_part_above_the_amount_gives_no_charge_and_a_warning():
    result = calculate({"LR016:1:1": 1_000_000, "LR016:1:2": 2_000_000})
    assert result["LR016:1:4"] == 0
    assert codes(result, "LR016") == ["LR016-deduction-exceeds-value"]
