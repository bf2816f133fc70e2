"""The numbers of lines and columns, as other software spells them."""

import re
from functools import lru_cache

from calculations.engine.address import label_spelling

_NAMED = re.compile(r"^(?:line|ln|column|col)\b\.?\s*(?=[(\d])", re.IGNORECASE)
# A spreadsheet takes the blank's (7) for a negative number.
_DRESSING = re.compile(r"^-(?=\d)|(?<=\d)\.$|(?<=\d)[ .](?=[a-z]$)")
_PART = re.compile(r"([0-9]{1,12})|[^\W\d_]+")
_WHOLE_AND_REST = re.compile(r"([0-9]{1,12})(.*)")


@lru_cache(maxsize=8192)
def spelled(label: str) -> str:
    """The form in which `Line (046B)` and `46b` are equal."""
    return label_spelling(_DRESSING.sub("", label_spelling(_NAMED.sub("", label.strip()))))


def parts(label: str) -> tuple[tuple[int, str], ...]:
    """Its runs of digits and of letters, which sort as the blank does: 2.9, 2.10, 3, 3b."""
    found = _PART.finditer(label.lower())
    return tuple((int(part[1]), "") if part[1] else (-1, part[0]) for part in found)


def shift(theirs: str, ours: str) -> int | None:
    """How far a number has moved: 12.1 is 10.1 moved by 2. None if it is no such move."""
    if theirs == ours:
        return 0
    first, second = _WHOLE_AND_REST.fullmatch(theirs), _WHOLE_AND_REST.fullmatch(ours)
    if first and second and first[2] == second[2]:
        return int(first[1]) - int(second[1])
    return None
