"""Corrections to factors, as the file that `RBC_FACTOR_FILE` names."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any

import tomli_w

from calculations import Fault, InputError
from calculations.engine.errors import quoted, shortened
from calculations.engine.factors import Evidence, FactorValue, read_groups
from calculations.rulebook.corrected_values import read_value, tidied
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import edition_factors, sources
from filings.exchange import limits

_HEAD = "# Corrections to factors. Import this in the browser, or name it in RBC_FACTOR_FILE.\n\n"
_FIELDS = ("value", "source", "evidence", "note", "title")


def write_factor_file(by_edition: Mapping[str, Iterable[FactorValue]]) -> str:
    keys = {source: key for key, source in sources().items()}
    editions: dict[str, Any] = {}
    for edition, factors in by_edition.items():
        for factor in sorted(factors, key=lambda factor: factor.name):
            group, _, key = factor.name.partition(".")
            is_whole = int(factor.value.as_tuple().exponent) >= 0
            values = editions.setdefault(edition, {}).setdefault(group, {"values": {}})["values"]
            values[key] = {
                "value": int(factor.value) if is_whole else factor.value,
                "source": keys.get(factor.source, factor.source.title),
                "evidence": factor.evidence.value,
                **({"note": factor.note} if factor.note else {}),
            }
    return _HEAD + tomli_w.dumps(editions)


def read_factor_file(content: bytes) -> dict[tuple[str, str], FactorValue]:
    """By edition and name. Raises InputError with every fault."""
    found: dict[tuple[str, str], FactorValue] = {}
    faults: list[Fault] = []
    for edition, group, shared, key, entry in _entries(_parsed(content), faults):
        name = f"{group}.{key}"
        try:
            if (edition, name) in found:
                raise ValueError("It is set a second time.")
            own = entry if isinstance(entry, dict) else {"value": entry}
            found[edition, name] = _factor(edition, group, key, {**shared, **own})
        except ValueError as error:
            faults.append(Fault(f"[{edition}.{shortened(group)}] {shortened(key)}", str(error)))
    if faults:
        raise InputError(faults)
    if not found:
        raise limits.refusal("It holds no correction.")
    return found


def _parsed(content: bytes) -> dict[str, Any]:
    if len(content) > limits.MEGABYTE:
        raise limits.too_large("the limit for factors is 1 MB")
    try:
        return tomllib.loads(content.decode("utf-8-sig"), parse_float=Decimal)
    except UnicodeDecodeError as error:
        raise limits.refusal("It is not text in UTF-8, as a factor file is.") from error
    except tomllib.TOMLDecodeError as error:
        raise limits.refusal(f"It is not TOML: {shortened(error, 200)}.") from error
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise limits.refusal("It holds a number or a nesting too large to read.") from error


def _entries(
    editions: Mapping[str, Any], faults: list[Fault]
) -> Iterator[tuple[str, str, Mapping[str, Any], str, object]]:
    for edition, groups in editions.items():
        if edition not in EDITIONS or not isinstance(groups, dict):
            message = f"It is not the table of an edition. These are: {', '.join(EDITIONS)}."
            faults.append(Fault(f"[{shortened(edition)}]", message))
            continue
        for group, table in groups.items():
            place = f"[{edition}.{shortened(group)}]"
            if not (isinstance(table, dict) and isinstance(table.get("values"), dict)):
                faults.append(Fault(place, "It needs a table named values."))
                continue
            for stray in (key for key in table if key not in (*_FIELDS, "values")):
                message = f"{_no_field(stray)} A factor goes in the table named values."
                faults.append(Fault(place, message))
            shared = {field: table[field] for field in _FIELDS if field in table}
            for key, entry in table["values"].items():
                yield edition, group, shared, key, entry


def _no_field(key: str) -> str:
    return f"{quoted(key)} is not one of {', '.join(_FIELDS)}."


def _factor(edition: str, group: str, key: str, fields: Mapping[str, Any]) -> FactorValue:
    shipped = edition_factors(edition).get(f"{group}.{key}")
    if shipped is None:
        hint = ' A name with a dot needs quotes, as "1.A" does.' * ("value" not in fields)
        raise ValueError(f"{edition} has no such factor.{hint}")
    if strays := [field for field in fields if field not in _FIELDS]:
        raise ValueError(_no_field(strays[0]))
    if missing := [field for field in ("value", "source", "evidence") if field not in fields]:
        raise ValueError(f"It has no {' and no '.join(missing)}.")
    if not all(isinstance(fields.get(field, ""), str) for field in ("source", "note")):
        raise ValueError("A source or a note is text, in quotes.")
    if fields["evidence"] not in list(Evidence):
        raise ValueError(f"{quoted(fields['evidence'])} is not one of {', '.join(Evidence)}.")
    entry = {**fields, "title": shipped.title, "value": read_value(fields["value"], shipped)}
    (factor,) = read_groups({group: {"values": {key: entry}}}, sources(), edition).values()
    return tidied(factor, shipped)
