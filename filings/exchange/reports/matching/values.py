"""Reads a printed figure as the type of the cell that it belongs in."""

import re
import unicodedata
from decimal import Decimal

from calculations.engine.arithmetic import EXACT
from calculations.engine.cells import Cell
from calculations.engine.reading import is_blank_mark, read_number, within_limit
from calculations.engine.values import Choice, Date, Identifier, Number, Text, Value, YesNo
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matching.wording import wording
from filings.exchange.tables.conventions import as_date
from filings.exchange.tables.habits import AMOUNTS

_NOT_APPLICABLE = re.compile(r"n/?a|n\.a\.|not applicable", re.IGNORECASE)
_NULL = "null"  # as JSON and databases write a blank
_RULE = re.compile(r"[-_=\u2010-\u2015]{3,}")
_ZERO = re.compile(r"[-+($\s]*(0+[.,]?0*|\.0+)[%)\s]*|-0-")
_TIMES = re.compile(r"^[xX\u00d7]\s*(?=[-(.\d])|\s*=$")
_PERCENT_IN_BRACKETS = re.compile(r"%\s*\)$")
_WHOLE = re.compile(r"(\d+)\.0+")
_IDLE_WORDS = frozenset(("level", "event", "risk", "based", "capital", "required"))
# By our wording for an outcome, what others print for it.
_OTHER_WORDINGS = {
    "none": ("n/a", "na", "not applicable", "no action", "no"),
    "not applicable": ("n/a", "na", "none", "does not apply"),
    "passed": ("pass", "no negative trend", "not triggered"),
    "failed": ("fail", "negative trend", "triggered"),
    "company action level": ("cal",),
    "regulatory action level": ("ral",),
    "mandatory control level": ("mcl",),
}


def _is_blank(text: str) -> bool:
    return is_blank_mark(text) or text.lower() == _NULL or bool(_RULE.fullmatch(text))


def holds_something(figure: Figure) -> bool:
    """Anything but a blank, a mark that stands for one, or zero."""
    text = figure.value.strip()
    is_nothing = _is_blank(text) or _ZERO.fullmatch(text) or _NOT_APPLICABLE.fullmatch(text)
    return bool(figure.fault) or not is_nothing


def read_value(figure: Figure, cell: Cell) -> Value | None:
    """None if it is no figure. Raises ValueError with the cause."""
    if figure.fault:
        raise ValueError(figure.fault)
    text, type = figure.value.strip(), cell.type
    if _is_blank(text):
        is_dash = is_blank_mark(text) and text[-1:] not in ("", "x", "X")
        return Decimal(0) if is_dash and type in AMOUNTS and not cell.is_entered else None
    if type.numeric:
        return _number(unicodedata.normalize("NFKC", text), figure.power, cell)
    if isinstance(type, Text) and not isinstance(type, Identifier):
        return type.parse(figure.value)
    text = whole[1] if (whole := _WHOLE.fullmatch(text)) else text
    try:
        if isinstance(type, Date):
            return type.parse(as_date(text, set()))
        if isinstance(type, YesNo):
            return type.parse({"1": "yes", "0": "no"}.get(text, text))
        return type.parse(text)
    except ValueError:
        if isinstance(type, Choice) and (meant := _choice_meant(text, type)):
            return meant
        if holds_something(figure):
            raise
        return None


def _number(text: str, power: int, cell: Cell) -> Value | None:
    if _NOT_APPLICABLE.fullmatch(text) or text == "None":  # Python's blank
        return None
    text = "0" if text == "-0-" else _TIMES.sub("", text)
    if cell.type in AMOUNTS:
        if power and "in thousands" in cell.line.caption.lower():
            power -= 3
        return within_limit(EXACT.scaleb(read_number(text), power))
    text = _PERCENT_IN_BRACKETS.sub(")%", text)
    # Bounds are for what is entered. A result beyond them is a difference to be shown.
    is_unbounded = isinstance(cell.type, Number) and not cell.is_entered
    return (Number(cell.type.name) if is_unbounded else cell.type).parse(text)


def _choice_meant(text: str, type: Choice) -> str | None:
    def gist(words: str) -> list[str]:
        return [word for word in wording(words).words if word not in _IDLE_WORDS]

    meant = [
        key
        for key, label in type.labels.items()
        if gist(text) in map(gist, (label, *_OTHER_WORDINGS.get(label.lower(), ())))
    ]
    return meant[0] if len(meant) == 1 and gist(text) else None
