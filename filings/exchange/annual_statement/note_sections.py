"""The notes' outline: a heading's label, and the rows that stand under it."""

import re
from collections.abc import Sequence
from itertools import takewhile

from filings.exchange.printed.words import Row

LABEL = re.compile(r"(?i:note \d{1,2}(?: ?[-:.])?) |(\(?(?:\d{1,2}|[A-Za-z]{1,2})[.)]\.?) ")

_LONGEST_SECTION = 120  # rows


def without_label(row: Row) -> str:
    label = LABEL.match(row.text)
    return row.text[label.end() :] if label else row.text


def section_at(rows: Sequence[Row], height: int) -> Sequence[Row]:
    """From a heading of `height` rows down to the next of the same rank, such as C after B."""
    found = LABEL.match(rows[0].text)
    label = (found and found[1]) or ""
    mark = label.strip("().")
    following = str(int(mark) + 1) if mark.isdigit() else chr(ord(mark[-1:] or " ") + 1)
    sibling = f"{label.replace(mark, following)} " if label else "\n"
    indent = rows[0].words[0]

    def is_inside(row: Row) -> bool:
        is_aligned = abs(row.words[0].left - indent.left) < 2 * indent.size
        return not (is_aligned and row.text.startswith(sibling))

    return [*rows[:height], *takewhile(is_inside, rows[height:_LONGEST_SECTION])]
