"""Tells a workbook's pages from its other sheets, and gathers their figures."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

from calculations import Fault, InputError
from calculations.engine.address import page_spelling
from calculations.engine.errors import quoted
from filings.exchange import limits
from filings.exchange.importing.plan import counted, listed
from filings.exchange.report import CONFIDENTIAL
from filings.exchange.reports.figures import Report
from filings.exchange.reports.sheets import heads
from filings.exchange.reports.sheets.amounts import Units, with_decimal_points
from filings.exchange.reports.sheets.blocks import Block, blocks_of
from filings.exchange.reports.sheets.book import Book
from filings.exchange.reports.sheets.cells import Cell, Row, rows_of
from filings.exchange.reports.sheets.lines import PageLines
from filings.exchange.tables.sheet import Sheet, row_list
from filings.exchange.workbook import layout as own

_MOST_CELLS = 2_000_000
_MOST_FAULTS = 20
_COVER_ROWS, _FOOT_ROWS = 40, 3
_OWN_SHEETS = (own.COVER, own.OVERRIDES, own.FACTORS, own.INSTRUCTIONS, own.CHOICES)


@dataclass(eq=False)
class _Laid:
    """A sheet as it is laid out."""

    sheet: Sheet
    rows: list[Row]
    blocks: list[Block]

    @property
    def head(self) -> list[Row]:
        return self.blocks[0].above

    @property
    def top(self) -> list[Row]:
        return self.rows[:_COVER_ROWS]

    @property
    def has_numbered_columns(self) -> bool:
        return any(block.labels for block in self.blocks)

    @cached_property
    def line_numbers(self) -> list[Cell]:
        return [
            row.cells[block.lines_at]
            for block in self.blocks
            if block.lines_at is not None
            for row in filter(block.line_of, block.rows)
        ]


def read_report_sheets(book: Book, unit: str = "") -> Report | None:
    """None if no sheet is laid out as a page. Raises InputError."""
    if book.is_ours and unit not in ("", "dollars"):
        message = f"The unit given is {unit}, but a workbook from this site is in dollars."
        raise limits.refusal(message, "wrong_unit")
    sheets = list(_laid_out(book))
    texts = Counter(text for laid in sheets for text in set(heads.texts_of(laid.head)))
    # Such as the company's name. A title is on a few sheets at most.
    everywhere = {text for text, count in texts.items() if count > max(len(sheets) / 2, 1)}
    report = Report("workbook", [])
    pages = {laid: _add_page(report, laid, everywhere, book.is_ours) for laid in sheets}
    if not report.titles:
        return None
    page_heads = [row for laid, lines in pages.items() if lines for row in laid.head]
    if heads.is_annual_statement(page_heads) and not any(map(heads.code_in_name, report.titles)):
        message = "This is the annual statement. Give the risk-based capital report instead."
        raise limits.refusal(message, "wrong_kind")
    _raise_faults([fault for lines in pages.values() if lines for fault in lines.faults])
    covers = [row for laid in takewhile(lambda s: not pages[s], sheets) for row in laid.top]
    units = Units([] if book.is_ours else heads.texts_of(covers), unit)
    for laid, lines in pages.items():
        if lines and book.is_ours:
            report.figures.extend(lines.figures)
        elif lines:
            figures = with_decimal_points(lines.figures)
            report.figures.extend(units.applied(figures, heads.texts_of(laid.head), laid.sheet))
    others = [laid.sheet.name for laid, lines in pages.items() if not lines]
    report.notes.extend([*units.notes, *_passed_over(book, others)])
    tops = [row for laid, lines in pages.items() if not lines for row in laid.top]
    facts = heads.facts_of([*tops, *page_heads])
    if book.is_ours:
        facts["company_name"] = _name_on_our_cover(sheets)
    return replace(report, **facts)


def _raise_faults(faults: list[Fault]) -> None:
    if len(faults) > _MOST_FAULTS:
        more = f"And {counted(len(faults) - _MOST_FAULTS, 'more fault')}."
        faults[_MOST_FAULTS:] = [Fault(limits.FILE, more, faults[_MOST_FAULTS].code)]
    if faults:
        raise InputError(faults)


def _laid_out(book: Book) -> Iterator[_Laid]:
    row_count = cell_count = 0
    for sheet in book.sheets:
        if book.is_ours and sheet.name in _OWN_SHEETS and sheet.name != own.COVER:
            continue
        rows = []
        for row in rows_of(sheet, book.formats(sheet)):
            row_count, cell_count = row_count + 1, cell_count + len(row.cells)
            limits.check_row_count(row_count)
            if cell_count > _MOST_CELLS:
                raise limits.too_large(f"more than {_MOST_CELLS:,} of its cells hold data")
            rows.append(row)
        if rows:
            yield _Laid(sheet, rows, blocks_of(rows, sheet.hidden_columns))


def _add_page(
    report: Report, laid: _Laid, everywhere: Container[str], is_ours: bool
) -> PageLines | None:
    name, named, printed = laid.sheet.name, _code_in_name(laid), ""
    if named or laid.line_numbers or laid.has_numbered_columns:
        foot = [row for row in laid.rows[-_FOOT_ROWS:] if not laid.blocks[-1].line_of(row)]
        printed = heads.code_in_print(laid.head, foot)
    is_numbered = laid.has_numbered_columns and bool(laid.line_numbers)
    # Any list may count its rows, but not in parentheses.
    is_as_the_blank = any(cell.text.startswith(("(", "-")) for cell in laid.line_numbers)
    if not (named or printed or is_numbered or is_as_the_blank):
        return None
    title = heads.title_of(laid.head, name, everywhere)
    page = _code(named, printed, report.notes, name) or title or name
    lines = PageLines(page, name, laid.blocks, is_ours)
    is_empty_list = laid.has_numbered_columns and not any(
        cell.figure for block in laid.blocks for row in block.rows for cell in row.cells.values()
    )
    if not (lines.figures or is_numbered or is_empty_list):
        return None  # a page that was not understood must not pass for a blank one
    report.titles.setdefault(page, title)
    if hidden := sorted(row for row in lines.rows_read if row in laid.sheet.hidden_rows):
        report.notes.append(f"What is hidden on {quoted(name)} was read too: {row_list(hidden)}.")
    return lines


def _code_in_name(laid: _Laid) -> str:
    """A code with no digits is known by standing before the title too."""
    name = laid.sheet.name
    texts = (cell.text for row in laid.head for cell in row.cells.values())
    is_code = name.isupper() and any(text.startswith(f"{name}  ") for text in texts)
    return heads.code_in_name(name) or name * is_code


def _code(named: str, printed: str, notes: list[str], name: str) -> str:
    """The fuller of the two: several sheets may each print the code that their names extend."""
    shorter, longer = sorted((named, printed), key=len)
    if page_spelling(longer).startswith(page_spelling(shorter)):
        return longer
    notes.append(f"The sheet {quoted(name)} is headed {printed}, and is read as that page.")
    return printed


def _passed_over(book: Book, others: Sequence[str]) -> Iterator[str]:
    for names, why in ((others, "laid out as no page"), (book.hidden, "hidden")):
        if names := [quoted(name) for name in names if not (book.is_ours and name in _OWN_SHEETS)]:
            yield f"No figure was read from sheets that are {why}: {listed(names)}."


def _name_on_our_cover(sheets: Sequence[_Laid]) -> str | None:
    covers = (laid for laid in sheets if laid.sheet.name == own.COVER)
    under_title = [text for laid in covers for text in heads.texts_of(laid.rows[1:2])]
    return next((text for text in under_title if not text.startswith(CONFIDENTIAL)), None)
