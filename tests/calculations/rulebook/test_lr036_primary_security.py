"""The AG 48 primary security shortfall."""

from tests.formula import calculate, row


def test_one_cessions_excess_does_not_make_up_anothers_shortfall():
    result = calculate(row("LR036", 1, c5=900, c6=600) | row("LR036", 2, c5=100, c6=500))
    assert [result[f"LR036:{line}:7"] for line in (1, 2, 9999999)] == [300, 0, 300]


def test_a_shortfall_raises_the_control_level_dollar_for_dollar():
    result = calculate(row("LR036", 1, c5=1_000_000, c6=250_000))
    assert result["LR031:73:1"] == 1_500_000
    assert result["LR031:75:1"] == 750_000
