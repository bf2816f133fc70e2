"""The list of factors with a field beside each, which scenarios and studies share."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any

from django.http import QueryDict

from calculations.engine.factors import FactorValue

_FIELD = "factor:"


def factor_field(name: str) -> str:
    return _FIELD + name


def typed_factors(sent: QueryDict) -> dict[str, str]:
    """By factor name, what stands in each field, empty or not."""
    fields = (field for field in sent if field.startswith(_FIELD))
    return {field.removeprefix(_FIELD): sent.get(field, "").strip() for field in fields}


def factor_picker(
    factors: Iterable[FactorValue], typed: Mapping[str, str], faults: Mapping[str, str]
) -> list[dict[str, Any]]:
    """The groups that `analysis/_factor_picker.html` draws."""
    groups = []
    ordered = sorted(factors, key=lambda factor: factor.name)
    for group, own in groupby(ordered, key=lambda factor: factor.name.partition(".")[0]):
        rows = [(f, factor_field(f.name), typed.get(f.name, ""), faults.get(f.name)) for f in own]
        is_open = any(text for _, _, text, _ in rows)
        groups.append(
            {"title": group.replace("_", " ").capitalize(), "rows": rows, "open": is_open}
        )
    return groups
