"""One year of the industry, in the rows of the NAIC's table of aggregated RBC data."""

import statistics
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal, localcontext

from calculations.analysis.probe import Summary
from calculations.engine.arithmetic import EXACT, capital_ratio, percentage, to_places

# Each band by its floor, in percent of ACL. A ratio exactly at a floor is in that band.
_FLOORS = {
    "10000_and_over": (10_000, "10,000% and over"),
    "1000_to_10000": (1_000, "1,000% to 10,000%"),
    "500_to_1000": (500, "500% to 1,000%"),
    "300_to_500": (300, "300% to 500%"),
    "250_to_300": (250, "250% to 300%"),
    "200_to_250": (200, "200% to 250%"),
}
BANDS = {
    **{band: title for band, (_, title) in _FLOORS.items()},
    "under_200": "Under 200%",
    "zero": "Zero, or no ratio",
}


def band_of(capital: int, control: int) -> str:
    """By the amounts, since a ratio just short of a floor can round up to it."""
    if not capital or control <= 0:
        return "zero"
    reached = (band for band, (floor, _) in _FLOORS.items() if capital * 100 >= floor * control)
    return next(reached, "under_200")


def median(numbers: list[Decimal]) -> Decimal | None:
    with localcontext(EXACT):
        return to_places(statistics.median(numbers), 3) if numbers else None


@dataclass
class Year:
    year: int
    companies: int = 0
    invented: int = 0
    total_adjusted_capital: int = 0
    authorized_control_level: int = 0
    net_operational_risk: int = 0
    levels: Counter[str] = field(default_factory=Counter)
    # Failures of the trend test, by the percentage of ACL under which the state applies it.
    trend_failures: Counter[int] = field(default_factory=Counter)
    bands: Counter[str] = field(default_factory=Counter)
    risks: Counter[str] = field(default_factory=Counter)
    _ratios: list[Decimal] = field(default_factory=list)

    def add(self, summary: Summary, *, invented: bool = False, safe_harbor: int = 300) -> None:
        capital, control = summary["total_adjusted_capital"], summary["authorized_control_level"]
        self.companies += 1
        self.invented += invented
        self.total_adjusted_capital += capital
        self.authorized_control_level += control
        self.net_operational_risk += summary["net_operational_risk"]
        self.levels[summary["action_level"]] += 1
        if summary["action_level"] == "company_action_trend":
            self.trend_failures[safe_harbor] += 1
        self.bands[band_of(capital, control)] += 1
        self.risks.update(summary["risks"])
        if summary["rbc_ratio"] is not None:
            self._ratios.append(Decimal(summary["rbc_ratio"]))

    @property
    def at_action_level(self) -> int:
        return self.companies - self.levels["none"]

    @property
    def action_level_share(self) -> Decimal | None:
        return percentage(self.at_action_level, self.companies, 2)

    @property
    def aggregate_ratio(self) -> Decimal | None:
        return capital_ratio(self.total_adjusted_capital, self.authorized_control_level)

    @property
    def median_ratio(self) -> Decimal | None:
        return median(self._ratios)

    @property
    def risk_total(self) -> int:
        return self.risks.total()

    @property
    def risk_shares(self) -> dict[str, Decimal | None]:
        """Each risk as a percentage of their sum, before covariance."""
        return {code: percentage(amount, self.risk_total, 2) for code, amount in self.risks.items()}
