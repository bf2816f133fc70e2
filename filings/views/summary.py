"""A filing's summary."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from calculations.analysis.doubt import rank_unconfirmed
from calculations.analysis.shares import risk_shares
from calculations.engine.arithmetic import percentage
from calculations.engine.expressions import references
from calculations.engine.values import printable
from calculations.rulebook.books import book_for
from calculations.rulebook.groups import Group
from filings.exchange.importing.statement import takes_statement
from filings.models import Filing
from filings.selectors.access import get_filing
from filings.selectors.agreeing_factors import agreeing_factors
from filings.selectors.documents import loaded
from filings.selectors.outcomes import Outcome
from filings.selectors.results import outcome_of
from filings.selectors.rulebooks import changed_by_amending
from filings.views.frame import SignedInRequest, filing_frame

ALIKE_FINDINGS_SHOWN = 2


@require_GET
def summary(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    outcome = outcome_of(filing, wait=1)
    # Finding the factors in use means calculating afresh, which long lists make slow.
    puts_off_factors = outcome.has_long_lists and "factors" not in request.GET
    headline, pages = headline_addresses(filing), filing.rulebook.pages
    context = {
        **filing_frame(request, filing, "summary", outcome=outcome),
        **risk_chart(filing, outcome),
        "findings": _a_few_of_each(outcome.findings),
        "overrides": overrides_of(filing, outcome),
        "puts_off_factors": puts_off_factors,
        **({} if puts_off_factors else _unconfirmed(request, filing)),
        "headline": headline,
        "takes_statement": filing.is_draft and takes_statement(filing.rulebook),
        "amended_rules": changed_by_amending(request.user, filing),
        "capital_page": pages[headline["total_adjusted_capital"].partition(":")[0]],
        "first_risk_page": next((p for p in pages.values() if p.group == Group.ASSETS), None),
    }
    return render(request, "filing/summary.html", context)


def _unconfirmed(request: SignedInRequest, filing: Filing) -> dict[str, Any]:
    """The context of `filing/_unconfirmed.html`."""
    return {
        "ranking": rank_unconfirmed(loaded(filing)),
        "book": book_for(filing.blank),
        "agreeing": agreeing_factors(request.user, filing),
    }


def _a_few_of_each(findings: list[dict[str, str]]) -> list[dict[str, Any]]:
    """A list can raise one finding on every row; its page marks them all."""
    by_code: dict[str, list[dict[str, Any]]] = {}
    for finding in findings:
        by_code.setdefault(finding["code"], []).append(dict(finding))
    for alike in by_code.values():
        alike[:ALIKE_FINDINGS_SHOWN][-1]["more_alike"] = len(alike[ALIKE_FINDINGS_SHOWN:])
    return [finding for alike in by_code.values() for finding in alike[:ALIKE_FINDINGS_SHOWN]]


def headline_addresses(filing: Filing) -> dict[str, str]:
    """Where capital and the control level stand on the blank."""
    rulebook = filing.rulebook
    return {
        name: rulebook.address_of(references(rulebook.summary[name])[0])
        for name in ("total_adjusted_capital", "authorized_control_level")
    }


def risk_chart(filing: Filing, outcome: Outcome) -> dict[str, Any]:
    """The context of `filing/_risks.html`."""
    amounts = outcome.summary.get("risks", {})
    if not any(amounts.values()):
        return {"risks": []}
    rulebook = filing.rulebook
    shares = risk_shares(rulebook, amounts)
    longest = max(max(abs(share.before), abs(share.after)) for share in shares)
    after = sum(share.after for share in shares)
    rows = [
        {
            "share": share,
            "address": rulebook.address_of(risk.amount.key),
            "before_width": percentage(max(share.before, 0), longest, 1),
            "after_width": percentage(max(share.after, 0), longest, 1),
            "percent": percentage(share.after, after, 1),
        }
        for risk, share in zip(rulebook.risks, shares, strict=True)
    ]
    return {"risks": rows, "risks_before": sum(amounts.values()), "risks_after": after}


def overrides_of(filing: Filing, outcome: Outcome) -> list[dict[str, str]]:
    """The context of `filing/_overrides.html`."""
    rows = []
    for overrides in filing.pages.order_by("code").values_list("overrides", flat=True):
        for address, entry in overrides.items():
            cell = filing.rulebook.locate(address).cell
            rows.append(
                {
                    "address": address,
                    "caption": cell.line.plain_caption or cell.column.plain_heading,
                    "value": cell.type.show(entry["value"]),
                    "calculated": cell.type.show(outcome.displaced.get(address)),
                    "reason": printable(entry["reason"]),
                }
            )
    return rows
