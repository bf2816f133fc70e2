"""The figures that the statement and the blank keep in thousands, whatever a file is in."""

import re
from contextlib import suppress

from calculations import get_rulebook
from calculations.engine.cells import Place
from calculations.rulebook.editions import EDITIONS
from filings.exchange.importing.statement_places import key_of
from filings.exchange.tables import Row

# Amounts of insurance in force, and the history of reinsurance ceded.
_SCHEDULES = re.compile(r".*exh\w*lifeins\w*|sch\w*sp(ar)?t5")
_FIVE_YEARS = re.compile(r"(five|5)year\w*")
_LAST_LINE_IN_THOUSANDS = 13


def is_kept_in_thousands(row: Row, year: int | None) -> bool:
    """For a row that names a cell, by its address or its page, or a place in the statement."""
    if "page" in row.table.columns:
        return _is_such_a_cell(
            ":".join((row.peek("page"), row.label("line"), row.label("column"))), year
        )
    if address := row.peek("cell"):
        return _is_such_a_cell(address, year)
    schedule, line, _ = key_of(Place(row.peek("schedule"), row.label("line")))
    line = line.partition(".")[0]
    if _FIVE_YEARS.fullmatch(schedule):
        return line.isdecimal() and int(line[:9]) <= _LAST_LINE_IN_THOUSANDS
    return bool(_SCHEDULES.fullmatch(schedule))


def _is_such_a_cell(address: str, year: int | None) -> bool:
    for edition in sorted(EDITIONS.values(), key=lambda edition: edition.year != year):
        with suppress(ValueError):
            line = get_rulebook(edition.name).locate(address).cell.line
            return "in thousands" in line.plain_caption.lower()
    return False
