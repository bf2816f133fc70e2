"""Reads the one amount of a note's first item. With any other figure, a person must choose."""

import re
from collections.abc import Sequence

from calculations.rulebook.annual_statement import Schedule
from filings.exchange.annual_statement.note_sections import section_at
from filings.exchange.annual_statement.table import Block, Table, Unreadable
from filings.exchange.annual_statement.titles import ENDS_IN_NONE
from filings.exchange.printed.amounts import Amount, after_dollar_signs
from filings.exchange.printed.lines import PrintedLine
from filings.exchange.printed.words import Row

_FIGURE = re.compile(r"\$ ?\(?[\d,.]*\d|\d{1,3}(,\d{3})+|\d{5,}")
_SCALE = re.compile(r"(?i)\b(thousand|million|billion)|\d ?(mm?|mn|k|bn?)\b")


def read_sentence(schedule: Schedule, rows: Sequence[Row]) -> Table | None:
    first = next((n for n, row in enumerate(rows) if re.match(r"\(?1[.)] ", row.text)), None)
    if first is None:
        return None
    item, page = section_at(rows[first:], 1), rows[first].page
    text = " ".join(row.text for row in item)
    amounts, figures = _amounts(item), len(_FIGURE.findall(text))
    is_plain = len(amounts) == figures == 1 or (not figures and ENDS_IN_NONE.search(text))
    if not is_plain or _SCALE.search(text):
        raise Unreadable("its first item does not give one amount in dollars", page)
    line = PrintedLine("1", page, words=list(item[0].words))
    for row, amount in amounts:
        line = PrintedLine("1", row.page, figures={"": amount}, words=list(row.words))
    remarks = [
        f"{schedule.name} also mentions ${amount.value:,} on page {row.page}, which fills no cell. "
        "See whether it is a guarantee or a contingent liability for LR017."
        for row, amount in _amounts(rows[:first])[:3]
    ]
    return Table([line.page], [Block([""], [line], {"1": line})], remarks)


def _amounts(rows: Sequence[Row]) -> list[tuple[Row, Amount]]:
    return [(row, amount) for row in rows for amount in after_dollar_signs(row.words) if amount]
