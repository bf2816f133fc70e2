from decimal import Decimal

import pytest

from tests.formula import calculate


def paid(amounts):
    return calculate({f"LR022:{line}:2": amount for line, amount in amounts.items()})


def test_no_paid_claims_give_no_discount():
    assert (paid({})["LR022:17:3"], paid({})["LR022:17:4"]) == (1, 1)


def test_the_discount_is_weighted_by_paid_claims():
    result = paid({1: 1000, 2: 1000, 5: 1000, 8: 1000, 12: 1000, 13: 1000})
    assert result["LR022:17:3"] == Decimal("0.625")  # 1 - (0 + .15 + .60 + .75) / 4
    assert result["LR022:17:4"] == Decimal("0.283")  # 1 - (.667 + .767) / 2


@pytest.mark.parametrize(
    ("bonuses", "category_2a", "category_2b"), [(100, 100, 150), (200, 200, 200), (300, 250, 250)]
)
def test_the_withhold_credit_is_capped_and_2b_keeps_category_1s(bonuses, category_2a, category_2b):
    result = paid({3: 1000, 4: 1000, 18: bonuses, 19: 400, 22: 1000})  # bonuses / 400 x 40%
    assert (result["LR022:3:3"], result["LR022:4:3"]) == (category_2a, category_2b)


def test_a_negative_category_cannot_inflate_the_discount():
    assert paid({1: -900, 8: 1000})["LR022:16:3"] == Decimal("0.75")
