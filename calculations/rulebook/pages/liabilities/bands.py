"""Size bands, shown on a page as the one factor that they average to."""

from collections.abc import Sequence

from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, tiered, when


def average_factor(amount: Expr, tiers: Sequence[tuple[Expr, Expr]], rest: Expr) -> Expr:
    """The marginal tiers' charge for each dollar of `amount`; the first tier's if there is none."""
    return when(amount > 0, tiered(amount, tiers, rest) / amount, tiers[0][1])


def banded_factor(amount: Expr, limits: str, rates: str, bands: int) -> Expr:
    """The average factor from two factor groups keyed `band_1` and on; `rates` also has `rest`."""
    keys = [f"band_{number}" for number in range(1, bands + 1)]
    tiers = [(factor(f"{limits}.{key}"), factor(f"{rates}.{key}")) for key in keys]
    return average_factor(amount, tiers, factor(f"{rates}.rest"))
