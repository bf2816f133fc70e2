"""The result that a filing shows: the engine's, and the findings that only the site can know."""

from filings.models import Filing
from filings.selectors.earlier_figures import earlier_figure_findings
from filings.selectors.estimates import estimate_findings
from filings.selectors.outcomes import Outcome, stored_outcome
from filings.selectors.stand_ins import stand_in_findings
from filings.selectors.subsidiaries import copy_findings
from filings.selectors.trend_history import history_findings


def outcome_of(filing: Filing, wait: float = 0) -> Outcome:
    outcome = stored_outcome(filing, wait)
    if not outcome.calculation.frozen:
        compared = [*copy_findings(filing, outcome), *history_findings(filing, outcome)]
        left_over = [*earlier_figure_findings(filing), *stand_in_findings(filing, outcome)]
        outcome.add([*compared, *estimate_findings(filing), *left_over])
    return outcome
