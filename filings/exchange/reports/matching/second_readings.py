"""A few results can be read in two ways. The report's own figures say which is meant."""

from collections.abc import Mapping
from decimal import Decimal

from calculations.engine.arithmetic import EXACT
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import Override
from calculations.engine.errors import quoted
from calculations.engine.filing import Filing
from calculations.engine.values import Choice, Percent, Value
from filings.exchange.reports.figures import Figure

_MOST_PRINTED_PLACES = 6  # with more, a ratio is a fraction as a program holds it


def reread(
    rulebook: Rulebook, values: dict[Location, Value], figures: Mapping[Location, Figure]
) -> list[str]:
    """Mends `values`, and says what it changed.

    A ratio of 412.345 may lack its percent sign, and a level of action may not say, as ours does,
    that a test led to it.
    """
    seconds = {
        at: second
        for at, value in values.items()
        if isinstance(at.cell.type, Percent | Choice) and not at.cell.is_entered
        if (second := _second_reading(at, value, figures[at])) is not None
    }
    if not seconds:
        return []
    entries = {at: value for at, value in values.items() if at.cell.is_entered}
    given = {
        at: Override(value, "")
        for at, value in values.items()
        if not at.cell.is_entered and at not in seconds
    }
    worked = Filing(rulebook, entries, given).calculate()
    notes = []
    for at, second in seconds.items():
        if _is_nearer(second, values[at], worked.at(at)):
            values[at] = second
            shown = at.cell.type.show(at.cell.type.to_json(second))
            notes.append(
                f"{quoted(figures[at].value)} in {at.address} was read as {shown}, "
                "which the report's other figures give."
            )
    return notes


def _second_reading(at: Location, value: Value, figure: Figure) -> Value | None:
    if isinstance(at.cell.type, Choice):
        labels = at.cell.type.labels
        fuller = (key for key in labels if labels[key].startswith(f"{labels[str(value)]} ("))
        return next(fuller, None)
    number = Decimal(value)
    if "%" in figure.value or not number or -int(number.as_tuple().exponent) > _MOST_PRINTED_PLACES:
        return None
    return EXACT.scaleb(number, -2)


def _is_nearer(second: Value, first: Value, worked: Value | None) -> bool:
    if isinstance(second, Decimal) and isinstance(worked, Decimal):
        return abs(second - worked) < min(abs(Decimal(first) - worked), abs(worked) / 2)
    return second == worked
