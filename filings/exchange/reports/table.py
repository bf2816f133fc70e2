"""A report as one table of page, line, column and value."""

import re
from dataclasses import replace
from decimal import Decimal

from calculations import InputError
from calculations.engine.errors import quoted
from calculations.engine.values import COMPANY_CODE, FACTOR, TEXT, UNROUNDED
from filings.exchange import limits
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.tables import Row, Scope, read_table

HEADINGS = {
    "page": ["page code"],
    "line": ["line number", "line no"],
    "column": ["col", "column number", "column no"],
    "value": ["amount"],
    "caption": ["line caption", "line description", "description", "label", "line name"],
    "section": ["section heading"],
    "heading": ["column heading", "column name", "column caption"],
    "reason": ["override reason"],  # in our own exports; it says nothing of the figure
}
REQUIRED = ("page", "line", "column", "value")

_ABOUT = "FILING"
_MOST_PAGES = 500
_NUMBER = re.compile(r"[\s$(+\u2212-]*[.,]?\d[\d\s.,']*([eE][+-]?\d+)?[\s%)-]*")
_DATE = re.compile(r"\d{1,2}([./-])\d{1,2}\1\d{4}([ T].*)?")
_SPLIT_AMOUNT = re.compile(r"[-($]*\d{1,3},\d{3}(\.\d+)?\)?")


def read_report_table(upload: Upload) -> Report:
    """Raises InputError. A value that cannot be read is kept, for matching to ask about."""
    # Not `Upload.table`, which tells the figures kept in thousands by our line numbers.
    table = read_table(
        upload.data,
        HEADINGS,
        REQUIRED,
        name=upload.name,
        chosen=upload.columns,
        progress=upload.progress,
        unit=upload.unit,
        scope=Scope(upload.company, upload.year),
    )
    figures: list[Figure] = []
    about: dict[str, list[str]] = {"edition": [], "company": [], "proposal": []}
    for row in table.rows(_names_a_line):
        if row.peek("page").upper() == _ABOUT:
            _read_about(row, about)
        else:
            figures.append(_figure(row))
    table.raise_faults()
    if not any(figure.value.strip() or figure.fault for figure in figures):
        raise limits.refusal("The file has headings, and no figures under them.", "empty")
    if (pages := len({figure.page for figure in figures})) > _MOST_PAGES:
        heading = quoted(table.heading_of("page"))
        raise limits.refusal(f"The column {heading} names {pages:,} pages. No report has so many.")
    notes = table.notes
    if any(figure.power for figure in figures):
        notes.append("Amounts rounded to more than a dollar can show as differences.")
    return Report(
        "table",
        figures,
        edition=next(iter(about["edition"]), None),
        proposals=about["proposal"],
        company_code=next(iter(about["company"]), None),
        notes=notes,
    )


def _names_a_line(row: Row) -> bool:
    has_page = any(map(str.isalnum, row.peek("page")))
    return has_page and bool(row.peek("line") or row.peek("caption"))


def _read_about(row: Row, about: dict[str, list[str]]) -> None:
    what = row.text("line").lower()
    value = str(row.value("value", COMPANY_CODE if what == "company" else TEXT) or "").strip()
    if what not in about:
        row.fault("line", f"{quoted(what)} is not one of: {', '.join(about)}.")
    elif value and value not in about[what]:
        if about[what] and what != "proposal":
            row.fault("value", f"The {what} is given twice.", "repeated")
        about[what].append(value)


def _figure(row: Row) -> Figure:
    line, column = (_bare(row.label(name)) for name in ("line", "column"))
    caption, section, heading = (row.peek(name)[:400] for name in ("caption", "section", "heading"))
    figure = Figure(row.text("page"), line, column, "", caption, section, heading, row.place())
    try:
        value = _value(row, is_factor=column.lower() == "factor")
    except InputError:
        raise
    except ValueError as error:
        return replace(figure, value=row.peek("value")[:100], fault=str(error))
    return replace(figure, value=value, power=_power(row) if _is_number(value) else 0)


def _bare(label: str) -> str:
    return label[1:-1].strip() if label.startswith("(") and label.endswith(")") else label


def _value(row: Row, is_factor: bool) -> str:
    """In the US spelling, with its decimals. Only its cell can say what type it is."""
    table = row.table
    raw = row.cells[table.columns["value"]]
    if isinstance(raw, float):
        return f"{Decimal(f'{raw:.15g}'):f}"  # any more digits are binary noise
    text = str(row.parse("value", TEXT) or "")
    if _DATE.fullmatch(text.strip()):
        return str(table.habits.date("value", text))
    if not _is_number(text):
        return text
    for after in ("caption", "reason"):
        is_next = table.columns.get(after) == table.columns["value"] + 1 and not table.is_workbook
        if is_next and _SPLIT_AMOUNT.fullmatch(f"{text},{row.peek(after)}"):
            row.fault("value", "The amount is split at a comma. Put quotation marks around it.")
    is_amount = not is_factor and "%" not in text
    return str(table.habits.number("value", text, UNROUNDED if is_amount else FACTOR))


def _is_number(text: str) -> bool:
    return len(text) <= 100 and bool(_NUMBER.fullmatch(text))


def _power(row: Row) -> int:
    return Decimal(row.table.in_dollars(row, "value", 1)).adjusted()
