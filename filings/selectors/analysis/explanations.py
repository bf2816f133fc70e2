"""Why a stored filing's cell holds its figure."""

from calculations.engine.cells import Location
from calculations.engine.explain import Explanation, explain
from calculations.engine.recorded import Recorded
from filings.models import Filing
from filings.selectors.outcomes import Outcome


def explanation_of(filing: Filing, outcome: Outcome, location: Location) -> Explanation:
    """From the stored figures, so that a submitted filing is explained as it was signed."""
    return explain(Recorded(filing.rulebook, outcome.page, outcome.displaced), location)
