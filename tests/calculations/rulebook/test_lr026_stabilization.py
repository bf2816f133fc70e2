import pytest

from tests.formula import calculate, codes

# Group life RBC of 4,000 and health RBC of 1,200.
BUSINESS = {"LR025:6:1": 1_000_000, "LR019:32:1": 10_000}


@pytest.mark.parametrize(
    ("reserves", "health", "credit", "findings"),
    [
        (6000, None, -3000, []),
        (-6000, None, 0, []),
        (20_000, 1000, -5000, []),
        (20_000, None, -4000, ["LR026-health-missing"]),
        (20_000, 9000, -5200, ["LR026-health-exceeds-total"]),
    ],
)
def test_half_the_reserves_is_credited_up_to_group_rbc(reserves, health, credit, findings):
    result = calculate(BUSINESS | {"LR026:1:1": reserves, "LR026:8:2": health})
    assert result["LR031:48:1"] == credit
    assert codes(result, "LR026") == findings


def test_the_2021_limit_includes_the_federal_line():
    values = {"LR025:20:1": 1_000_000, "LR025:21:1": 1_000_000, "LR026:1:1": 20_000}
    assert calculate(values, "life-2021")["LR026:10:2"] == -(1750 + 800)
