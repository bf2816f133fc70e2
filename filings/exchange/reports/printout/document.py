"""Reads each sheet, and puts the sheets together as the pages of one report."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import pypdfium2 as pdfium

from filings.exchange import limits
from filings.exchange.annual_statement.identity import Refusal, head_of
from filings.exchange.annual_statement.wording import page_list
from filings.exchange.printed.words import PageText
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.printout.identity import SCALED, check_is_in_dollars, identity
from filings.exchange.reports.printout.lines import Line, Lines
from filings.exchange.reports.printout.sheets import Sheet, name_pages
from filings.exchange.reports.printout.tables import FACTOR, Column, Table, tables_of

_OF_RBC = re.compile(r"(?i)\brbc\b|risk-based capital")
_OF_THE_BLANK = re.compile(r"(?i)rbc\s+requirement|confidential when|\b[LXP]R0\d\d\b")
_STATEMENT_SHEETS = 4  # so many with the annual statement's head settle what the file is
_SCAN, _DAMAGED, _NO_TABLE = "a scan", "damaged", "no table of numbered lines or columns"
_A_STATEMENT = Refusal(
    "This is an annual or quarterly statement, not an RBC report. Use the PDF that your RBC "
    "software printed.",
    "wrong_kind",
)


@dataclass
class _Page:
    code: str
    title: str
    subtitle: str
    sheets: list[int] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)  # of its last table
    section: str = ""
    first_line: tuple[str, ...] = ()
    is_whole: bool = True

    @property
    def key(self) -> str:
        return self.code or self.title or f"Page {self.sheets[0]} of the PDF"


def read(document: pdfium.PdfDocument, progress: Callable[[int], object]) -> dict[str, Any]:
    """A `Report` as JSON, or a refusal."""
    try:
        report = _Reading(list(_sheets(document, progress))).report()
    except Refusal as refusal:
        return {"refusal": str(refusal), "code": refusal.code}
    return {**vars(report), "figures": [vars(figure) for figure in report.figures]}


def _sheets(document: pdfium.PdfDocument, progress: Callable[[int], object]) -> Iterator[Sheet]:
    statement_sheets, is_blank = 0, False
    for number in range(1, len(document) + 1):
        try:
            with PageText(document, number, decimals=True) as page:
                is_blank = is_blank or bool(_OF_THE_BLANK.search(page.text))
                statement_sheets += not is_blank and bool(head_of(page.text))
                if statement_sheets >= _STATEMENT_SHEETS:
                    raise _A_STATEMENT
                if page.is_scan:
                    yield Sheet(number, fault=_SCAN)
                elif page.text.strip():
                    yield Sheet.of(page)
        except pdfium.PdfiumError:
            yield Sheet(number, fault=_DAMAGED)
        if number % 10 == 0:
            progress(90 * number // len(document))
    if statement_sheets and not is_blank:
        raise _A_STATEMENT


class _Reading:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = sheets
        self._pages: list[_Page] = []
        self._read: list[Sheet] = []
        self._unread: dict[str, list[int]] = defaultdict(list)
        self._is_of_rbc = False

    def report(self) -> Report:
        name_pages([sheet for sheet in self._sheets if not sheet.fault])
        before = None
        for sheet in self._sheets:
            before = self._take(sheet, before)
        self._check_is_a_report()
        covers = [sheet for sheet in self._sheets if sheet.number < self._read[0].number][:1]
        check_is_in_dollars(self._read, covers)
        self._tell_copies_apart()
        figures = [replace(f, page=page.key) for page in self._pages for f in page.figures]
        if len(figures) > limits.MAX_DATA_ROWS:
            cause = f"The file is too large: it has more than {limits.MAX_DATA_ROWS:,} figures."
            raise Refusal(cause, "too_large")
        partial = dict.fromkeys(page.key for page in self._pages if not page.is_whole)
        titles = {page.key: page.title for page in self._pages if page.key not in partial}
        notes = [
            f"Nothing was read from {page_list(numbers)} of the PDF: {cause}."
            for cause, numbers in self._unread.items()
        ]
        notes += [f"{key} may not have been read in full." for key in partial]
        return Report("pdf", figures, titles, notes=notes, **identity(self._read, covers))

    def _take(self, sheet: Sheet, before: _Page | None) -> _Page | None:
        """Gives the page that the next sheet may carry on."""
        tables = [] if sheet.fault else tables_of(sheet)
        is_same = before is not None and _is_same_page(before, sheet)
        if not _holds_lines(sheet, tables, is_same):
            has_figures = any(p.is_amount for strip in sheet.body for p in strip.phrases)
            if is_same and not sheet.fault and not has_figures:
                return before  # only its footnotes
            named = f"{sheet.code} has " * bool(sheet.code)
            self._unread[sheet.fault or named + _NO_TABLE].append(sheet.number)
            if before and (sheet.fault or is_same):
                before.is_whole = False
            return None
        first_line = _first_line(tables)
        if before and is_same and (sheet.is_continued or first_line != before.first_line):
            page = before
        else:
            page = _Page(sheet.code, sheet.title, _subtitle(tables[0]), first_line=first_line)
            page.is_whole = not sheet.is_continued
            self._pages.append(page)
        page.sheets.append(sheet.number)
        self._read.append(sheet)
        for table in tables:
            self._take_table(page, sheet, table)
        return page

    def _take_table(self, page: _Page, sheet: Sheet, table: Table) -> None:
        if not table.above:
            table.columns = page.columns
        is_same = [c.heading for c in table.columns] == [c.heading for c in page.columns]
        lines = Lines(sheet, table, page.section if is_same else "").read()
        page.columns = table.columns
        page.section = lines[-1].section if lines else page.section
        figures = [figure for line in lines for figure in _figures(line, sheet.number)]
        page.figures += figures
        page.is_whole &= bool(table.columns or not figures)
        texts = (strip.text for strip in (*sheet.head, *table.above, *table.body, *sheet.foot))
        is_of_rbc = sheet.code or any(map(_OF_RBC.search, texts))
        self._is_of_rbc |= bool(table.columns and is_of_rbc)

    def _check_is_a_report(self) -> None:
        if self._is_of_rbc:
            return
        if scans := self._unread.get(_SCAN):
            raise Refusal(
                f"The PDF is a scan ({page_list(scans)}), and figures are not read from pictures. "
                "Use the PDF that your RBC software printed.",
                "scan",
            )
        raise Refusal(
            "This PDF is not an RBC report: no page has the blank's numbered lines and columns.",
            "not_a_report",
        )

    def _tell_copies_apart(self) -> None:
        """Of a page that is printed for each issuer, say, only the total keeps the code."""
        copies = Counter((page.key, page.first_line) for page in self._pages)
        seen: Counter[str] = Counter()
        for page in self._pages:
            key = page.key
            if copies[key, page.first_line] > 1 and "total" not in page.subtitle.lower():
                seen[key] += 1
                page.title = f"{page.title or key}, {page.subtitle or f'copy {seen[key]}'}"
                page.code = ""


def _is_same_page(page: _Page, sheet: Sheet) -> bool:
    is_same_code = sheet.code == page.code or not (sheet.code and page.code)
    return is_same_code and sheet.title.casefold() in ("", page.title.casefold())


def _holds_lines(sheet: Sheet, tables: Sequence[Table], carries_on: bool) -> bool:
    """Unlike a cover, or a list of findings in which some row happens to start with a number."""
    body = [strip for table in tables for strip in table.body]
    amounts = [strip for strip in body if any(phrase.is_amount for phrase in strip.phrases)]
    is_numbered = any(column.number for table in tables for column in table.columns)
    if any(strip.label for strip in body) and (is_numbered or sheet.code or carries_on):
        return True
    on_lines = sum(bool(strip.label) for strip in amounts)
    return bool(amounts) and (is_numbered or 2 * on_lines > len(amounts))


def _first_line(tables: Sequence[Table]) -> tuple[str, ...]:
    label = next((strip.label for strip in tables[0].body if strip.label), "")
    return label, *(column.number or column.heading for column in tables[0].columns)


def _subtitle(table: Table) -> str:
    first = table.above[0].phrases if table.above else []
    return first[0].text if len(first) == 1 and not first[0].number else ""


def _figures(line: Line, sheet: int) -> Iterator[Figure]:
    for cell in line.cells:
        value = cell.value.removesuffix(" *")  # the mark of an override
        figure = Figure("", line.label, "", value, line.caption, line.section, "", f"page {sheet}")
        column, is_factor = cell.column, cell.parts[0].is_factor
        # A factor with no heading of its own may stand under a column of amounts.
        has_rival = any(
            other.column is column and other is not cell and other.parts[0].is_factor <= is_factor
            for other in line.cells
        )
        if not (line.label or line.caption):
            figure = replace(figure, fault="It stands on no line.")
        if column and SCALED.search(column.heading):
            yield replace(figure, fault="Its column is not in whole dollars.")
        elif column and not has_rival:
            yield replace(figure, column=column.label, heading=column.heading)
        elif is_factor:
            yield replace(figure, column=FACTOR)
        else:
            yield replace(figure, fault="It cannot be told which column it stands under.")
