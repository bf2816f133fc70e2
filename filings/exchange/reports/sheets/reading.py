"""Tells a workbook's pages from its other sheets, and gathers their figures."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace

from calculations import Fault, InputError
from calculations.engine.address import page_spelling
from calculations.engine.errors import quoted
from filings.exchange import limits
from filings.exchange.importing.plan import counted, listed
from filings.exchange.report import CONFIDENTIAL
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.sheets import heads
from filings.exchange.reports.sheets.blocks import Block, blocks_of
from filings.exchange.reports.sheets.book import Book
from filings.exchange.reports.sheets.cells import ERROR, Row, rows_of
from filings.exchange.reports.sheets.lines import PageLines
from filings.exchange.tables.conventions import decimal_mark, decimal_marks, with_decimal_point
from filings.exchange.tables.sheet import Sheet, row_list
from filings.exchange.tables.unit_words import foreign_currency, units_in
from filings.exchange.workbook import layout as own

_MOST_CELLS = 2_000_000
_MOST_FAULTS = 20
_COVER_ROWS, _FOOT_ROWS = 40, 3
_OWN_SHEETS = (own.COVER, own.OVERRIDES, own.FACTORS, own.INSTRUCTIONS, own.CHOICES)
_NUMERIC = re.compile(r"[-+(]?[\d.,\s]+[%)\-]*")


@dataclass
class _Laid:
    """A sheet as it is laid out."""

    sheet: Sheet
    rows: list[Row]
    blocks: list[Block]

    @property
    def head(self) -> list[Row]:
        return self.blocks[0].above

    @property
    def has_numbered_lines_and_columns(self) -> bool:
        return any(block.labels and any(map(block.line_of, block.rows)) for block in self.blocks)


def read_report_sheets(book: Book, unit: str = "") -> Report | None:
    """None if no sheet is laid out as a page. Raises InputError."""
    sheets = list(_laid_out(book))
    texts = Counter(text for laid in sheets for text in set(heads.texts_of(laid.head)))
    # Such as the company's name. A title is on a few sheets at most.
    everywhere = {text for text, count in texts.items() if count > max(len(sheets) / 2, 1)}
    report, faults = Report("workbook", []), []
    covers, others = [], []
    for laid in sheets:
        if lines := _add_page(report, laid, everywhere, book.is_ours):
            faults += [*lines.faults, *_unit_faults(laid.head, laid.sheet, unit)]
            covers += laid.head
        else:
            covers[:0] = laid.rows[:_COVER_ROWS]
            others.append(laid)
    if not report.titles:
        return None
    if others and others[0] is sheets[0] and not book.is_ours:
        faults += _unit_faults(others[0].rows[:_COVER_ROWS], others[0].sheet, unit)
    if unit not in ("", "dollars"):
        faults = [Fault(limits.FILE, _IN_DOLLARS, "wrong_unit")]
    if len(faults) > _MOST_FAULTS:
        more = f"And {counted(len(faults) - _MOST_FAULTS, 'more fault')}."
        faults[_MOST_FAULTS:] = [Fault(limits.FILE, more, faults[_MOST_FAULTS].code)]
    if faults:
        raise InputError(faults)
    report.notes.extend(_passed_over(book, [laid.sheet.name for laid in others], report.figures))
    facts = heads.facts_of(covers)
    if book.is_ours:
        facts["company_name"] = _name_on_our_cover(others)
    return replace(report, **facts)


_IN_DOLLARS = (
    "A workbook with a sheet a page is read only in dollars, since nothing in it tells an amount "
    "from a count or a factor. Export it in dollars."
)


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
    name, is_numbered = laid.sheet.name, laid.has_numbered_lines_and_columns
    named, printed = heads.code_in_name(name), ""
    if is_numbered or named or any(block.labels for block in laid.blocks):
        foot = [row for row in laid.rows[-_FOOT_ROWS:] if not laid.blocks[-1].line_of(row)]
        printed = heads.code_in_print(laid.head, foot)
    if is_numbered and name.isupper() and not named and not printed:
        is_code = any(
            cell.text.startswith(f"{name}  ") for r in laid.head for cell in r.cells.values()
        )
        named = name if is_code else ""
    if not (named or printed or is_numbered):
        return None
    title = heads.title_of(laid.head, name, everywhere)
    page = _code(named, printed, report.notes, name) or title or name
    lines = PageLines(page, name, laid.blocks, is_ours)
    if not lines.figures and not is_numbered:
        return None  # a page that was not understood must not pass for a blank one
    report.titles.setdefault(page, title)
    report.figures.extend(lines.figures if is_ours else _with_decimal_points(lines.figures))
    if hidden := sorted(row for row in lines.rows_read if row in laid.sheet.hidden_rows):
        report.notes.append(f"What is hidden on {quoted(name)} was read too: {row_list(hidden)}.")
    return lines


def _code(named: str, printed: str, notes: list[str], name: str) -> str:
    """The fuller of the two: several sheets may each print the code that their names extend."""
    shorter, longer = sorted((named, printed), key=len)
    if page_spelling(longer).startswith(page_spelling(shorter)):
        return longer
    notes.append(f"The sheet {quoted(name)} is headed {printed}, and is read as that page.")
    return printed


def _with_decimal_points(figures: Sequence[Figure]) -> Iterator[Figure]:
    """Where a sheet holds its figures as text, and every one that tells has a decimal comma."""
    numeric = {figure.value for figure in figures if _NUMERIC.fullmatch(figure.value[:100])}
    has_commas = decimal_marks(numeric) == {","}
    for figure in figures:
        if has_commas and figure.value in numeric and decimal_mark(figure.value):
            figure = replace(figure, value=with_decimal_point(figure.value, {","}))
        yield figure


def _unit_faults(head: Sequence[Row], sheet: Sheet, given: str) -> Iterator[Fault]:
    place = f"sheet {quoted(sheet.name)}"
    for text in heads.texts_of(head):
        if currency := foreign_currency(text):
            message = f"Its amounts are in {currency}. The report is in U.S. dollars."
            yield Fault(place, message, "wrong_currency")
        elif not given and (units := [unit for unit in units_in(text) if unit.power != 0]):
            message = (
                f"It says {quoted(units[0].words)}. {_IN_DOLLARS} "
                "If its cells hold dollars and only show less, give the unit as dollars."
            )
            yield Fault(place, message, "unit_needed")


def _passed_over(book: Book, others: Sequence[str], figures: Sequence[Figure]) -> Iterator[str]:
    for names, why in ((others, "laid out as no page"), (book.hidden, "hidden")):
        if names := [quoted(name) for name in names if not (book.is_ours and name in _OWN_SHEETS)]:
            yield f"No figure was read from sheets that are {why}: {listed(names)}."
    if errors := [figure.place for figure in figures if figure.value == ERROR]:
        yield f"These cells show an error, and are not taken for blanks: {listed(errors)}."


def _name_on_our_cover(others: Sequence[_Laid]) -> str | None:
    covers = (laid for laid in others if laid.sheet.name == own.COVER)
    under_title = [text for laid in covers for text in heads.texts_of(laid.rows[1:2])]
    return next((text for text in under_title if not text.startswith(CONFIDENTIAL)), None)
