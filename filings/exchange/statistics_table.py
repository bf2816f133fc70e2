"""The yearly statistics as rows under headings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from calculations import get_rulebook
from calculations.analysis.statistics import BANDS, Year
from calculations.engine.blank import Risk
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.levels import ACTION_LEVELS

FORMULAS = {"life": "Life and fraternal", "health": "Health", "pc": "Property and casualty"}
COUNT, DOLLARS, RATIO, SHARE = "count", "dollars", "ratio", "share"
USUAL_HARBORS = (300, 250)


def risks_of(formula: str) -> Sequence[Risk]:
    return get_rulebook(next(n for n, e in EDITIONS.items() if e.formula == formula)).risks


@dataclass(frozen=True)
class Row:
    title: str
    unit: str
    figures: Sequence[int | Decimal | None]  # one a year
    is_total: bool = False


def statistics_table(years: Sequence[Year], formula: str) -> dict[str, list[Row]]:
    """Rows by their heading: the one layout of the page and of the workbook."""
    companies = [year.companies for year in years]
    risks = {risk.code: f"{risk.code} {risk.title}" for risk in risks_of(formula)}
    bands = [Row(title, COUNT, [y.bands[band] for y in years]) for band, title in BANDS.items()]
    return {
        "Companies by action level": [
            Row("Companies that filed", COUNT, companies),
            *_level_rows(years, formula),
            Row("Total at an action level", COUNT, [y.at_action_level for y in years], True),
            Row("Share of those that filed", SHARE, [y.action_level_share for y in years]),
        ],
        "Companies by RBC ratio": [*bands, Row("Total", COUNT, companies, True)],
        "Capital": [
            Row("Total Adjusted Capital", DOLLARS, [y.total_adjusted_capital for y in years]),
            Row("Authorized Control Level", DOLLARS, [y.authorized_control_level for y in years]),
            Row("Aggregate RBC ratio", RATIO, [y.aggregate_ratio for y in years]),
            Row("Median RBC ratio", RATIO, [y.median_ratio for y in years]),
        ],
        "Risks before covariance": [
            *(Row(title, DOLLARS, [y.risks[c] for y in years]) for c, title in risks.items()),
            Row("Total", DOLLARS, [y.risk_total for y in years], True),
            Row("Net basic operational risk", DOLLARS, [y.net_operational_risk for y in years]),
        ],
        "Each risk's share": [
            Row(title, SHARE, [y.risk_shares[code] for y in years]) for code, title in risks.items()
        ],
    }


def _level_rows(years: Sequence[Year], formula: str) -> Iterator[Row]:
    usual = USUAL_HARBORS if formula == "life" else ()
    for harbor in sorted({*usual, *(h for y in years for h in y.trend_failures)}, reverse=True):
        title = f"Company Action Level, by the trend test at {harbor}%"
        yield Row(title, COUNT, [year.trend_failures[harbor] for year in years])
    for level, title in ACTION_LEVELS.items():
        if level not in ("none", "company_action_trend"):
            yield Row(title, COUNT, [year.levels[level] for year in years])
