"""Overrides that stand in for the pages that a company's report from other software leaves out."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from calculations import Filing as Document
from calculations.analysis.reconciling.effects import taking_as_given
from calculations.engine.entries import override_as_json
from filings.exchange.importing.plan import counted, listed
from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import snapshot
from filings.selectors.outcomes import Outcome
from filings.selectors.site_findings import SiteFinding

_CODE = "report-stand-ins-remain"
# The reason is what marks one, so that it is known in an amendment and after its report is gone.
_LACKS = "It could not be recalculated, since the copy that was read lacks entries on "


def stand_ins_for(report: ReconciledReport, adopted: Collection[str] = ()) -> dict[str, Any]:
    """As in the filing document. One holds an earlier cause only if that cause is `adopted`."""
    if not (unchecked := report.result["unchecked"]):
        return {}
    rulebook, given, reasons = report.rulebook, {}, {}
    for figure in unchecked:
        at = rulebook.locate(figure["address"])
        ours, theirs = (at.cell.type.parse(figure[side]) for side in ("ours", "theirs"))
        if theirs is None:  # an override cannot be blank
            continue
        given[at] = ours, theirs
        pages = ", ".join(figure["lacking"])
        reasons[at] = f"From the company's report for {report.year}. {_LACKS}{pages}."
    causes = {
        cause["address"]: {"value": cause["theirs"], "reason": "Adopted"}
        for cause in report.result["causes"]
        if cause["address"] in adopted
    }
    settled = taking_as_given(Document(rulebook).changed(report.entries, causes), given)
    return {
        at.address: override_as_json(at, replace(settled.filing.overrides[at], reason=reason))
        for at, reason in reasons.items()
    }


def stand_ins_among(overrides: Mapping[str, Mapping[str, Any]]) -> dict[str, list[str]]:
    """The pages that each one stands in for, by its address."""
    return {
        address: override["reason"].partition(_LACKS)[2].removesuffix(".").split(", ")
        for address, override in overrides.items()
        if _LACKS in override["reason"]
    }


def stand_in_findings(filing: Filing, outcome: Outcome) -> Iterator[SiteFinding]:
    """Filling in their pages changes no figure while they remain, so that must not go unsaid."""
    if not outcome.displaced:
        return
    if remaining := stand_ins_among(snapshot(filing).document["overrides"]):
        pages = sorted({page for lacking in remaining.values() for page in lacking})
        message = (
            f"A report from other software still fills {counted(len(remaining), 'calculated cell')}"
            f" by override: {listed(list(remaining), 3)}. What is entered on {listed(pages, 12)} "
            "may not count until those overrides are removed."
        )
        yield SiteFinding(_CODE, next(iter(remaining)), message, message)
