"""Tells a total from a row of data, by its words and by its arithmetic."""

import re
from decimal import Decimal

from calculations.engine.arithmetic import EXACT
from calculations.engine.values import dollars

# Also fits a name, such as Total Wine Plaza.
TOTAL = re.compile(
    r"(\d{7,10}\W+)?(grand |sub[ -]?)?totals?\b.*|.*\b(sub[ -]?)?totals?:?", re.I | re.DOTALL
)
SURELY_TOTAL = re.compile(
    r"(\d{7,10}\W+)?(grand |sub[ -]?)total.*|.*\b(sub[ -]?)?totals?:?"
    r"|(\d{7,10}\W+totals?|totals?\W+(\d|(naic|class|category|designation|all|of|for|bonds|long"
    r"|short)\b)).*",
    re.IGNORECASE | re.DOTALL,
)
# These make a total only of a row that adds up too.
SUMMING_WORDS = re.compile(r"(sum|all|category|class|naic|designation)\b", re.IGNORECASE)


class Footing:
    """Follows one column's running sum, to know its totals and to check the last of them."""

    def __init__(self) -> None:
        self.sum = Decimal(0)
        self.rows_since_total = 0
        self._starts = {self.sum}  # a total may reach back to any earlier one
        self._closing: list[tuple[int, Decimal]] = []  # the totals under the last row

    def add(self, amount: Decimal) -> None:
        self.sum = EXACT.add(self.sum, amount)
        self.rows_since_total += 1
        self._closing.clear()

    def foots(self, amount: Decimal | None) -> bool:
        return bool(amount) and EXACT.subtract(self.sum, amount or 0) in self._starts

    def nearly_foots(self, amount: Decimal | None) -> bool:
        """As a total does whose parts were each rounded."""
        gap = abs(self.sum - (amount or 0))
        return self.foots(amount) or (bool(amount) and gap * 1000 <= abs(self.sum))

    def close(self, row: int, amount: Decimal | None) -> None:
        if amount:
            self._closing.append((row, amount))
        self._starts.add(self.sum)
        self.rows_since_total = 0

    def disagreement(self, heading: str) -> list[str]:
        if not self._closing:
            return []
        row, total = max(self._closing, key=lambda closing: abs(closing[1]))
        if self.foots(total) or abs(total - self.sum) < 1:
            return []
        return [
            f'The total of "{heading}" in row {row} is ${dollars(total)}, but the rows read add up '
            f"to ${dollars(self.sum)}. Check that none is missing or counted twice."
        ]


def suspected_totals(rows: str) -> str:
    return (
        f"The amounts in {rows} equal the sum of the rows above, and are read as data. "
        "Remove any that is a total, or label it Total."
    )
