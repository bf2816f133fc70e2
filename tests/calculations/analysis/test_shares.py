import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations import get_rulebook
from calculations.analysis.shares import risk_shares
from tests.calculations.rulebook.test_published_cases import INDUSTRY_2023, post_tax
from tests.formula import calculate

# The American Academy of Actuaries' percentages for the 2023 industry totals.
ACADEMY = {
    (): {"C-1cs": 56, "C-1o": 77, "C-2": 30, "C-3a": 77, "C-4a": 100},
    ("2025-13-L",): {"C-1cs": 83, "C-1o": 82, "C-2": 26, "C-3a": 51, "C-4a": 10},
}


@pytest.mark.parametrize("proposals", ACADEMY)
def test_the_academys_marginal_shares(proposals):
    shares = risk_shares(get_rulebook("life-2025", proposals), INDUSTRY_2023)
    marginals = {share.code: round(share.marginal * 100) for share in shares}
    assert {code: marginals[code] for code in ACADEMY[proposals]} == ACADEMY[proposals]


def test_shares_of_a_right_triangle():
    # The root of 300^2 + 400^2 is 500, shared as 300^2 / 500 and 400^2 / 500.
    risks = dict.fromkeys(INDUSTRY_2023, 0) | {"C-0": 7, "C-1o": 300, "C-2": 400}
    shares = risk_shares(get_rulebook("life-2025"), risks)
    assert {s.code: s.after for s in shares if s.after} == {"C-0": 7, "C-1o": 180, "C-2": 320}


@settings(max_examples=50)
@given(
    st.fixed_dictionaries(dict.fromkeys(INDUSTRY_2023, st.integers(-(10**6), 10**12))),
    st.sampled_from(list(ACADEMY)),
)
def test_shares_add_up_to_the_covariance(risks, proposals):
    result = calculate(proposals=proposals, overrides=post_tax(risks))
    shares = risk_shares(result.rulebook, risks)
    assert sum(share.after for share in shares) == result["LR031:69:1"]
    # The share that takes up the rounding takes up no more than that.
    assert all(abs(share.after - share.before * share.marginal) <= 5 for share in shares)
