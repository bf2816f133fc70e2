import pytest

from tests.formula import calculate, codes

ACL = 1_000_000


def with_capital(capital, edition="life-2025"):
    line = 73 if edition == "life-2021" else 75
    return calculate({"LR033:1:1": capital}, edition, overrides={f"LR031:{line}:1": ACL})


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
@pytest.mark.parametrize(
    ("trigger", "below", "at"),
    [
        (2_000_000, "company_action", "none"),
        (1_500_000, "regulatory_action", "company_action"),
        (1_000_000, "authorized_control", "regulatory_action"),
        (700_000, "mandatory_control", "authorized_control"),
    ],
)
def test_capital_exactly_at_a_trigger_is_in_the_better_band(edition, trigger, below, at):
    assert with_capital(trigger - 1, edition).summary["action_level"] == below
    assert with_capital(trigger, edition).summary["action_level"] == at


def test_the_level_goes_by_amounts_even_where_the_ratio_rounds_to_200():
    summary = with_capital(1_999_999).summary
    assert (summary["rbc_ratio"], summary["action_level"]) == ("200.000", "company_action")


def test_the_ratio_is_given_over_acl_and_over_twice_acl():
    summary = with_capital(4_500_000).summary
    assert (summary["rbc_ratio"], summary["company_action_ratio"]) == ("450.000", "225.000")


def test_negative_capital_is_under_mandatory_control():
    summary = with_capital(-250_000).summary
    assert (summary["rbc_ratio"], summary["action_level"]) == ("-25.000", "mandatory_control")
    assert summary["trend_test"] == "not_applicable"


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
def test_a_blank_filing_has_no_ratio_and_no_error(edition):
    result = calculate(edition=edition)
    assert result.summary["total_adjusted_capital"] == 0
    assert result.summary["authorized_control_level"] == 0
    assert result.summary["rbc_ratio"] is None
    assert result["LR034:7:1"] is None
    assert codes(result) == ["LR031-no-risk"]


def test_the_tax_sensitivity_ladder_uses_its_own_figures():
    # 2,500,000 less a deferred tax asset of 800,000 is under 2 x 1,000,000.
    values = {"LR033:1:1": 2_500_000, "LR033:14:1": 800_000}
    result = calculate(values, overrides={"LR031:75:1": 700_000, "LR031:77:1": ACL})
    assert (result["LR034:6:1"], result["LR034:13:1"]) == ("none", "company_action")
