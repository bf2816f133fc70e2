"""Reads a file's rows for a list page, leaving out its totals."""

from decimal import Decimal

from calculations.engine.cells import Cell
from calculations.engine.reading import is_blank_mark
from calculations.engine.values import Value
from filings.exchange.tables import Row, Table, heading_key, row_list
from filings.exchange.tables.habits import AMOUNTS
from filings.exchange.tables.totals import SURELY_TOTAL, TOTAL, Footing, suspected_totals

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
        self._labelled = [column for column in self._cells if column not in self._footings]
        self._labels_above = 0
        self._suspected: list[int] = []

    @property
    def notes(self) -> list[str]:
        notes = [suspected_totals(row_list(self._suspected))] if self._suspected else []
        for column, footing in self._footings.items():
            notes += footing.disagreement(self._table.heading_of(column))
        return notes

    def read(self) -> list[Values]:
        rows: list[Values] = []
        for row in self._table.rows(self._wants):
            if not rows and self._is_more_headings(row):
                continue
            amounts = {column: row.peek_amount(column) for column in self._footings}
            if self._is_total(row, amounts):
                self._table.skip(row, "totals")
                for column, amount in amounts.items():
                    self._footings[column].close(row.number, amount)
                continue
            values = tuple(_trimmed(row.value(c, cell.type)) for c, cell in self._cells.items())
            if any(value is not None for value in values):
                rows.append(values)
                self._labels_above = len(_labels(row, self._labelled))
                for column, amount in amounts.items():
                    self._footings[column].add(amount or Decimal(0))
        return rows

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
        """A total has one label, so a second tells Total Wine Plaza from one."""
        labels = _labels(row, self._labelled)
        words = [*labels, row.first_text]
        given = [(self._footings[column], amount) for column, amount in amounts.items() if amount]
        foots = bool(given) and all(footing.foots(amount) for footing, amount in given)
        # Two rows may well have the same amount.
        is_sum = foots and given[0][0].rows_since_total != 1
        if row.kind_of_filler() == "totals" or any(map(TOTAL.fullmatch, words)):
            is_sure = any(map(SURELY_TOTAL.fullmatch, words))
            is_near = all(footing.nearly_foots(amount) for footing, amount in given)
            if len(_labels(row, self._worded)) > 1:
                return is_sum or (is_sure and is_near and bool(given))
            if not (is_sure or is_near):
                cause = "Describe it in a second column too, or remove the row."
                row.fault(None, f"This could be a row of the list or a total. {cause}")
            return True
        if foots and len(labels) < self._labels_above:
            if is_sum and not labels:
                return True
            self._suspected.append(row.number)
        return False


def _labels(row: Row, columns: list[str]) -> list[str]:
    return [text[:300] for text in map(row.peek, columns) if not is_blank_mark(text)]


def _trimmed(value: Value | None) -> Value | None:
    return value.strip() if isinstance(value, str) else value
