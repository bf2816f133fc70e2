"""A filing as a file. Nothing here needs a database."""

import json
from collections.abc import Iterator
from pathlib import Path

from calculations import Filing, InputError
from calculations.engine.address import Address
from calculations.engine.entries import value_as_json
from filings.exchange.csv_writing import write_csv
from filings.exchange.pdf import write_pdf
from filings.exchange.report import Report, in_printed_order
from filings.exchange.workbook import write_workbook

FORMATS = {
    "json": "application/json",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
}
# These show results. The other formats hold only what was entered.
REPORT_WRITERS = {"xlsx": write_workbook, "pdf": write_pdf}


def format_of(path: Path, place: str) -> str:
    format = path.suffix.lower().removeprefix(".")
    if format not in FORMATS:
        endings = ", ".join(f".{name}" for name in FORMATS)
        raise InputError.at(place, f"End the name with one of: {endings}.")
    return format


def render(format: str, filing: Filing) -> bytes:
    """`format` is a key of FORMATS."""
    if format in REPORT_WRITERS:
        return REPORT_WRITERS[format](Report.calculated(filing))
    rulebook = filing.rulebook
    ordered = Filing(
        rulebook,
        {at: filing.values[at] for at in in_printed_order(rulebook, filing.values.keys())},
        {at: filing.overrides[at] for at in in_printed_order(rulebook, filing.overrides.keys())},
        filing.company,
    )
    return {"json": _as_json, "csv": _as_csv}[format](ordered)


def _as_json(filing: Filing) -> bytes:
    return json.dumps(filing.as_document(), indent=1).encode() + b"\n"


def _as_csv(filing: Filing) -> bytes:
    return write_csv(_csv_rows(filing))


def _csv_rows(filing: Filing) -> Iterator[tuple[object, ...]]:
    yield "page", "line", "column", "value", "reason"
    yield "FILING", "edition", "", filing.rulebook.edition.name, ""
    if filing.company:
        yield "FILING", "company", "", filing.company, ""
    for name in filing.rulebook.proposal_names:
        yield "FILING", "proposal", "", name, ""
    for at, value in filing.values.items():
        yield *Address.parse(at.address), value_as_json(at, value), ""
    for at, override in filing.overrides.items():
        yield *Address.parse(at.address), value_as_json(at, override.value), override.reason
