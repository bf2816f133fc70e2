"""An invented claim to the long-horizon equity credit, with all that must support it."""

from calculations.rulebook.proposals.long_horizon.amortization import YEARS_BEHIND, year_column
from calculations.rulebook.proposals.long_horizon.cash_flows import YEARS, year_line
from calculations.rulebook.proposals.long_horizon.support import CERTIFICATIONS, INTERROGATORIES
from calculations.rulebook.samples.sampler import MILLION, THOUSAND, Sampler

# Thousands a year. A spread of over 100 percent makes some years a loss.
_RETURNS = {
    "unrealized_held": (700, 250),
    "income_held": (400, 20),
    "impairment_held": (-40, 80),
    "realized_sold": (200, 150),
    "stock_realized": (350, 150),
    "stock_unrealized": (1100, 250),
}


def fill(sampler: Sampler) -> None:
    for year in range(sampler.year - YEARS_BEHIND, sampler.year + 1):
        for line, (thousands, spread) in _RETURNS.items():
            sampler.amount(f"LHE.{line}.{year_column(year)}", thousands * THOUSAND, spread)
    sampler.amounts(
        "LHE-C",
        "amount",
        schedule_d=35 * MILLION,
        schedule_ba=15 * MILLION,
        with_credit=320 * MILLION,
        without_credit=450 * MILLION,
    )
    for name in INTERROGATORIES:
        sampler.set(f"LHE-C.{name}_filed.amount", True)
    for name in CERTIFICATIONS:
        sampler.set(f"LHE-C.{name}_certified.amount", True)
    for ahead in range(1, YEARS + 1):
        line = f"LHE-F.{year_line(ahead)}"
        due = sampler.amount(f"{line}.obligations", (28 - ahead) * MILLION, spread=2)
        sampler.set(f"{line}.receipts", due + sampler.about(500 * THOUSAND))
