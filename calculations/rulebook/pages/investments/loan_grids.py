"""The grids that give a loan in good standing its class, as a number from 1 to 5."""

from collections.abc import Sequence

from calculations.engine.expressions import Expr, Operand
from calculations.engine.formulas import factor, first_that

WORST = 5

# A row for each band of debt service coverage, and a column for each band of loan-to-value,
# both from the lowest up. The bands' lower bounds are factors.
_GRIDS = {
    "commercial": (
        (3, 3, 4, 4, 5),
        (2, 3, 3, 4, 4),
        (2, 2, 2, 3, 3),
        (1, 1, 2, 3, 3),
        (1, 1, 2, 2, 2),
    ),
    "hotel": (
        (4, 4, 4, 4, 5, 5),
        (3, 3, 3, 4, 5, 5),
        (3, 3, 3, 4, 4, 4),
        (2, 2, 3, 3, 3, 3),
        (1, 2, 2, 2, 2, 3),
    ),
}
# The best class that each type of farm loan can reach.
_BEST_FARM_CLASS = {
    "timber": 1,
    "farm_and_ranch": 1,
    "agribusiness_single_purpose": 2,
    "agribusiness_other": 1,
}
COMMERCIAL_TYPES = tuple(_GRIDS)
FARM_TYPES = tuple(_BEST_FARM_CLASS)


def commercial_class(loan_type: str, coverage: Expr, loan_to_value: Expr) -> Expr:
    rows = [_by_band(loan_to_value, f"{loan_type}_ltv", row) for row in _GRIDS[loan_type]]
    return _by_band(coverage, f"{loan_type}_dsc", rows)


def _by_band(measure: Expr, bounds: str, outcomes: Sequence[Operand]) -> Expr:
    """Neighbouring bands with one outcome are tested as one."""
    cases = [
        (measure < factor(f"{bounds}.band_{band + 1}"), outcomes[band - 1])
        for band in range(1, len(outcomes))
        if outcomes[band - 1] != outcomes[band]
    ]
    return first_that(*cases, otherwise=outcomes[-1])


def farm_class(loan_type: str, loan_to_value: Expr) -> Expr:
    cases = [
        (loan_to_value <= factor(f"{loan_type}_ltv.CM{number}"), number)
        for number in range(_BEST_FARM_CLASS[loan_type], WORST)
    ]
    return first_that(*cases, otherwise=WORST)
