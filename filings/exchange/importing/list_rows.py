"""Rows for a list page: properties, loans, hedges, affiliates, treaties."""

from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import islice

from calculations import Filing, InputError
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import value_as_json
from calculations.engine.errors import quoted
from calculations.engine.pages import MAX_ROWS, Page
from filings.exchange import limits
from filings.exchange.csv_writing import write_csv
from filings.exchange.importing.plan import Plan, Planner, Upload, as_held, counted, listed
from filings.exchange.importing.row_reading import RowReader, Values, spellings


def list_pages(rulebook: Rulebook) -> list[Page]:
    return [page for page in rulebook.pages.values() if entered_cells(page)]


def list_page(rulebook: Rulebook, code: str) -> Page:
    try:
        page = rulebook.page(code)
    except ValueError:
        page = None
    if page is None or not entered_cells(page):
        known = ", ".join(page.code for page in list_pages(rulebook)) or "none"
        raise InputError.at("page", f"Name a list page: {known}.")
    return page


def entered_cells(page: Page) -> list[Cell]:
    return [cell for cell in page.cells() if cell.in_rows and cell.is_entered]


def rows_template(page: Page) -> bytes:
    return write_csv([[cell.column.heading for cell in entered_cells(page)]])


def read_rows(upload: Upload, page: Page, replace: bool | None) -> Planner:
    """Unless `replace` is false, the file becomes the page's whole list."""
    every = entered_cells(page)
    table = upload.table({cell.column.heading: spellings(cell) for cell in every})
    cells = [cell for cell in every if cell.column.heading in table.columns]
    if not any(cell.type.numeric for cell in cells):
        headings = listed([quoted(cell.column.heading) for cell in every], len(every))
        message = f"The file has no column of amounts for {page.code}, which takes: {headings}."
        raise limits.refusal(message, "missing_column")

    reader = RowReader(table, cells)
    rows = list(islice(reader.rows(), MAX_ROWS + 1))
    if len(rows) > MAX_ROWS:
        message = f"A list page holds up to {MAX_ROWS:,} rows; the file has {len(rows):,} or more."
        raise InputError.at(page.code, message, "too_many_rows")
    table.raise_faults()
    if not rows:
        raise limits.refusal("The file has headings, and no rows under them.", "empty")

    notes = [*reader.notes, *table.notes]
    used = table.columns.values()
    if unknown := [quoted(h) for i, h in enumerate(table.headings) if h and i not in used]:
        notes.append(f"Left out columns that {page.code} does not take: {listed(unknown)}.")
    if absent := [quoted(cell.column.heading) for cell in every if cell not in cells]:
        notes.append(f"The file has no column for {listed(absent)}.")
    return lambda current: _plan(current, page, cells, rows, replace is not False, notes)


def _plan(
    current: Filing,
    page: Page,
    cells: list[Cell],
    rows: list[Values],
    replace: bool,
    notes: list[str],
) -> Plan:
    entries = [
        at
        for at in (*current.values, *current.overrides)
        if at.row is not None and at.cell.line.page.code == page.code
    ]
    held = {
        number: tuple(current.values.get(Location(cell, number)) for cell in cells)
        for number in sorted({at.row for at in entries if at.row is not None})
    }
    numbers: dict[int, int] = {}  # the row of the page that each row of the file goes to
    _pair(rows, held, numbers, range(len(cells)))
    _pair(rows, held, numbers, [i for i, cell in enumerate(cells) if cell.type.name == "text"])
    same = sum(rows[index] == held[number] for index, number in numbers.items())
    kept = set(numbers.values()) if replace else set(held)

    plan = Plan(notes=notes)
    plan.summary = (
        f"Read {counted(len(rows), 'row')} for {page.code}: {len(rows) - len(numbers):,} new, "
        f"{len(numbers) - same:,} changed, {same:,} as before."
    )
    if removed := len(held) - len(kept):
        lacking = f"{counted(removed, 'row')} of {page.code} that the file lacks"
        plan.notes = [f"The file replaces the list, which removes {lacking}.", *notes]
    for at in entries:
        if at.row not in kept:
            (plan.values if at.cell.is_entered else plan.overrides)[at.address] = None
    free = (number for number in page.row_numbers if number not in kept)
    for index, values in enumerate(rows):
        number = numbers.get(index) or next(free)
        for cell, value in zip(cells, values, strict=True):
            at = Location(cell, number)
            before = current.values.get(at)
            if value is not None or before is not None:
                plan.values[at.address] = value_as_json(at, as_held(value, before))
    return plan


def _pair(
    rows: list[Values], held: dict[int, Values], numbers: dict[int, int], by: Sequence[int]
) -> None:
    """Pair rows that agree in the columns `by`, so that each keeps its number and overrides."""
    taken = set(numbers.values())
    waiting: dict[Values, deque[int]] = defaultdict(deque)
    for number, values in held.items():
        key = _key(values, by)
        if number not in taken and any(value is not None for value in key):
            waiting[key].append(number)
    for index, values in enumerate(rows):
        if index not in numbers and (alike := waiting.get(_key(values, by))):
            numbers[index] = alike.popleft()


def _key(values: Values, by: Sequence[int]) -> Values:
    chosen = (values[index] for index in by)
    return tuple(" ".join(v.casefold().split()) if isinstance(v, str) else v for v in chosen)
