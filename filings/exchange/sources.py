"""A file given by its path or as its bytes, made ready for a reader."""

from os import PathLike
from pathlib import Path
from typing import NamedTuple

from calculations import InputError
from filings.exchange import limits
from filings.exchange.filer import Filer
from filings.exchange.importing.plan import UNITS, Upload
from filings.exchange.printed import is_pdf

PDF_ELSEWHERE = "pdf_elsewhere"


class NamedBytes(NamedTuple):
    data: bytes
    name: str


Source = str | PathLike[str] | bytes | NamedBytes


def bytes_of(path: Path) -> bytes:
    """No more than it takes to tell that a file is too large."""
    with path.open("rb") as stream:
        return stream.read(limits.MAX_UPLOAD + 1)


def named_bytes(source: Source) -> NamedBytes:
    if isinstance(source, NamedBytes):
        return source
    if isinstance(source, bytes):
        return NamedBytes(source, "")
    return NamedBytes(bytes_of(Path(source)), Path(source).name)


def upload_of(
    source: Source,
    unit: str,
    company: Filer | None = None,
    year: int | None = None,
    as_estimate: bool = False,
) -> Upload:
    if unit and unit not in UNITS:
        raise InputError.at("unit", f"Give one of: {', '.join(UNITS)}.")
    data, name = named_bytes(source)
    return Upload(data, name, unit=unit, company=company, year=year, as_estimate=as_estimate)


def table_upload(
    source: Source, unit: str, company: Filer | None, year: int | None = None
) -> Upload:
    """For the readers that take no PDF."""
    upload = upload_of(source, unit, company, year)
    if is_pdf(upload.data):
        message = "This is a PDF. Only read_statement, read_report and reconcile take one."
        raise limits.refusal(message, PDF_ELSEWHERE)
    return upload
