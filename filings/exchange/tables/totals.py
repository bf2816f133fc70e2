"""Tells a total from a row of data, by its words and by its arithmetic."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from calculations.engine.arithmetic import EXACT
from calculations.engine.values import dollars
from filings.exchange.tables.sheet import row_list

_NUMBERED = r"\W*(\d{7,10}\W+)?"
_ENDS_IN_TOTAL = r".*\b(sub[ -]?)?totals?\W*"
# Also fits a name, such as Total Wine Plaza.
TOTAL = re.compile(rf"{_NUMBERED}(grand |sub[ -]?)?totals?\b.*|{_ENDS_IN_TOTAL}", re.I | re.DOTALL)
SURELY_TOTAL = re.compile(
    rf"{_NUMBERED}(grand |sub[ -]?)total.*|{_ENDS_IN_TOTAL}|\d{{7,10}}\W+total.*"
    r"|totals?\W+(\d|(naic|class|category|designation|all|of|for|bonds|long|short)\b).*",
    re.IGNORECASE | re.DOTALL,
)


class Footing:
    """Follows one column's running sum, to know its totals and to check the last of them."""

    def __init__(self) -> None:
        self.sum = Decimal(0)
        self.rows_since_total = 0
        self.is_closed = False  # a total of everything stands under the last row
        self._starts = {self.sum}  # a total may reach back to any earlier one
        self._last_start = self.sum
        self._closing: list[tuple[int, Decimal]] = []  # the totals under the last row

    def add(self, amount: Decimal) -> None:
        self.sum = EXACT.add(self.sum, amount)
        self.rows_since_total += 1
        self._closing.clear()
        self.is_closed = False

    def foots(self, amount: Decimal | None) -> bool:
        return bool(amount) and EXACT.subtract(self.sum, amount or 0) in self._starts

    def nearly_foots(self, amount: Decimal | None) -> bool:
        """As a total does whose parts were each rounded."""
        sums = (self.sum, self.sum - self._last_start)
        return self.foots(amount) or any(_is_near(amount, sum) for sum in sums)

    def close(self, row: int, amount: Decimal | None) -> None:
        if amount:
            self._closing.append((row, amount))
            self.is_closed |= _is_near(amount, self.sum)
        self.start_again()

    def start_again(self) -> None:
        self._starts.add(self.sum)
        self._last_start, self.rows_since_total = self.sum, 0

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


def _is_near(amount: Decimal | None, sum: Decimal) -> bool:
    """Within a thousandth, or within a dollar where that is no more than a hundredth."""
    gap = abs(sum - (amount or 0))
    return bool(amount) and gap * (100 if gap <= 1 else 1000) <= abs(sum)


@dataclass
class Doubts:
    """The numbers of rows that could be data or a total, by what was done with them."""

    read: list[int] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    below_total: list[int] = field(default_factory=list)

    @property
    def notes(self) -> list[str]:
        words = (
            (
                self.read,
                "The amounts in {} equal the sum of the rows above, and are read as data. "
                "Remove any that is a total, or label it Total.",
            ),
            (
                self.skipped,
                "The name in {} starts with Total and the amounts equal the sum of the rows above, "
                "so it is skipped. If it is no total, describe it more fully.",
            ),
            (self.below_total, "Check {}: below a total and little described, but read as data."),
        )
        return [note.format(row_list(rows)) for rows, note in words if rows]
