"""Files in and out from Python, with no Django settings and no database. See docs/python.md.

filing, notes = read_statement("statement.pdf", calculations.load({"edition": "life-2025"}))
write(filing, "report.xlsx")

Each function imports its own reader or writer, since together they take longer to import than a
filing takes to calculate.
"""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from calculations import Filing, InputError, load
from filings.exchange.filer import Filer, named_company, own_company
from filings.exchange.importing.filing_files import Target, read_filing_file
from filings.exchange.importing.plan import Planner, counted
from filings.exchange.sources import NamedBytes, Source, table_upload, upload_of

if TYPE_CHECKING:
    from filings.exchange.reports.reconciled import Reconciled

__all__ = [
    "Imported",
    "NamedBytes",
    "Source",
    "read_filing",
    "read_holdings",
    "read_report",
    "read_rows",
    "read_statement",
    "reconcile",
    "render",
    "write",
]

_TAKEN_AS_GIVEN = "Taken from the report, which lacks the figures behind it."


class Imported(NamedTuple):
    filing: Filing
    notes: list[str]  # what was read, and what someone should check


def read_filing(
    source: Source,
    *,
    edition: str | None = None,
    proposals: Sequence[str] = (),
    company: str | Filer | None = None,
    unit: str = "",
) -> Imported:
    """A filing as JSON, CSV or xlsx. `proposals` are added to those that it names."""
    filer = _filer(company)
    target = Target(edition, _names(proposals), filer.code if filer else None)
    found = read_filing_file(table_upload(source, unit, filer), target)
    return Imported(load(found.document), found.notes)


def read_statement(
    source: Source,
    filing: Filing,
    *,
    company: str | Filer | None = None,
    unit: str = "",
    estimate: bool = False,
) -> Imported:
    """A copy of `filing`, filled from the annual statement. `estimate` accepts last year's PDF."""
    from filings.exchange.importing import statement

    _require_filing(filing)
    upload = upload_of(source, unit, _filer(company, filing), _year(filing), estimate)
    return _laid_over(filing, statement.read_statement(upload, filing.rulebook))


def read_holdings(
    source: Source,
    filing: Filing,
    *,
    columns: Mapping[str, str] | None = None,
    company: str | Filer | None = None,
    unit: str = "",
) -> Imported:
    """A copy of `filing`, filled from bonds. `columns` gives the file's own headings for ours."""
    from filings.exchange.importing import holdings

    _require_filing(filing)
    chosen = holdings.checked_mapping(columns or {})
    upload = table_upload(source, unit, _filer(company, filing), _year(filing))
    return _laid_over(filing, holdings.read_holdings(upload, filing.rulebook, chosen))


def read_rows(
    source: Source, filing: Filing, page: str, *, company: str | Filer | None = None, unit: str = ""
) -> Imported:
    """A copy of `filing`, with the file's rows as the whole list of `page`."""
    from filings.exchange.importing import list_rows

    _require_filing(filing)
    listed = list_rows.list_page(filing.rulebook, page)
    upload = table_upload(source, unit, _filer(company, filing), _year(filing))
    return _laid_over(filing, list_rows.read_rows(upload, listed, replace=None))


def reconcile(
    source: Source,
    *,
    edition: str | None = None,
    proposals: Sequence[str] = (),
    matches: Mapping[str, str] | None = None,
    unit: str = "",
) -> "Reconciled":
    """Recalculates a report that other software made. `matches` answers what is unmatched."""
    from filings.exchange.reports.one_off import reconcile_upload

    return reconcile_upload(upload_of(source, unit), edition, _names(proposals), matches or {})


def read_report(
    source: Source,
    *,
    edition: str | None = None,
    proposals: Sequence[str] = (),
    matches: Mapping[str, str] | None = None,
    unit: str = "",
) -> Imported:
    """The entries of a report that other software made, as a filing under our formula."""
    found = reconcile(source, edition=edition, proposals=proposals, matches=matches, unit=unit)
    outcome = found.outcome
    remarks = {
        "Not carried over, since our formula differs": len(outcome.causes),
        "Taken as given, as overrides, since they could not be checked": len(outcome.unchecked),
        "Left out, since no cell was found": sum(len(q.figures) for q in found.matches.unmatched),
    }
    notes = [f"{remark}: {counted(count, 'figure')}." for remark, count in remarks.items() if count]
    return Imported(outcome.adopting(outcome.unchecked, _TAKEN_AS_GIVEN), [*found.notes, *notes])


def render(filing: Filing, format: str) -> bytes:
    """`format` is xlsx, pdf, csv or json."""
    from filings.exchange import exports

    _require_filing(filing)
    if format not in exports.FORMATS:
        raise InputError.at("format", f"Give one of: {', '.join(exports.FORMATS)}.")
    return exports.render(format, filing)


def write(filing: Filing, path: str | PathLike[str]) -> None:
    """In the format that the name ends with, over any file of that name."""
    from filings.exchange import exports

    Path(path).write_bytes(render(filing, exports.format_of(Path(path), "path")))


def _require_filing(given: object) -> None:
    if not isinstance(given, Filing):
        message = "Give a filing: what `load` returns, or the first of a `read_` function's pair."
        raise InputError.at("filing", message)


def _laid_over(filing: Filing, planner: Planner) -> Imported:
    plan = planner(filing)
    return Imported(filing.changed(plan.values, plan.overrides), [plan.summary, *plan.notes])


def _filer(company: str | Filer | None, filing: Filing | None = None) -> Filer | None:
    """None stands for the filing's own company, and an empty name for any company."""
    if company is None:
        return own_company(filing) if filing else None
    if isinstance(company, Filer):
        return company
    return named_company(str(company), "company")


def _names(proposals: Sequence[str]) -> Sequence[str]:
    if isinstance(proposals, str):
        raise InputError.at("proposals", "Give a list of proposal names.")
    return proposals


def _year(filing: Filing) -> int:
    return filing.rulebook.edition.year
