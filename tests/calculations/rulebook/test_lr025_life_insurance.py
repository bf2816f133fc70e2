import pytest

from tests.formula import calculate, codes

M, B = 1_000_000, 1_000_000_000


def at_risk(amounts, edition="life-2025"):
    return calculate({f"LR025:{line}:1": amount for line, amount in amounts.items()}, edition)


@pytest.mark.parametrize(
    ("amount", "rbc"),
    [
        (-M, 0),
        (500 * M, 2_000_000),  # x .004
        (501 * M, 2_001_750),  # + 1M x .00175
        (25 * B, 44_875_000),  # 2M + 24,500M x .00175
        (26 * B, 46_075_000),  # + 1,000M x .0012
    ],
)
def test_unclassified_business_is_permanent_without_flexibility(amount, rbc):
    assert at_risk({1: amount})["LR025:5:2"] == rbc


def test_bands_are_measured_on_the_total_and_shared_in_proportion():
    result = at_risk({1: B, 2: 500 * M, 3: 300 * M})
    assert result["LR025:2:2"] == 812_500  # 50% x 500M x (.00220 + .00105)
    assert result["LR025:3:2"] == 600_000  # 30% x 500M x (.00280 + .00120)
    assert result["LR025:4:2"] == 575_000  # 20% x 500M x (.00400 + .00175)
    assert result["LR031:45:1"] == 1_987_500


def test_group_has_its_own_bands_and_includes_the_federal_programs():
    result = at_risk({1: 30 * B, 6: B, 7: 400 * M, 8: 300 * M, 9: 200 * M, 11: B})
    assert [result[f"LR025:{line}:2"] for line in range(7, 12)] == [
        390_000,  # 40% x 500M x (.00140 + .00055)
        405_000,  # 30% x 500M x (.00190 + .00080)
        325_000,  # 20% x 500M x (.00220 + .00105)
        287_500,  # 10% x 500M x (.00400 + .00175)
        400_000,  # 1,000M x .0004
    ]
    assert result["LR031:46:1"] == 1_807_500


def test_categories_above_the_total_are_charged_in_full_with_a_warning():
    result = at_risk({1: 100 * M, 2: B})
    assert result["LR025:5:2"] == 1_625_000  # 500M x (.00220 + .00105)
    assert codes(result, "LR025") == ["LR025-individual-categories-exceed-total"]


def test_2021_has_four_bands_and_a_separate_federal_line():
    result = at_risk({8: 30 * B, 20: 30 * B, 21: B}, "life-2021")
    # 500M, 4,500M, 20,000M and 5,000M, at 2.23, 1.46, 1.17 and 0.87 a thousand
    assert result["LR031:43:1"] == 1_115_000 + 6_570_000 + 23_400_000 + 4_350_000
    # at 1.75, 1.16, 0.87 and 0.78
    assert result["LR025:20:2"] == 875_000 + 5_220_000 + 17_400_000 + 3_900_000
    assert result["LR031:44:1"] == 27_395_000 + 800_000
