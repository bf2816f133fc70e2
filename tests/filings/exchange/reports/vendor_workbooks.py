"""Invented workbooks with a sheet a page, laid out as the NAIC's blank prints."""

import io
import re
from decimal import Decimal

import openpyxl

from calculations.engine.address import row_label
from calculations.engine.values import Money, Percent


def book_of(sheets, edit=None):
    """`sheets` gives each sheet's rows by its name."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def vendor_workbook(result):
    pages = result.rulebook.pages.values()
    return book_of({f"Sheet{n}": list(_page(result, page)) for n, page in enumerate(pages, 1)})


def _as_excel_takes(number):
    """Typed as (2.1), it becomes -2.1."""
    return -Decimal(number) if re.fullmatch(r"\d+(\.\d+)?", number) else f"({number})"


def _page(result, page):
    columns = list(page.columns.values())
    lead = [] if page.rows else [None, None]
    yield ["Invented Life Insurance Company", None, None, "Confidential when Completed"]
    yield [f"For the year ended December 31, {result.rulebook.edition.year}"]
    yield [page.title.upper()]
    labels = [_as_excel_takes(c.label) if c.is_numbered else None for c in columns]
    yield [None, *lead, *_spread(columns, labels)]
    sources = lead and [None, "Annual Statement Source"]
    yield [None, *sources, *_spread(columns, [column.heading for column in columns])]
    for row in result.rows(page.code) if page.rows else ():
        yield [_as_excel_takes(row_label(row)), *_figures(result, columns, page.rows, row)]
    for line in page.lines:
        if line.heading:
            yield []
            yield [line.heading]
        figures = _figures(result, columns, line)
        if page.rows:
            figures[0] = line.caption if figures[0] == "XXX" else figures[0]
        words = lead and [line.caption, "Company Records"]
        yield [_as_excel_takes(line.number), *words, *figures]
    yield []
    yield [None, "Denotes items that must be manually entered on the filing software."]
    yield [None, None, page.code]


def _spread(columns, values, times=None, equals=None):
    """A factor has a cell on either side, for its X and its =."""
    cells = []
    for column, value in zip(columns, values, strict=True):
        cells += [times, value, equals] if column.times else [value]
    return cells


def _figures(result, columns, line, row=None):
    cells = [line.cells.get(column.name) for column in columns]
    return _spread(
        columns, [_held(result, cell, row) if cell else "XXX" for cell in cells], "X", "="
    )


def _held(result, cell, row):
    stored = result.cells.get(cell.address(row))
    if stored is None or isinstance(cell.type, Money):
        return stored
    if isinstance(cell.type, Percent):
        return Decimal(stored)
    return round(Decimal(stored), 6) if cell.type.numeric else cell.type.show(stored)
