"""How an amount prints, in a sentence or a template."""

from decimal import Decimal

from calculations.engine import values

NO_FIGURE = "\u2014"


def dollars(amount: int | Decimal | str | None) -> str:
    """1,234 or (1,234)."""
    return values.dollars(amount) if isinstance(amount, int | Decimal) else NO_FIGURE


def money(amount: int | Decimal | str | None) -> str:
    """$1,234 or ($1,234)."""
    shown = dollars(amount)
    if shown == NO_FIGURE:
        return shown
    return f"(${shown[1:]}" if shown.startswith("(") else f"${shown}"
