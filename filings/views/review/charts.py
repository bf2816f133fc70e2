"""The geometry of the review screen's charts, in percent of their width."""

from decimal import Decimal
from typing import Any

from calculations.engine.arithmetic import EXACT, percentage, whole_dollars
from filings.models import Filing
from filings.selectors.outcomes import Outcome
from filings.selectors.review.years import Year

# The scale is fixed, so that the bands stay legible. A better ratio stands at its end.
_SCALE_END = 500
_WORST_FIRST = ("mandatory_control", "authorized_control", "regulatory_action", "company_action")


def level_scale(filing: Filing, outcome: Outcome) -> dict[str, Any] | None:
    """Each action level's band, the capital at which it begins, and the margin over that."""
    summary = outcome.summary
    capital, control = summary["total_adjusted_capital"], summary["authorized_control_level"]
    if control <= 0:
        return None
    bands, start = [], Decimal(0)
    for level, multiple in _multiples(filing, outcome).items():
        end, trigger = _place(multiple * 100), int(whole_dollars(EXACT.multiply(multiple, control)))
        bands.append(
            {
                "level": level,
                "ratio": multiple * 100,
                "x": start,
                "width": end - start,
                "end": end,
                "trigger": trigger,
                "margin": capital - trigger,
            }
        )
        start = end
    marker = _place(Decimal(summary["rbc_ratio"]))
    anchor = "start" if marker < 8 else "end" if marker > 92 else "middle"
    return {"bands": bands, "marker": marker, "anchor": anchor, "end": _SCALE_END}


def _multiples(filing: Filing, outcome: Outcome) -> dict[str, Decimal]:
    rulebook = filing.rulebook
    multiples = {
        level: Decimal(1)
        if level == "authorized_control"
        else rulebook.factors[f"action_level.{level}"].value
        for level in _WORST_FIRST
    }
    if trend := rulebook.cells.get("LR035.multiple.amount"):
        safe_harbor = Decimal(outcome.value(trend.address()) or 0)
        if safe_harbor > multiples["company_action"]:
            multiples["company_action_trend"] = safe_harbor
    return multiples


def _place(ratio: Decimal) -> Decimal:
    return percentage(min(max(ratio, Decimal(0)), Decimal(_SCALE_END)), _SCALE_END, 1) or Decimal(0)


def year_bars(years: list[Year]) -> list[dict[str, Any]]:
    ratios = [max(year.ratio or Decimal(0), Decimal(0)) for year in years]
    return [
        {"year": year, "width": percentage(ratio, max(ratios), 1) or 0}
        for year, ratio in zip(years, ratios, strict=True)
    ]
