"""The types of value that a cell can hold: how each is read, stored and shown."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Context, Decimal

from calculations.engine.arithmetic import EXACT, to_places, whole_dollars
from calculations.engine.errors import quoted
from calculations.engine.reading import is_blank_mark, read_date, read_number, within_limit

# A date is held as its spreadsheet day number, so that formulas subtract dates as Excel does.
Value = Decimal | str | bool
JsonValue = int | str | bool | None

TEXT_LIMIT = 2000
_DAY_ZERO = date(1899, 12, 30)
_REPORTED = Context(prec=28)
_ENTERED_PLACES = 24
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015]")


def day_number(day: date) -> Decimal:
    return Decimal((day - _DAY_ZERO).days)


def from_day_number(number: Decimal | int) -> date:
    return _DAY_ZERO + timedelta(days=int(number))


def printable(text: str) -> str:
    """Text with the characters that HTML, XML and UTF-8 cannot carry replaced."""
    return _UNPRINTABLE.sub("\ufffd", text)


def dollars(amount: Decimal | int) -> str:
    """Whole dollars as the blank prints them: separators, and negatives in parentheses."""
    whole = amount if isinstance(amount, int) else int(whole_dollars(amount))
    return f"({-whole:,})" if whole < 0 else f"{whole:,}"


@dataclass(frozen=True, eq=False)
class ValueType:
    name: str
    numeric = False

    def parse(self, raw: object) -> Value | None:
        """The value meant, or None for a blank. Raises ValueError with the cause."""
        if raw is None or (isinstance(raw, str) and is_blank_mark(raw)):
            return None
        return self._read(raw)

    def _read(self, raw: object) -> Value:
        raise NotImplementedError

    def to_json(self, value: Value) -> JsonValue:
        return str(value)

    def show(self, stored: JsonValue) -> str:
        """A value in its JSON form, as a page prints it."""
        return "" if stored is None else self._show(stored)

    def _show(self, stored: int | str) -> str:
        return printable(str(stored))


@dataclass(frozen=True, eq=False)
class Money(ValueType):
    numeric = True

    def _read(self, raw: object) -> Value:
        if type(raw) is int:  # as every stored amount is
            return within_limit(Decimal(raw))
        return within_limit(whole_dollars(read_number(raw)))

    def to_json(self, value: Value) -> JsonValue:
        return int(value)

    def _show(self, stored: int | str) -> str:
        return dollars(int(stored))


@dataclass(frozen=True, eq=False)
class Count(Money):
    def _read(self, raw: object) -> Value:
        number = read_number(raw)
        if number < 0 or number != number.to_integral_value():
            raise ValueError(f"{quoted(raw)} is not a count. Enter a whole number, zero or more.")
        return Decimal(int(number))


@dataclass(frozen=True, eq=False)
class Number(ValueType):
    """Kept unrounded, and shown to `places`."""

    places: int = 4
    bounds: tuple[int, int] | None = None
    numeric = True

    def _read(self, raw: object) -> Value:
        if isinstance(raw, str) and raw.strip().endswith("%"):
            number = EXACT.scaleb(read_number(raw.strip()[:-1]), -2)
        else:
            number = read_number(raw)
        if self.bounds and not self.bounds[0] <= number <= self.bounds[1]:
            low, high = (self._show(bound) for bound in self.bounds)
            raise ValueError(f"{quoted(raw)} must lie between {low} and {high}.{self._hint()}")
        if int(number.as_tuple().exponent) < -_ENTERED_PLACES:
            return to_places(number, _ENTERED_PLACES)
        return number

    def _hint(self) -> str:
        return ""

    def to_json(self, value: Value) -> JsonValue:
        return format(_REPORTED.plus(Decimal(value)), "f")

    def _show(self, stored: int | str) -> str:
        number = to_places(Decimal(stored), self.places)
        return f"({number.copy_abs():,f})" if number < 0 else f"{number:,f}"


@dataclass(frozen=True, eq=False)
class Percent(Number):
    """Held as a fraction: 0.5 shows as 50%."""

    def _hint(self) -> str:
        return " Write half as 50% or as 0.5."

    def _show(self, stored: int | str) -> str:
        return f"{to_places(EXACT.scaleb(Decimal(stored), 2), self.places):,f}%"


@dataclass(frozen=True, eq=False)
class Text(ValueType):
    def parse(self, raw: object) -> Value | None:
        if raw is None or (isinstance(raw, str) and not raw.strip()):
            return None
        return self._read(raw)

    def _read(self, raw: object) -> Value:
        if not isinstance(raw, str):
            raise ValueError(f"{quoted(raw)} is not text.")
        if len(raw) > TEXT_LIMIT:
            raise ValueError(f"The text has {len(raw):,} characters; the limit is {TEXT_LIMIT:,}.")
        return raw


@dataclass(frozen=True, eq=False)
class Identifier(Text):
    """A code of fixed width, which a spreadsheet may have stripped of its leading zeros."""

    width: int = 5
    tidy_cusip: bool = False  # drop spaces and hyphens

    def parse(self, raw: object) -> Value | None:
        return super().parse(raw) or None

    def _read(self, raw: object) -> Value:
        if isinstance(raw, int | Decimal | float) and not isinstance(raw, bool):
            raw = str(COUNT.parse(raw))
        text = str(super()._read(raw)).strip()
        if self.tidy_cusip:
            text = _SEPARATORS.sub("", text)
        return text.zfill(self.width) if text.isascii() and text.isdigit() else text


@dataclass(frozen=True, eq=False)
class Date(ValueType):
    def _read(self, raw: object) -> Value:
        day = read_date(raw)
        if day.year <= 1900:
            raise ValueError(f"{quoted(raw)} is too early. Give the year in full, after 1900.")
        return day_number(day)

    def to_json(self, value: Value) -> JsonValue:
        return from_day_number(Decimal(value)).isoformat()


@dataclass(frozen=True, eq=False)
class YesNo(ValueType):
    """Held as true or false. One of the `other_answers`, such as N/A, is held as its text."""

    other_answers: tuple[str, ...] = ()

    @property
    def answers(self) -> tuple[str, ...]:
        return ("Yes", "No", *self.other_answers)

    def _read(self, raw: object) -> Value:
        word = str(raw).strip().lower() if isinstance(raw, str | bool) else ""
        if word in ("yes", "y", "true", "no", "n", "false"):
            return word in ("yes", "y", "true")
        for answer in self.other_answers:
            if _loosely(answer).replace("/", "") == _loosely(word).replace("/", ""):
                return answer
        *first, last = self.answers
        raise ValueError(f"{quoted(raw)} is not an answer. Enter {', '.join(first)} or {last}.")

    def to_json(self, value: Value) -> JsonValue:
        return value if isinstance(value, str) else bool(value)

    def _show(self, stored: int | str) -> str:
        if isinstance(stored, str):
            return stored
        return "Yes" if stored else "No"


def _loosely(text: str) -> str:
    return re.sub(r"[\s_-]+", " ", text.strip().lower())


@dataclass(frozen=True, eq=False)
class Choice(ValueType):
    """One of `labels`' keys. Input may give the label, or any form that `tidy` makes a key of."""

    labels: Mapping[str, str] = field(default_factory=dict)
    tidy: Callable[[str], str] = str

    def _read(self, raw: object) -> Value:
        if isinstance(raw, str | int | Decimal | float) and not isinstance(raw, bool):
            text = raw if isinstance(raw, str) else f"{read_number(raw).normalize():f}"
            if text in self.labels:
                return text
            spellings = {_loosely(text), _loosely(self.tidy(text))}
            for key, label in self.labels.items():
                if _loosely(key) in spellings or _loosely(label) in spellings:
                    return key
        known = ", ".join(self.labels).replace("_", " ")
        raise ValueError(f"{quoted(raw)} is not one of: {known}.")

    def _show(self, stored: int | str) -> str:
        return self.labels.get(str(stored), str(stored))


def choice(labels: Mapping[str, str], tidy: Callable[[str], str] = str) -> Choice:
    return Choice("choice", labels, tidy)


def yes_no_or(*other_answers: str) -> YesNo:
    return YesNo("yes_no", other_answers)


def number(places: int, bounds: tuple[int, int] | None = None) -> Number:
    return Number("number", places, bounds)


MONEY = Money("money")
COUNT = Count("count")
UNROUNDED = Number("amount", 0)
FACTOR = number(4)
FINE_FACTOR = number(5)
PERCENT = Percent("percent", 3)
SHARE = Percent("percent", 3, (0, 1))
TEXT = Text("text")
COMPANY_CODE = Identifier("text", 5)
CUSIP = Identifier("text", 9)
TIDY_CUSIP = Identifier("text", 9, tidy_cusip=True)
DATE = Date("date")
YES_NO = YesNo("yes_no")
