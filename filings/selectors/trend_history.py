"""Checks the trend test's history against the company's own earlier filings."""

from calculations.engine.values import dollars
from calculations.rulebook.editions import EDITIONS
from filings.models import Filing
from filings.selectors.outcomes import Outcome

# The start of each history line's lasting name, and how many years back it looks.
YEARS_BACK = {"first_prior": 1, "third_prior": 3}
FIGURES = {"tac": "total_adjusted_capital", "acl": "authorized_control_level"}


def history_key(line: str, figure: str) -> str:
    return f"LR035.{line}_{figure}.amount"


def stale_history_findings(filing: Filing, outcome: Outcome) -> list[dict[str, str]]:
    years = {e.year for e in EDITIONS.values() if e.formula == filing.blank.formula}
    findings = []
    for line, back in YEARS_BACK.items():
        year = filing.year - back
        if year not in years or "LR035" not in filing.rulebook.pages:
            continue
        reports = Filing.objects.filter(company=filing.company_id, year=year)
        earlier = reports.select_related("calculation").order_by("version").last()
        for figure, name in FIGURES.items():
            address = filing.rulebook.address_of(history_key(line, figure))
            entered = outcome.value(address)
            filed = earlier.calculation.summary.get(name) if earlier else None
            if isinstance(entered, int) and filed is not None and entered != filed:
                message = f"This is {dollars(entered)}, but the {year} filing has {dollars(filed)}."
                code = "LR035-history-differs"
                findings.append(
                    {"code": code, "severity": "warning", "address": address, "message": message}
                )
    return findings
