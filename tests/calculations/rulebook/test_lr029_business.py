import pytest

from tests.formula import calculate

M = 1_000_000


@pytest.mark.parametrize(("first", "rbc"), [(1, 253_000), (13, 253_000), (25, 63_000)])
def test_premiums_leave_out_foreign_and_variable_business(first, rbc):
    amounts = [20 * M, *[M] * 7, None, M, 4 * M]  # 20 - 7 + 1 - 4 = 10M
    entries = {f"LR029:{n}:1": amount for n, amount in enumerate(amounts, first) if amount}
    result = calculate(entries)
    assert result[f"LR029:{first + 11}:2"] == result["LR031:61:1"] == rbc


def test_separate_accounts_are_charged_with_their_transfers():
    result = calculate({"LR029:37:1": 110 * M, "LR029:38:1": -10 * M})
    assert result["LR029:40:2"] == result["LR031:62:1"] == 60_000  # 100M x .0006


def test_a_negative_block_offsets_no_other():
    assert calculate({"LR029:1:1": M, "LR029:23:1": M})["LR029:40:2"] == 25_300


def test_administrative_expenses_are_charged_for_lr020s_share_of_premium():
    premiums = {"LR019:10:1": 50 * M, "LR019:32:1": 50 * M}
    spent = {44: 12 * M, 45: M, 48: M, 52: M, 53: M, 54: M, 55: M, 56: M}
    result = calculate(premiums | {f"LR029:{line}:1": amount for line, amount in spent.items()})
    assert result["LR029:51:2"] == 275_000  # (13M - 3M) x 50% x (.07 + .04) / 2
    assert result["LR031:66:1"] == 275_000 + 40_000 + 30_000  # 2M x .02, 3M x .01
