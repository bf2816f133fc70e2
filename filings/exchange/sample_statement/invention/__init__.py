"""The figures of an invented life insurer with about $6 billion of assets."""

from calculations.engine.cells import Place
from filings.exchange.sample_statement.invention import (
    balance_sheet,
    business,
    investments,
    reinsurance,
    reserves,
)
from filings.exchange.sample_statement.invention.ledger import Ledger


def invented_figures(seed: int = 0) -> dict[Place, int]:
    """Every figure that is not blank. The schedules foot, and agree with each other."""
    ledger = Ledger(seed)
    # Each takes its totals from those before it.
    for part in (investments, reserves, business, reinsurance, balance_sheet):
        part.invent(ledger)
    return ledger.figures()
