"""The yearly statistics, for regulators."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from calculations.analysis.statistics import BANDS, Year
from filings.exchange.statistics_table import FORMULAS, statistics_table
from filings.responses import workbook_response
from filings.selectors.analysis import industry
from filings.views.analysis.charts import clusters
from filings.views.frame import SignedInRequest

# A chart sets the latest year beside the one before it.
_TONES = ("before", "after")


def _formula(request: SignedInRequest) -> str:
    formula = request.GET.get("formula", "life")
    if formula not in FORMULAS:
        raise Http404("There is no such formula.")
    return formula


@require_GET
def statistics(request: SignedInRequest) -> HttpResponse:
    formula = _formula(request)
    years = industry.yearly_statistics(request.user, formula)
    context = {
        "formula": formula,
        "formulas": FORMULAS,
        "scope": industry.scope_of(request.user),
        "years": years,
        "invented": sum(year.invented for year in years),
        "table": statistics_table(years, formula),
        **(_charts(years) if years else {}),
    }
    return render(request, "analysis/statistics.html", context)


def _charts(years: Sequence[Year]) -> dict[str, Any]:
    pair = list(reversed(list(zip(reversed(_TONES), years, strict=False))))
    bands, risks, in_order = list(reversed(BANDS)), list(years[0].risks), years[::-1]
    ratios = [
        ("before", [year.aggregate_ratio or 0 for year in in_order]),
        ("after", [year.median_ratio or 0 for year in in_order]),
    ]
    return {
        "year_keys": [(tone, year.year) for tone, year in pair],
        "ratio_keys": zip(_TONES, ("Aggregate", "Median"), strict=True),
        "band_chart": clusters(
            [BANDS[band] for band in bands],
            [(tone, [year.bands[band] for band in bands]) for tone, year in pair],
        ),
        "risk_chart": clusters(
            risks, [(tone, [y.risk_shares[code] or 0 for code in risks]) for tone, y in pair]
        ),
        "ratio_chart": clusters([str(year.year) for year in in_order], ratios, "%"),
    }


@require_GET
def workbook(request: SignedInRequest) -> HttpResponse:
    return workbook_response(request.user, _formula(request))
