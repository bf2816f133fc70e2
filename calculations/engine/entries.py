"""Validates values and overrides against a rulebook. Every route of entry comes through here."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.errors import Fault, InputError, shortened
from calculations.engine.pages import MAX_ROWS
from calculations.engine.values import TEXT, JsonValue, Value


@dataclass(frozen=True)
class Override:
    value: Value
    reason: str


@dataclass
class Entries:
    """None clears a value or an override."""

    values: dict[Location, Value | None] = field(default_factory=dict)
    overrides: dict[Location, Override | None] = field(default_factory=dict)


def value_as_json(location: Location, value: Value | None) -> JsonValue:
    return None if value is None else location.cell.type.to_json(value)


def override_as_json(location: Location, override: Override | None) -> dict[str, Any] | None:
    if override is None:
        return None
    return {"value": value_as_json(location, override.value), "reason": override.reason}


def read_entries(rulebook: Rulebook, values: object, overrides: object) -> Entries:
    """Raises InputError, naming every fault by its address."""
    entries = Entries()
    faults: list[Fault] = []
    for location, raw in _located(rulebook, "values", values, faults):
        try:
            entries.values[location] = _read_value(location, raw)
        except ValueError as error:
            faults.append(Fault(location.address, str(error)))
    for location, raw in _located(rulebook, "overrides", overrides, faults):
        try:
            entries.overrides[location] = _read_override(location, raw)
        except ValueError as error:
            faults.append(Fault(location.address, str(error)))
    filled = [
        location
        for part in (entries.values, entries.overrides)
        for location, entry in part.items()
        if entry is not None
    ]
    faults += _overlong_lists(filled)
    if faults:
        raise InputError(faults)
    return entries


def too_many_rows(page: str, count: int) -> Fault:
    message = f"A list page holds up to {MAX_ROWS:,} rows; this would make {count:,}."
    return Fault(page, message, "too_many_rows")


def _overlong_lists(locations: Iterable[Location]) -> list[Fault]:
    rows: dict[str, set[int]] = {}
    for cell, row in locations:
        if row is not None:
            rows.setdefault(cell.line.page.code, set()).add(row)
    return [too_many_rows(page, len(used)) for page, used in rows.items() if len(used) > MAX_ROWS]


def _located(
    rulebook: Rulebook, part: str, given: object, faults: list[Fault]
) -> Iterator[tuple[Location, object]]:
    if given is None:
        return
    if not isinstance(given, Mapping):
        faults.append(Fault(part, "Give an object whose keys are cell addresses."))
        return
    seen: set[Location] = set()
    for address, raw in given.items():
        try:
            location = rulebook.locate(address)
        except ValueError as error:
            faults.append(Fault(shortened(address), str(error), "unknown_address"))
            continue
        if location in seen:
            faults.append(Fault(location.address, "This cell is given twice.", "repeated"))
        else:
            seen.add(location)
            yield location, raw


def _read_value(location: Location, raw: object) -> Value | None:
    if not location.cell.is_entered:
        raise ValueError("This cell is calculated. To replace it, give an override with a reason.")
    return location.cell.type.parse(raw)


def _read_override(location: Location, raw: object) -> Override | None:
    if location.cell.is_entered:
        raise ValueError("This cell is entered, not calculated. Give it a value instead.")
    if raw is None:
        return None
    if not isinstance(raw, Mapping) or not raw.keys() <= {"value", "reason"}:
        raise ValueError('An override is an object with a "value" and a "reason".')
    value = location.cell.type.parse(raw.get("value"))
    if value is None:
        raise ValueError("An override needs a value.")
    reason = TEXT.parse(raw.get("reason"))
    if reason is None:
        raise ValueError("An override needs a reason.")
    return Override(value, str(reason))
