"""Reads a file's rows for a list page, leaving out its totals."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.engine.cells import Cell
from calculations.engine.reading import is_blank_mark
from calculations.engine.values import Value
from filings.exchange.tables import Row, Table, heading_key
from filings.exchange.tables.habits import AMOUNTS
from filings.exchange.tables.totals import SURELY_TOTAL, TOTAL, Doubts, Footing

Values = tuple[Value | None, ...]

_ALSO = {"value": ["carrying value", "bacv", "book value"], "description": ["name"]}


def spellings(cell: Cell) -> list[str]:
    heading, label, name = cell.column.heading, cell.column.label, cell.column.name
    return [heading, f"{label} {heading}", name, *_ALSO.get(name, []), label, f"column {label}"]


class RowReader:
    """A column goes by its heading on the blank."""

    def __init__(self, table: Table, cells: list[Cell]) -> None:
        self._table = table
        self._cells = {cell.column.heading: cell for cell in cells}
        self._footings = {c: Footing() for c, cell in self._cells.items() if cell.type in AMOUNTS}
        self._worded = [c for c, cell in self._cells.items() if not cell.type.numeric]
        # Where rows have no words, their numbers are their labels.
        self._labelled = self._worded or [c for c in self._cells if c not in self._footings]
        self._labels_above: list[str] = []
        self._doubts = Doubts()

    @property
    def notes(self) -> list[str]:
        notes = self._doubts.notes
        for column, footing in self._footings.items():
            notes += footing.disagreement(self._table.heading_of(column))
        return notes

    def rows(self) -> Iterator[Values]:
        has_begun = False
        for row in self._table.rows(self._wants):
            if not has_begun and self._is_more_headings(row):
                continue
            amounts = {column: row.peek_amount(column) for column in self._footings}
            if self._is_total(row, amounts):
                self._table.skip(row, "totals")
                for column, amount in amounts.items():
                    self._footings[column].close(row.number, amount)
                continue
            values = tuple(_trimmed(row.value(c, cell.type)) for c, cell in self._cells.items())
            if any(value is not None for value in values):
                has_begun = True
                self._add(row, amounts)
                yield values

    def _add(self, row: Row, amounts: dict[str, Decimal | None]) -> None:
        is_suspect = self._doubts.read[-1:] == [row.number]
        if not is_suspect and self._doubts.below_total[-1:] != [row.number]:
            self._labels_above = _labels(row, self._labelled)
        for column, amount in amounts.items():
            self._footings[column].add(amount or Decimal(0))
            if is_suspect:  # so that the next subtotal is noticed too
                self._footings[column].start_again()

    def _wants(self, row: Row) -> bool:
        return len(_labels(row, self._worded)) > 1 or row.kind_of_filler() == "totals"

    def _is_more_headings(self, row: Row) -> bool:
        """The blank prints its column numbers and its headings on two rows."""
        texts = ((row.peek(column), cell) for column, cell in self._cells.items())
        return all(
            heading_key(text) in map(heading_key, spellings(cell)) and not text.isdigit()
            for text, cell in texts
        )

    def _is_total(self, row: Row, amounts: dict[str, Decimal | None]) -> bool:
        labels = _labels(row, self._labelled)
        given = [(self._footings[column], amount) for column, amount in amounts.items() if amount]
        foots = bool(given) and all(footing.nearly_foots(amount) for footing, amount in given)
        words = [word for word in {*labels, row.first_text} if TOTAL.fullmatch(word)]
        if words or row.kind_of_filler() == "totals":
            return self._is_total_by_name(row, words, foots or not given)
        if len(labels) < len(self._labels_above):
            # Two rows may well have the same amount, so a total needs two above it.
            if foots and not labels and given[0][0].rows_since_total != 1:
                return True
            if foots:
                self._doubts.read.append(row.number)
            elif any(footing.is_closed for footing in self._footings.values()):
                self._doubts.below_total.append(row.number)
        return False

    def _is_total_by_name(self, row: Row, words: list[str], foots: bool) -> bool:
        """A total has one label, or repeats its group's. A second tells Total Wine Plaza apart."""
        others = [label for label in _labels(row, self._worded) if label not in words]
        is_sure = not words or any(map(SURELY_TOTAL.fullmatch, words))
        if others:
            if not foots or not set(others) <= set(self._labels_above):
                return False
            groups = {heading_key(f"total {label}") for label in others}
            if is_sure or groups & set(map(heading_key, words)):
                return True
            self._doubts.read.append(row.number)
            return False
        if not is_sure and foots:
            self._doubts.skipped.append(row.number)
        elif not is_sure:
            cause = "Describe it in a second column too, or remove the row."
            row.fault(None, f"This could be a row of the list or a total. {cause}")
        return True


def _labels(row: Row, columns: list[str]) -> list[str]:
    return [text[:300] for text in map(row.peek, columns) if not is_blank_mark(text)]


def _trimmed(value: Value | None) -> Value | None:
    return value.strip() if isinstance(value, str) else value
