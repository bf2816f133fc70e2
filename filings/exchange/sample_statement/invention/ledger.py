"""Holds invented figures while they are made to foot."""

from collections import defaultdict
from collections.abc import Mapping
from random import Random

from calculations.engine.cells import Place
from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.sample_statement.arithmetic import footed_across, footed_down


class Ledger:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self._columns: dict[str, dict[str, dict[str, int]]] = defaultdict(lambda: defaultdict(dict))

    def about(self, thousands: int) -> int:
        """Dollars, within 3% of so many thousands."""
        return self.random.randint(*sorted((thousands * 970, thousands * 1030)))

    def share(self, amount: int, per_mille: int) -> int:
        """Within a fifth of so many thousandths of the amount."""
        return amount * per_mille * self.random.randint(800, 1200) // 1_000_000

    def column(self, schedule: str, column: str) -> dict[str, int]:
        return dict(self._columns[schedule][column])

    def total(self, schedule: str, lines: str, columns: str = "1") -> int:
        """The sum over lines and columns, each given with spaces between."""
        held = self._columns[schedule]
        return sum(held[c].get(n, 0) for c in columns.split(" ") for n in lines.split())

    def put(self, schedule: str, column: str, amounts: Mapping[str, int]) -> None:
        """Enter amounts by line, and bring the schedule's totals up to date."""
        held, blank = self._columns[schedule], SCHEDULES[schedule]
        held[column].update(amounts)
        if column not in blank.columns:
            return
        held[column] = footed_down(blank, held[column])
        for line in held[column] if blank.across else ():
            row = footed_across(blank, {c: held[c].get(line, 0) for c in blank.columns})
            for total in blank.across:
                held[total][line] = row[total]

    def invent(self, schedule: str, column: str, sizes: str) -> None:
        """Enter amounts near those of `LINE:THOUSANDS LINE:THOUSANDS ...`."""
        pairs = (pair.split(":") for pair in sizes.split())
        self.put(schedule, column, {line: self.about(int(size)) for line, size in pairs})

    def figures(self) -> dict[Place, int]:
        return {
            Place(schedule, line, column): amount
            for schedule, columns in self._columns.items()
            for column, amounts in columns.items()
            for line, amount in amounts.items()
            if amount
        }
