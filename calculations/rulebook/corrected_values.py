"""What a correction to a factor may hold, judged by the factor as shipped."""

from dataclasses import replace
from decimal import Decimal

from calculations.engine.arithmetic import EXACT
from calculations.engine.errors import quoted
from calculations.engine.factors import FactorValue, Source
from calculations.engine.reading import read_number
from calculations.engine.values import printable

LONGEST_TEXT = 2000
_MOST_PLACES = 12
_ABSURD, _FAR = 100, 10  # times the shipped value


def read_value(raw: object, shipped: FactorValue) -> Decimal:
    """Raises ValueError for what no factor could be."""
    if isinstance(raw, str) and raw.strip().endswith("%"):
        fraction = _as_fraction(read_number(raw.strip().removesuffix("%")))
        raise ValueError(f"Write a factor as a decimal: {quoted(raw.strip())} is {fraction}.")
    value = read_number(raw)
    if -int(value.as_tuple().exponent) > _MOST_PLACES:
        raise ValueError(f"A factor has at most {_MOST_PLACES} decimal places.")
    if abs(value) > _ABSURD * max(abs(shipped.value), Decimal(1)):
        raise ValueError(f"{value:,f} is too large for a factor that ships as {shipped.value:,f}.")
    # Without an exponent or a zero's sign, so that it reads back as it is written.
    return Decimal(f"{value if value else abs(value):f}")


def _as_fraction(percent: Decimal) -> str:
    return f"{round(percent.scaleb(-2, EXACT), _MOST_PLACES).normalize():f}"


def question_about(value: Decimal, shipped: FactorValue) -> str:
    """What to ask before taking a value that looks like a slip; empty if it does not."""
    new, old = abs(value), abs(shipped.value)
    ships_as = f"This factor ships as {shipped.value:,f}."
    if old <= _FAR and (new >= _FAR * old > 0 or new >= 1 > 2 * old or new >= 2 > 2 * old):
        return f"{ships_as} Is {value:,f} a percentage? Then write {_as_fraction(value)}."
    if value and (value < 0) != (shipped.value < 0):
        return f"{ships_as} Should its sign change?"
    if old and not old / _FAR < new < old * _FAR:
        return f"{ships_as} Is {value:,f} right? It is at least {_FAR} times smaller or larger."
    return ""


def check_source(words: str) -> None:
    """Raises ValueError for one that says nothing, such as an invisible character."""
    if not any(map(str.isalnum, words)):
        raise ValueError("Give the source in which the value was read.")


def tidied(factor: FactorValue, shipped: FactorValue) -> FactorValue:
    """Ready to store. Raises ValueError."""
    words, note = (" ".join(printable(t).split()) for t in (factor.source.title, factor.note))
    check_source(words)
    if max(len(words), len(note)) > LONGEST_TEXT:
        raise ValueError(f"A source or a note has at most {LONGEST_TEXT:,} characters.")
    value, source = read_value(factor.value, shipped), Source(words, factor.source.url)
    return replace(factor, title=shipped.title, value=value, source=source, note=note)
