"""Edits an exported workbook as a user would, finding each cell by its printed numbers."""

import io
import subprocess
from functools import cache

import openpyxl

from calculations import load
from calculations.engine.address import row_label
from calculations.rulebook.samples import sample_document
from filings.exchange.exports import render
from tests.site import needs_program


@cache
def sample(edition="life-2025", *proposals):
    return load({**sample_document(edition, 1, proposals=proposals), "company": "01234"})


@cache
def exported(filing):
    return render("xlsx", filing)


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def saved(book):
    """As openpyxl saves it: with formulas, and without their values."""
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def cells_by_address(sheet):
    columns = {cell.column: cell.value.strip("()") for cell in sheet[3][1:] if cell.value}
    return {
        f"{sheet.title}:{row[0].value.strip('()')}:{label}": row[column - 1]
        for row in sheet.iter_rows(min_row=5)
        if str(row[0].value).startswith("(")
        for column, label in columns.items()
    }


def cell_at(book, address):
    return cells_by_address(book[address.partition(":")[0]])[address]


def beside(sheet, label):
    return next(row[1] for row in sheet.iter_rows() if row[0].value == label)


def next_row(filing, page):
    return row_label(filing.calculate().rows(page)[-1] + 1)


def through_libreoffice(folder, workbooks):
    """Each workbook as LibreOffice opens, calculates and saves it, by name."""
    for name, data in workbooks.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [needs_program("soffice"), profile, "--headless", "--convert-to", "xlsx"]
    files = [f"{name}.xlsx" for name in workbooks]
    subprocess.run([*command, "--outdir", "saved", *files], cwd=folder, check=True, timeout=600)
    return {name: (folder / "saved" / f"{name}.xlsx").read_bytes() for name in workbooks}
