"""A sheet's cells as text, and what each may be: a figure, a mark or a printed number."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from calculations.engine.arithmetic import EXACT, to_places
from filings.exchange.reports.sheets.book import GENERAL, Formats, NumberFormat
from filings.exchange.tables.sheet import SHOWS_ERROR, Sheet, Unreadable, is_filled

ERROR, UNCALCULATED = "#ERROR!", "#UNCALCULATED!"
MOST_LETTERS = 400  # of a caption or a heading

_MOST_PLACES = 20
_LONGEST = 100  # of a figure with its marks
_FOOTNOTE = "\N{DAGGER}\N{DOUBLE DAGGER}\N{SECTION SIGN}*"
_TIMES = "xX\N{MULTIPLICATION SIGN}"
_MARKS = re.compile(rf"[\s{_TIMES}{_FOOTNOTE}$%=+_()\-\u2010-\u2015\u2212]*")
_FIGURE = re.compile(
    rf"(?P<times>[{_TIMES}])?[\s={_FOOTNOTE}]*"
    r"(?P<figure>[-+(\u2212$\s]*(\d[\d,.'\s]*?|\.\d+)([eE][-+]?\d+)?[\s%)\-]*?)"
    rf"[\s={_FOOTNOTE}]*"
)
_ANSWERS = frozenset(("yes", "no", ERROR.lower(), UNCALCULATED.lower()))


class Cell(NamedTuple):
    text: str
    number: Decimal | None = None  # if it is stored as one
    width: int = 1  # in columns, if it is merged

    @property
    def figure(self) -> str:
        """Without its marks. Empty unless this is a number, an answer or in place of one."""
        if self.number is not None or self.text.lower() in _ANSWERS:
            return self.text
        found = len(self.text) <= _LONGEST and _FIGURE.fullmatch(self.text)
        return found["figure"].replace("$", "").strip() if found else ""

    @property
    def is_mark(self) -> bool:
        """`X`, `=`, a rule to write on, or the `XXX` of a cell that is not used."""
        return self.number is None and bool(_MARKS.fullmatch(self.text))

    @property
    def is_words(self) -> bool:
        return not (self.figure or self.is_mark)

    @property
    def multiplies(self) -> bool:
        """`X`, or `X 0.0029`."""
        is_led = self.text[0] in _TIMES and self.text[1:2] not in tuple(_TIMES)
        return is_led and not self.is_words

    @property
    def words(self) -> str:
        return " ".join(self.text[:MOST_LETTERS].split())


class Row(NamedTuple):
    number: int
    cells: dict[int, Cell]  # those that hold anything, by the column's index
    merges: dict[int, str]  # for each cell of a merged range, the sentence that names it

    @property
    def filled_in(self) -> str:
        """`Issuer Name: Acme`, if the row is just a caption with a colon and the words after it."""
        cells = list(self.cells.values())
        is_pair = len(cells) == 2 and cells[0].text.endswith(":") and cells[1].is_words
        return " ".join(cell.words for cell in cells) if is_pair else ""


def rows_of(sheet: Sheet, formats: Formats) -> Iterator[Row]:
    for number, stored in sheet.rows():
        merges = {
            column: value.cause
            for column, value in enumerate(stored)
            if isinstance(value, Unreadable) and not _is_faulty(value)
        }
        widths = Counter(merges.values())
        cells = {}
        for column, value in enumerate(stored):
            if value != "" and is_filled(value):
                cell = _cell(value, formats.get((number, column), GENERAL))
                is_merged = column in merges
                cells[column] = cell._replace(width=widths[merges[column]]) if is_merged else cell
        yield Row(number, cells, merges)


def _is_faulty(value: Unreadable) -> bool:
    return not value.cause.startswith("Cells ")


def _cell(value: Any, format: NumberFormat) -> Cell:
    if isinstance(value, Unreadable):
        if not _is_faulty(value):
            return _cell(value.shown, format)
        return Cell(ERROR if value.cause.endswith(SHOWS_ERROR) else UNCALCULATED)
    if isinstance(value, bool):
        return Cell("Yes" if value else "No")
    if isinstance(value, int | float):
        # A spreadsheet keeps 15 digits, which a float carries exactly. Any more are its noise.
        number = Decimal(f"{value:.15g}")
        return Cell(_shown(number, format), number) if number.is_finite() else Cell(ERROR)
    if isinstance(value, date):
        return Cell((value.date() if isinstance(value, datetime) else value).isoformat())
    return Cell(str(value).strip())


def _shown(number: Decimal, format: NumberFormat) -> str:
    """All that is stored, and the zeros that the format adds: 0.0030 is surer than 0.003."""
    if format.is_percent:
        number = EXACT.scaleb(number, 2)
    stored = -int(number.as_tuple().exponent)
    if stored > _MOST_PLACES:
        number = to_places(number, _MOST_PLACES)
    return f"{number:.{min(max(stored, format.places), _MOST_PLACES)}f}{'%' * format.is_percent}"
