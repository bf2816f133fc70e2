"""What drives the ratio?"""

from itertools import groupby
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from calculations.analysis.bridge import BUSINESS, FORMULA, UNMATCHED, Bridge
from calculations.analysis.exposures import Exposure
from calculations.analysis.shares import RiskShare
from calculations.engine.arithmetic import percentage
from filings.selectors.access import get_filing
from filings.selectors.analysis.drivers import drivers_of
from filings.views.analysis.charts import floating_bars, lengths
from filings.views.frame import SignedInRequest, filing_frame

COSTLIEST_SHOWN = 12
UNMATCHED_SHOWN = 50
_CAUSES = {FORMULA: "The formula", BUSINESS: "The business", UNMATCHED: "Not matched"}


@require_GET
def drivers(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    found = drivers_of(request.user, filing)
    context = {
        **filing_frame(request, filing, "drivers"),
        "drivers": found,
        "thresholds": [*reversed(found.headroom.capital), None, *found.headroom.losses],
        **_shares(found.shares),
        **_exposures(found.exposures),
        **(_bridge(found.bridge) if found.bridge else {}),
    }
    return render(request, "analysis/drivers.html", context)


def _shares(shares: list[RiskShare]) -> dict[str, Any]:
    ranked = sorted((s for s in shares if s.before), key=lambda share: -share.after)
    total = sum(share.after for share in ranked)
    rows = [
        (share, length, percentage(share.after, total, 1), share.marginal * 100)
        for share, length in zip(ranked, lengths([share.after for share in ranked]), strict=True)
    ]
    return {"shares": rows, "shares_before": sum(s.before for s in ranked), "shares_after": total}


def _exposures(exposures: list[Exposure]) -> dict[str, Any]:
    held = (exposure for exposure in exposures if exposure.amount and exposure.is_charged)
    costliest = sorted(held, key=lambda exposure: -exposure.cost)[:COSTLIEST_SHOWN]
    by_page = groupby(exposures, key=lambda exposure: exposure.location.cell.line.page)
    return {
        "costliest": list(zip(costliest, lengths([e.cost for e in costliest]), strict=True)),
        "exposures_by_page": [(page, list(own)) for page, own in by_page],
    }


def _bridge(bridge: Bridge) -> dict[str, Any]:
    *bars, net = floating_bars([span.points or 0 for span in bridge.spans])
    present = {FORMULA, BUSINESS, *(span.cause for span in bridge.spans)}
    return {
        "spans": [(s, _CAUSES[s.cause], bar) for s, bar in zip(bridge.spans, bars, strict=True)],
        "net": net,
        "causes": [(title, bridge.points_from(c)) for c, title in _CAUSES.items() if c in present],
        "unmatched": [
            (entries[:UNMATCHED_SHOWN], len(entries[UNMATCHED_SHOWN:]))
            for entries in (bridge.only_earlier, bridge.only_later)
        ],
    }
