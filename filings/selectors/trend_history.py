"""Checks the trend test's history against the company's own earlier reports."""

from collections.abc import Iterator, Sequence

from django.db.models import QuerySet

from calculations.engine.values import dollars
from calculations.prepared import Prepared
from calculations.rulebook.editions import EDITIONS
from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors.kept_reports import kept_headlines
from filings.selectors.outcomes import Outcome
from filings.selectors.site_findings import SiteFinding

# The start of each history line's lasting name, and how many years back it looks.
YEARS_BACK = {"first_prior": 1, "third_prior": 3}
FIGURES = {"tac": "total_adjusted_capital", "acl": "authorized_control_level"}
_CODE = "LR035-history-differs"


@Prepared
def _versions(company_id: int, year: int) -> QuerySet[Filing]:
    reports = Filing.objects.filter(company=company_id, year=year)
    return reports.select_related("calculation").order_by("-version")


def standing_version(company_id: int, year: int) -> Filing | None:
    """The latest that was submitted: an unsigned amendment is not the report. Else the draft."""
    versions = _versions(company_id, year)
    return next((one for one in versions if not one.is_draft), next(iter(versions), None))


def history_key(line: str, figure: str) -> str:
    return f"LR035.{line}_{figure}.amount"


def history_from(
    reports: Sequence[ReconciledReport], filing: Filing, *, recalled: bool = True
) -> dict[str, int | None]:
    """Each history line of the filing, by address, as these reports from other software give it.

    A report gives its own year and, if `recalled`, those that its own trend test looks back to.
    """
    if "LR035" not in filing.rulebook.pages:
        return {}
    lines = {}
    for figure, name in FIGURES.items():
        known = {
            report.year - back: amount
            for report in (reports if recalled else ())
            for line, back in YEARS_BACK.items()
            if report.year and (amount := _entered(report, history_key(line, figure))) is not None
        }
        known.update({one.year: one.headline["theirs"][name] for one in reports if one.year})
        for line, back in YEARS_BACK.items():
            address = filing.rulebook.address_of(history_key(line, figure))
            lines[address] = known.get(filing.year - back)
    return lines


def _entered(report: ReconciledReport, key: str) -> int | None:
    rulebook = report.rulebook
    return report.entries.get(rulebook.address_of(key)) if key in rulebook.cells else None


def history_findings(filing: Filing, outcome: Outcome) -> Iterator[SiteFinding]:
    if "LR035" not in filing.rulebook.pages:
        return
    years = {e.year for e in EDITIONS.values() if e.formula == filing.blank.formula}
    kept = kept_headlines(filing.company_id, filing.blank)
    for line, back in YEARS_BACK.items():
        year, earlier = filing.year - back, None
        if year in kept:
            summary = kept[year]["theirs"]
        elif year in years and (earlier := standing_version(filing.company_id, year)):
            summary = earlier.calculation.summary
        else:
            continue
        for figure, name in FIGURES.items():
            address = filing.rulebook.address_of(history_key(line, figure))
            entered, filed = outcome.value(address), summary.get(name)
            if isinstance(entered, int) and filed is not None and entered != filed:
                yield _differs(address, entered, filed, year, earlier)


def _differs(
    address: str, entered: int, filed: int, year: int, earlier: Filing | None
) -> SiteFinding:
    if earlier is None:  # a kept report was not filed here, so the record never speaks of it
        message = f"This is {dollars(entered)}, but your own {year} report has {dollars(filed)}."
        return SiteFinding(_CODE, address, message)
    what = f"{earlier.year} {'draft' if earlier.is_draft else 'filing'}"
    to_company = f"This is {dollars(entered)}, but the {what} has {dollars(filed)}."
    for_record = f"This differs from the report that the company submitted for {earlier.year}."
    return SiteFinding(_CODE, address, to_company, "" if earlier.is_draft else for_record)


def stale_history_findings(filing: Filing, outcome: Outcome) -> list[dict[str, str]]:
    return [found.as_shown() for found in history_findings(filing, outcome)]
