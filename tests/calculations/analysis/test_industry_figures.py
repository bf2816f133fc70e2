from decimal import Decimal

import pytest

from calculations.analysis.impact import Effect, Standing, impact_of
from calculations.analysis.statistics import Year, band_of
from tests.calculations.rulebook.test_published_cases import INDUSTRY_2023


@pytest.mark.parametrize(
    ("capital", "control", "band"),
    [
        (2_000_000, 1_000_000, "200_to_250"),
        (1_999_999, 1_000_000, "under_200"),  # it prints as 200.000%
        (100, 1, "10000_and_over"),
        (-5, 1, "under_200"),
        (0, 1, "zero"),
        (5, 0, "zero"),
    ],
)
def test_bands(capital, control, band):
    assert band_of(capital, control) == band


def test_the_naics_published_percentages_for_2023():
    year = Year(2023)
    year.add(
        {
            "total_adjusted_capital": 733_909_113_489,
            "authorized_control_level": 84_142_856_020,
            "net_operational_risk": 518_789_825,
            "action_level": "none",
            "rbc_ratio": None,
            "risks": INDUSTRY_2023,
        }
    )
    assert (round(year.aggregate_ratio), year.risk_total) == (872, 221_188_384_106)
    published = ["15.51", "26.12", "29.98", "14.47", "7.26", "0.01", "1.06", "5.33", "0.26"]
    assert list(map(str, year.risk_shares.values())) == published


def effect(name, capital, control, new_control, new_level="none"):
    start, end = Standing(capital, control, "none"), Standing(capital, new_control, new_level)
    return Effect(start, end, name)


def test_an_impact():
    impact = impact_of(
        [
            effect("rich", 100_000, 1000, 1010),  # 10,000% to 9,900.990%
            effect("weak", 2100, 1000, 1200, "company_action"),  # 210% to 175%
            effect("still", 5000, 1000, 1000),
            effect("empty", 5000, 0, 0),
        ]
    )
    bands = {band: count for band, count in impact.distribution if count}
    assert bands == {"No change": 2, "Up 1% to 2%": 1, "Up 20% or more": 1}
    assert [found.subject for found in impact.movers] == ["weak", "rich"]
    assert [found.subject for found in impact.level_changes] == ["weak"]
    assert (impact.median_points, impact.control_change_percent) == (Decimal(-35), Decimal(7))
