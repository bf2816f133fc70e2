"""Reads the tables of a web page, which many systems save under the name .xls."""

import re
from dataclasses import replace
from html.parser import HTMLParser

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import DAMAGED
from filings.exchange.tables.encodings import decode
from filings.exchange.tables.grid import Grid, check_column
from filings.exchange.tables.sheet import Sheet

_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_BLOCKS = ("p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("script", "style", "title", "xml", "comment")
_WIDEST_SPAN = 1000  # as in browsers


def web_page_sheet(data: bytes) -> Sheet:
    """One sheet, as Excel makes of it. Text outside the tables takes rows of its own."""
    text, notes = decode(data)
    page = _Page()
    try:
        page.feed(text)
        page.close()
    except InputError:
        raise
    except (AssertionError, ValueError) as error:  # the parser asserts on a broken declaration
        raise limits.refusal(DAMAGED) from error
    page.end_text()
    if not page.has_cells:
        raise limits.refusal(
            "This is a web page with no table in it. Open it in Excel, and save it as .xlsx."
        )
    # Its figures are text, which may have either decimal mark, as between tabs.
    return replace(page.grid.sheet(), delimiter="\t", notes=notes)


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.grid = Grid()
        self.has_cells = False
        self._row = self._column = 0
        self._span: tuple[int, int] | None = None  # the open cell's rows and columns
        self._is_in_row = False
        self._covered: dict[int, int] = {}  # by column, the last row that a cell above reaches
        self._texts: list[str] = []
        self._unseen = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        is_hidden = "hidden" in given or bool(_HIDDEN.search(given.get("style", "")))
        if tag in ("td", "th"):
            self.end_text()
            if not self._is_in_row:
                self._begin_row()
            while self._covered.get(self._column, 0) >= self._row:
                self._column += 1
            self._span = (_span(given.get("rowspan", "")), _span(given.get("colspan", "")))
            self.grid.hide_columns(self._column, is_hidden)
            self.has_cells = True
        elif tag == "tr":
            self.end_text()
            self._begin_row()
            if is_hidden:
                self.grid.hidden_rows.add(self._row)
        elif tag in _UNSEEN:
            self._unseen = tag
        else:
            self._break(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr"):
            self.end_text()
            self._is_in_row &= tag != "tr"
        elif tag == self._unseen:
            self._unseen = ""
        else:
            self._break(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._texts.append(data)

    def _break(self, tag: str) -> None:
        if tag == "table":
            self.end_text()
            self._is_in_row, self._covered = False, {}
        elif tag == "sup":  # a footnote's number is no digit of the amount before it
            self._texts.append("^")
        elif tag in _BLOCKS and self._span:
            self._texts.append(" ")
        elif tag in _BLOCKS:
            self.end_text()

    def _begin_row(self) -> None:
        self._row, self._column, self._is_in_row = self._row + 1, 0, True

    def end_text(self) -> None:
        text, self._texts = " ".join("".join(self._texts).split()), []
        if self._span:
            (rows, columns), first, self._span = self._span, self._column, None
            self._column += columns
            check_column(self._column - 1)
            self.grid.put(self._row, first, text)
            self.grid.merge(self._row, first, rows, columns)
            if rows > 1:
                self._covered |= dict.fromkeys(range(first, self._column), self._row + rows - 1)
        elif text and not self._is_in_row:
            self._row += 1
            self.grid.put(self._row, 0, text)


def _span(text: str) -> int:
    digits = re.match(r"\s*([0-9]{1,6})", text)
    return min(max(int(digits[1]), 1), _WIDEST_SPAN) if digits else 1
