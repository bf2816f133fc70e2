"""Finds the sheet, the headings and the rows that an import wants."""

from collections.abc import Callable, Mapping, Sequence

from calculations import InputError
from calculations.engine.errors import quoted
from filings.exchange import limits
from filings.exchange.tables.formats import sheets_of
from filings.exchange.tables.headers import Header, Headings, MissingColumns, find_header
from filings.exchange.tables.splits import Scope, Splits, splitters
from filings.exchange.tables.survey import Survey, covering_remarks
from filings.exchange.tables.table import Progress, Row, Table
from filings.exchange.tables.units import Units, columns_to_watch


def read_table(
    data: bytes,
    headings: Headings,
    required: Sequence[str] = (),
    *,
    name: str = "",
    chosen: Mapping[str, str] | None = None,
    progress: Progress | None = None,
    unit: str = "",
    scope: Scope | None = None,
    in_thousands: Callable[[Row], bool] | None = None,
    parts_rows: bool = False,
) -> Table:
    """Raises InputError, or its subclass MissingColumns.

    `name` is the file's. `chosen` gives someone's own choice of heading for a column, or "" for
    none; a choice that the file does not have is passed over. `unit` is what someone says that the
    amounts are in. With a `scope`, rows of other companies, dates, bases and accounts are left out.
    `in_thousands` tells a row whose figure is wanted in thousands. `parts_rows` takes rows out from
    between stray quotation marks, which is only for files whose text never holds rows.
    """
    limits.check_size(len(data))
    sheets = sheets_of(data, name, parts_rows)
    headers = [find_header(sheet, headings, chosen or {}) for sheet in sheets]
    if not any(header.headings for header in headers):
        raise limits.refusal("The file holds no rows.", "empty")
    best = max(headers, key=lambda h: (len(h.columns), sum(map(bool, h.headings))))
    if best.sheet.delimiter and best.sheet.length > limits.MAX_DATA_ROWS:
        for count, _ in enumerate(best.sheet.rows(), start=1):
            limits.check_row_count(count)
    missing = [column for column in required if column not in best.columns]
    if missing or not best.columns:
        raise MissingColumns(best, missing or list(headings))
    if best.repeated:
        message = f"Two columns are headed {quoted(best.repeated[0])}. Remove or rename one."
        raise InputError.at(f"row {best.row}", message, "repeated")
    notes = _other_sheets(best, headers, headings, required)
    splitting = splitters(best, headings) if scope else []
    survey = Survey(best, [*(s.column for s in splitting), *columns_to_watch(best)])
    for other in (h for h in headers if h is not best and h.sheet.name):
        survey.elsewhere += covering_remarks(other.sheet)
    splits = Splits(survey, splitting, scope or Scope())
    return Table(survey, splits, Units(survey, splits, unit), notes, progress, in_thousands)


def _other_sheets(
    best: Header, headers: list[Header], columns: Headings, required: Sequence[str]
) -> list[str]:
    """Refuses a second sheet that looks like more of the same rows, and notes any other."""
    others = [h for h in headers if h is not best and h.sheet.name and h.headings]
    first = next(column for column in columns if column in best.columns)
    for other in others:
        shared = other.columns.keys() & best.columns.keys()
        # A summary has some of the same columns, but not the one that tells rows apart.
        if shared >= {*required, first} and len(shared) >= min(3, len(best.columns)):
            named = f"{quoted(best.sheet.name)} and {quoted(other.sheet.name)}"
            message = f"Sheets {named} both hold rows. Put them on one, and remove the other."
            raise limits.refusal(message, "several_sheets")
    if not others:
        return []
    unread = ", ".join(quoted(other.sheet.name) for other in others[:8]) + "…" * (len(others) > 8)
    return [
        f"Read the sheet {quoted(best.sheet.name)}, and not {unread}. "
        "Move any rows that belong in the import to the sheet that is read."
    ]
