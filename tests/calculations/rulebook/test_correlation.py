from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import pytest

import calculations
from tests.formula import calculate, overridden

# LR031's post-tax line for each risk, and for one risk of each group.
LINES = {
    "c1cs": 21, "c1o": 44, "c2": 51, "c3a": 54, "c3b": 57, "c3c": 60, "c4a": 65, "c4b": 68,
    "equity": 21, "credit": 44, "business": 65,
}  # fmt: skip


def correlated(amounts, edition="life-2025"):
    overrides = {f"LR031:{line}:1": amount for line, amount in amounts.items()}
    return calculate(edition=edition, proposals=["2025-13-L"], overrides=overrides)


@pytest.mark.parametrize("edition", ["life-2025", "life-2026"])
@pytest.mark.parametrize(
    ("risk_lines", "group_lines", "combined_line"),
    [
        ((12, 21, 44, 51, 54, 57, 60, 65, 68), (79, 81, 83), 69),
        ((10, 19, 42, 49, 52, 55, 58, 63, 66), (78, 80, 82), 76),
    ],
)
def test_the_groups_and_their_combination(edition, risk_lines, group_lines, combined_line):
    amounts = (100, 150, 200, 100, 200, 300, 50, 300, 400)
    result = correlated(dict(zip(risk_lines, amounts, strict=True)), edition)
    # Credit: 200^2 + 300^2 + 0.5 x 200 x 300 = 400^2. Equity: 150 + 50. Business: 3-4-5.
    assert [result[f"LR031:{line}:1"] for line in group_lines] == [400, 200, 500]
    # Squares 160,000 + 40,000 + 250,000 + 40,000 + 10,000; products 80,000 + 40,000 + 40,000.
    assert result[f"LR031:{combined_line}:1"] == 100 + 812  # the root of 660,000 is 812.4


def test_the_groups_are_not_rounded():
    business = correlated({65: 1, 68: 1}).cells["LR031:83:1"]
    assert round(Decimal(business), 6) == Decimal("1.414214")


def test_an_override_of_a_group_reaches_the_covariance():
    assert correlated({81: 700})["LR031:69:1"] == 700


def test_it_does_not_apply_to_2021():
    with pytest.raises(calculations.InputError, match="not a proposal for life-2021"):
        correlated({}, "life-2021")


def with_factors(values, amounts):
    """RBC after covariance, by the rule that other pages use. LR031 must show it, rounded."""
    document = {
        "edition": "life-2025",
        "proposals": ["2025-13-L"],
        "overrides": overridden({f"LR031:{line}:1": amount for line, amount in amounts.items()}),
    }
    shipped = calculations.load(document).rulebook.factors
    changed = {
        f"correlation.{name}": replace(shipped[f"correlation.{name}"], value=Decimal(value))
        for name, value in values.items()
    }
    result = calculations.load(document, factors=changed).calculate()
    unrounded = result.rulebook.covariance(result.summary["risks"])
    assert round(unrounded) == result["LR031:69:1"]
    return unrounded


PAIRS = [
    *combinations(("credit", "equity", "c3a", "c2", "business"), 2),
    *(("c1o", "c3b"), ("c1cs", "c3c"), ("c4a", "c4b")),
]
# Each pair has a value that no other has, and none is shipped, so one rulebook tells them apart.
SUPPOSED = {"_".join(pair): Decimal(11 + 6 * place) / 100 for place, pair in enumerate(PAIRS)}


@pytest.mark.parametrize("pair", PAIRS, ids="_".join)
def test_every_correlation_is_a_factor(pair):
    amounts = {LINES[pair[0]]: 300, LINES[pair[1]]: 500}
    square = 300**2 + 500**2 + 2 * SUPPOSED["_".join(pair)] * 300 * 500
    assert round(with_factors(SUPPOSED, amounts), 20) == round(square.sqrt(), 20)


@pytest.mark.parametrize(("share", "combined"), [(0, 500), (1, 700)])
def test_business_risk_can_be_added_outside_the_matrix(share, combined):
    assert with_factors({"business_outside": share}, {44: 300, 65: 400}) == combined


def test_equity_is_the_printed_sum_even_below_zero():
    assert correlated({21: -300, 60: 100})["LR031:81:1"] == -200
