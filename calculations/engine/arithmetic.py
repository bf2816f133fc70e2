"""Exact decimal arithmetic, shared by everything that touches money."""

from decimal import ROUND_HALF_UP, Context, Decimal

# Wide enough to square the largest amount and still hold every digit of the sum.
EXACT = Context(prec=60, rounding=ROUND_HALF_UP)
_GUARDED = Context(prec=48, rounding=ROUND_HALF_UP)

ZERO = Decimal(0)
# Counts as zero in arithmetic, and is told from an entered zero by identity.
BLANK = Decimal(0)

# For an exact amount. Bound to its context, it takes half the time of the number's own method.
nearest_whole = EXACT.to_integral_value


def whole_dollars(amount: Decimal) -> Decimal:
    """Round halves away from zero, after shedding the last digits of any inexact division."""
    return nearest_whole(_GUARDED.plus(amount))


def to_places(number: Decimal, places: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    whole = _GUARDED.scaleb(number, places).to_integral_value(rounding)
    return Decimal(f"{int(whole)}E{-places}")


def capital_ratio(capital: int, level: int) -> Decimal | None:
    """There is none over a level that is not above zero, as an override can make it."""
    return percentage(capital, level) if level > 0 else None


def percentage(part: Decimal | int, whole: Decimal | int, places: int = 3) -> Decimal | None:
    """`part` as a percentage of `whole`, or None where `whole` is zero."""
    if not whole:
        return None
    return to_places(EXACT.divide(EXACT.multiply(part, 100), whole), places)
