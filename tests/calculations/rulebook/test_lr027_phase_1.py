import pytest

from tests.formula import calculate, codes


def scenarios(scores):
    return calculate({f"LR027-P1:{row}:2": score for row, score in enumerate(scores, start=1)})


@pytest.mark.parametrize("order", [1, -1])
def test_fifty_scenarios_weigh_ranks_5_to_17(order):
    result = scenarios([7900 * n for n in range(1, 51)][::order])
    # The weights are even about rank 11, whose score is 40 x 7,900.
    assert result["LR027-P1:9999997:2"] == 316_000
    assert result["LR027-P1:9999999:2"] == 400_000  # / .79


@pytest.mark.parametrize(("losses", "weight"), [(4, 0), (5, 2), (10, 42), (11, 58), (17, 100)])
def test_the_weights_accumulate_by_rank(losses, weight):
    assert scenarios([100] * losses + [0] * (50 - losses))["LR027-P1:9999997:2"] == weight


@pytest.mark.parametrize(("worst", "after_tax"), [(1000, 700), (2000, 1000)])
def test_twelve_scenarios_average_ranks_2_and_3_but_reach_half_the_worst(worst, after_tax):
    assert scenarios([600, worst, 800, *[-50] * 9])["LR027-P1:9999998:2"] == after_tax


@pytest.mark.parametrize("count", [1, 11, 13, 49, 51])
def test_any_other_number_of_scenarios_gives_a_warning_and_no_result(count):
    result = scenarios([1000] * count)
    assert result["LR027-P1:9999999:2"] == 0
    assert codes(result, "LR027") == ["LR027-P1-scenario-count"]
