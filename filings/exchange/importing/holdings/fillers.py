"""Picks out the rows of a holdings file that are not bonds: totals, headings and footnotes."""

import re
from decimal import Decimal

from calculations.engine.arithmetic import EXACT
from calculations.engine.reading import is_blank_mark
from calculations.rulebook.designations import tidy_designation
from filings.exchange.importing.holdings.columns import IDENTIFYING
from filings.exchange.tables import Row, Table
from filings.exchange.tables.totals import SURELY_TOTAL, TOTAL, Doubts, Footing

_AMOUNT = "carrying_value"
# Schedule D numbers its subtotals 0019999999, 0509999999 and so on.
_SUBTOTAL_NUMBER = re.compile(r"\d{0,5}99999\.?")
# A word, such as Municipal or Subtotal, can have the shape of a CUSIP.
_THREE_DIGITS = re.compile(r"(\D*\d){3}")
_GROUP = re.compile(r"(?:(?:sum of|all|naic|class|category|designation)\W+)+(\d.{0,3})", re.I)


def is_real(cusip: str) -> bool:
    return _THREE_DIGITS.match(cusip) is not None


def names_in(row: Row) -> list[str]:
    return [name[:300] for name in map(row.peek, IDENTIFYING) if not is_blank_mark(name)]


class Fillers:
    """Is shown each row in turn, and told of each bond."""

    def __init__(self, table: Table) -> None:
        self.footing = Footing()
        self._table = table
        self._doubts = Doubts()
        self._last: Row | None = None
        self._last_cusip = self._last_category = ""
        self._lots = Decimal(0)  # the sum of the last bonds, while they share a CUSIP

    @property
    def notes(self) -> list[str]:
        return self._doubts.notes + self.footing.disagreement(self._table.heading_of(_AMOUNT))

    def add_bond(self, row: Row, cusip: str, category: str, amount: Decimal) -> None:
        self.footing.add(amount)
        self._lots = EXACT.add(self._lots, amount) if cusip == self._last_cusip else amount
        self._last, self._last_cusip, self._last_category = row, cusip, category

    def skips(self, row: Row, cusip: str, category: str | None) -> bool:
        """A row that could be a bond or a total gets a fault or a note."""
        if is_real(cusip) and category:
            kind = "totals" if cusip == self._last_cusip and self._adds_up_lots(row) else ""
        else:
            kind = self._kind(row, is_real(cusip), category)
        if kind:
            self._table.skip(row, kind)
            self.footing.close(row.number, row.peek_amount(_AMOUNT) if kind == "totals" else None)
        return bool(kind)

    def _adds_up_lots(self, row: Row) -> bool:
        """The word must be new, since an issuer named Total may have two equal lots."""
        above = self._last.cells if self._last else []
        new = (str(cell).strip()[:300] for cell in row.cells if cell not in above)
        return any(map(TOTAL.fullmatch, new)) and row.peek_amount(_AMOUNT) == self._lots

    def _kind(self, row: Row, has_cusip: bool, category: str | None) -> str:
        code = row.peek("cusip")
        if _SUBTOTAL_NUMBER.fullmatch(code) and code.strip("9") != "":
            return "totals"
        if has_cusip:
            return ""
        if not category and is_blank_mark(row.peek(_AMOUNT)):
            return row.kind_of_filler() or "notes"
        if code.strip("-").startswith(("000000", "999999")) and row.kind_of_filler() != "totals":
            return ""
        names = names_in(row)
        labels = [*names, row.first_text, row.peek("designation")[:300]]
        foots = self.footing.foots(row.peek_amount(_AMOUNT))
        if any(map(SURELY_TOTAL.fullmatch, labels)) or (foots and not names):
            return "totals"
        groups = filter(None, map(_GROUP.fullmatch, names))
        if any(tidy_designation(group[1]) == category for group in groups):
            return "totals by designation"
        if any(map(TOTAL.fullmatch, labels)):
            if category and foots and category == self._last_category:
                self._doubts.skipped.append(row.number)
            elif category:
                cause = "This could be a bond or a total. Give it a CUSIP, or remove the row."
                row.fault("cusip", cause)
            return "totals"
        if foots and self.footing.rows_since_total > 1 and self._last_cusip:
            self._doubts.read.append(row.number)
        return ""
