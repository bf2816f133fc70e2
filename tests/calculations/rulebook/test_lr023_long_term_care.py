import pytest

from tests.formula import calculate

M = 1_000_000
THIS_YEAR = {"LR019:28:1": 20 * M, "LR019:29:1": 40 * M, "LR023:4.1:2": 48 * M}


def test_premium_and_averaged_claims_each_have_two_tiers():
    result = calculate(THIS_YEAR | {"LR023:4.2:1": 50 * M, "LR023:4.2:2": 30 * M})
    assert result["LR023:3:4"] == 6_335_000 + 378_000  # 50M x .1267, 10M x .0378
    assert result["LR023:5:1"] == 42 * M  # 60M x (80% + 60%) / 2
    assert result["LR023:6:4"] == 11_088_000 + 708_400  # 35M x .3168, 7M x .1012
    assert result["LR023:7:4"] == 6_713_000 + 11_796_400


@pytest.mark.parametrize("prior", [{}, {"LR023:4.2:1": M, "LR023:4.2:2": -1}])
def test_without_a_usable_prior_year_this_years_claims_stand(prior):
    assert calculate(THIS_YEAR | prior)["LR023:5:1"] == 48 * M


def test_claims_without_premium_take_the_higher_factors():
    result = calculate({"LR023:4.1:2": 45 * M})
    assert result["LR023:7:4"] == 16_387_000 + 1_522_000  # 35M x .4682, 10M x .1522
