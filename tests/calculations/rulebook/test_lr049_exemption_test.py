import pytest

from tests.formula import calculate, codes

# LR027 line 17 is 100,000, so line 5 is 79,000 and line 19 is 7.5 times that: 592,500.
TESTABLE = {"LR027:15:3": 100_000}


def exemption(values=None, other_assets=407_500, capital=10_000_000, proposals=()):
    overrides = {"LR031:44:1": other_assets, "LR033:13:2": capital}
    return calculate(TESTABLE | (values or {}), proposals=proposals, overrides=overrides)


def test_interest_rate_risk_is_taken_by_factor_and_after_tax():
    entries = {16: 10_000, 30: 1000, 31: 2000, 33: 5, 35: 7000}
    result = exemption({f"LR027:{line}:3": amount for line, amount in entries.items()})
    assert result["LR049:5:1"] == 86_900  # 110,000 x .79
    assert result["LR049:6:1"] == 7900  # 10,000 x .79
    assert result["LR049:19:1"] == 86_900 + 513_500 + 7900  # 6.5 x 79,000


@pytest.mark.parametrize(("other_assets", "required"), [(118_500, False), (118_499, True)])
def test_testing_is_required_only_above_40_percent(other_assets, required):
    result = exemption(other_assets=other_assets)  # 79,000 is 40% of 197,500
    assert result["LR049:14:2"] is required
    assert codes(result, "LR049") == ["LR049-testing-required"] * required


@pytest.mark.parametrize(
    ("capital", "required"), [(1_000_000, False), (999_999, True), (0, False), (-1, True)]
)
def test_testing_is_required_when_capital_is_under_stressed_rbc(capital, required):
    result = exemption(capital=capital)
    assert result["LR049:20:1"] == 407_500 + 592_500
    assert result["LR049:22:2"] is required


def test_a_testing_result_answers_the_warning():
    assert codes(exemption({"LR027:33:3": 60_000}, capital=1), "LR049") == []


def test_electing_to_test_needs_a_result():
    assert codes(exemption({"LR049:23:2": True}), "LR049") == ["LR049-testing-elected"]


@pytest.mark.parametrize(("indexed", "moved"), [(20_000, 15_800), (900_000, 79_000)])
def test_indexed_annuities_move_to_other_reserves_and_escape_the_stress(indexed, moved):
    result = exemption({"LR049:5:3": indexed})
    assert (result["LR049:5:1"], result["LR049:6:1"]) == (79_000 - moved, moved)
    assert result["LR049:17:1"] == (79_000 - moved) * 13 // 2
    assert ("LR049-indexed-exceeds-subtotal" in codes(result)) == (indexed > 100_000)


def test_a_blank_filing_needs_no_testing():
    result = calculate()
    assert [result[f"LR049:{at}"] for at in ("13:1", "14:2", "22:2")] == [None, False, False]


def test_the_correlation_proposal_replaces_the_stress_tests_covariance():
    # The root of 407,500^2 + 592,500^2 + 2 x .25 x 407,500 x 592,500.
    assert exemption(proposals=["2025-13-L"])["LR049:20:1"] == 798_645
