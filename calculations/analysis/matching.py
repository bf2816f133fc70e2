"""Carries entries from one edition to another, by lasting name and not by number."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.filing import Filing
from calculations.engine.values import DATE, Choice, Value, day_number, from_day_number

_CODE = re.compile(r"^\d+[a-z]? ")


class Carried(NamedTuple):
    matched: Filing  # on its own edition, without what could not be matched
    moved: Filing  # those same entries on the other edition
    unmatched: list[Location]


def same_meaning(old: Cell, new: Cell, value: Value) -> Value | None:
    """Editions number a class differently, so a choice is carried by the words of its label."""
    if isinstance(old.type, Choice) and isinstance(new.type, Choice):
        label = old.type.labels[str(value)]
        if new.type.labels.get(str(value)) == label:
            return value
        words = _CODE.sub("", label)
        return next(
            (k for k, other in new.type.labels.items() if _CODE.sub("", other) == words), None
        )
    return value if old.type.name == new.type.name else None


def carry(filing: Filing, rulebook: Rulebook) -> Carried:
    """The same business a few years on: dates move too, so that maturities keep their term."""
    years = rulebook.edition.year - filing.rulebook.edition.year
    entries = {**filing.values, **{at: entry.value for at, entry in filing.overrides.items()}}
    found: dict[Location, tuple[Location, Value]] = {}
    for location, value in entries.items():
        old, new = location.cell, rulebook.cells.get(location.cell.key)
        if new is None or new.is_entered != old.is_entered:
            continue
        if (meant := same_meaning(old, new, value)) is not None:
            shifted = _years_later(meant, years) if new.type is DATE else meant
            found[location] = Location(new, location.row), shifted

    values = {at: value for at, value in filing.values.items() if at in found}
    overrides = {at: entry for at, entry in filing.overrides.items() if at in found}
    moved = Filing(
        rulebook,
        dict(found[at] for at in values),
        {found[at][0]: replace(entry, value=found[at][1]) for at, entry in overrides.items()},
    )
    unmatched = [
        at
        for at, value in entries.items()
        if value and not (at in found or at.cell.spec.descriptive)
    ]
    return Carried(Filing(filing.rulebook, values, overrides), moved, unmatched)


def _years_later(value: Value, years: int) -> Decimal:
    day = from_day_number(Decimal(value))
    if (day.month, day.day) == (2, 29):
        day = day.replace(day=28)
    return day_number(day.replace(year=min(day.year + years, day.max.year)))
