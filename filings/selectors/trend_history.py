"""Checks the trend test's history against the company's own earlier filings."""

from collections.abc import Iterator

from calculations.engine.values import dollars
from calculations.rulebook.editions import EDITIONS
from filings.models import Filing
from filings.selectors.outcomes import Outcome
from filings.selectors.site_findings import SiteFinding

# The start of each history line's lasting name, and how many years back it looks.
YEARS_BACK = {"first_prior": 1, "third_prior": 3}
FIGURES = {"tac": "total_adjusted_capital", "acl": "authorized_control_level"}
_CODE = "LR035-history-differs"


def standing_version(company_id: int, year: int) -> Filing | None:
    """The latest that was submitted: an unsigned amendment is not the report. Else the draft."""
    reports = Filing.objects.filter(company=company_id, year=year).select_related("calculation")
    versions = list(reports.order_by("-version"))
    return next((one for one in versions if not one.is_draft), next(iter(versions), None))


def history_key(line: str, figure: str) -> str:
    return f"LR035.{line}_{figure}.amount"


def history_findings(filing: Filing, outcome: Outcome) -> Iterator[SiteFinding]:
    years = {e.year for e in EDITIONS.values() if e.formula == filing.blank.formula}
    for line, back in YEARS_BACK.items():
        year = filing.year - back
        if year not in years or "LR035" not in filing.rulebook.pages:
            continue
        earlier = standing_version(filing.company_id, year)
        for figure, name in FIGURES.items():
            address = filing.rulebook.address_of(history_key(line, figure))
            entered = outcome.value(address)
            filed = earlier.calculation.summary.get(name) if earlier else None
            if earlier and isinstance(entered, int) and filed is not None and entered != filed:
                yield _differs(address, entered, filed, earlier)


def _differs(address: str, entered: int, filed: int, earlier: Filing) -> SiteFinding:
    what = f"{earlier.year} {'draft' if earlier.is_draft else 'filing'}"
    to_company = f"This is {dollars(entered)}, but the {what} has {dollars(filed)}."
    for_record = f"This differs from the report that the company submitted for {earlier.year}."
    return SiteFinding(_CODE, address, to_company, "" if earlier.is_draft else for_record)


def stale_history_findings(filing: Filing, outcome: Outcome) -> list[dict[str, str]]:
    return [found.as_shown() for found in history_findings(filing, outcome)]
