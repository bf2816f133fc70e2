"""Factors, read from TOML with their source and how well each is evidenced.

[bonds]                          # a group; its factors are named "bonds.1.A" and so on
title = "Bond factor"
source = "SOA-2021"              # a key of the sources file, or a citation in words
evidence = "secondary"
[bonds.values]
"1.A" = 0.00158
"6" = { value = 0.30, source = "BOND-PROP", evidence = "naic", note = "..." }
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import Any

from calculations.engine.errors import RulebookError
from calculations.engine.reading import read_number


class Evidence(StrEnum):
    NAIC = "naic"  # read in an NAIC document
    SECONDARY = "secondary"
    UNCONFIRMED = "unconfirmed"


@dataclass(frozen=True)
class Source:
    title: str
    url: str = ""


@dataclass(frozen=True)
class FactorValue:
    name: str
    title: str
    value: Decimal
    source: Source
    evidence: Evidence
    note: str = ""

    def as_dict(self) -> dict[str, str]:
        return {
            "name": self.name,
            "title": self.title,
            "value": format(self.value, "f"),
            "source": self.source.title,
            "url": self.source.url,
            "evidence": self.evidence.value,
            "note": self.note,
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, str]) -> "FactorValue":
        source, evidence = Source(data["source"], data["url"]), Evidence(data["evidence"])
        value = Decimal(data["value"])
        return cls(data["name"], data["title"], value, source, evidence, data["note"])


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"), parse_float=Decimal)
    except (OSError, ValueError) as error:
        raise RulebookError(f"{path.name} cannot be read: {error}") from error


def read_groups(
    groups: Mapping[str, Any], sources: Mapping[str, Source], origin: str
) -> dict[str, FactorValue]:
    factors = {}
    for group_name, group in groups.items():
        if not isinstance(group, dict) or not isinstance(group.get("values"), dict):
            raise RulebookError(f"{origin}: [{group_name}] needs a table named values.")
        for key, entry in group["values"].items():
            own = entry if isinstance(entry, dict) else {"value": entry}
            fields = {**group, **own}
            name = f"{group_name}.{key}"
            title = own.get("title") or f"{group.get('title', group_name)}: {key.replace('_', ' ')}"
            try:
                source = sources.get(fields["source"]) or Source(str(fields["source"]))
                value, evidence = read_number(fields["value"]), Evidence(fields["evidence"])
            except KeyError as missing:
                raise RulebookError(f"{origin}: {name} has no {missing.args[0]}.") from missing
            except (TypeError, ValueError) as error:
                raise RulebookError(f"{origin}: {name}: {error}") from error
            factors[name] = FactorValue(
                name, str(title), value, source, evidence, str(fields.get("note", ""))
            )
    return factors


def read_folder(folder: Path, sources: Mapping[str, Source]) -> dict[str, FactorValue]:
    factors: dict[str, FactorValue] = {}
    for path in sorted(folder.glob("*.toml")):
        found = read_groups(read_toml(path), sources, path.name)
        if twice := sorted(found.keys() & factors.keys()):
            raise RulebookError(f"{folder.name}/{path.name} sets {twice[0]} a second time.")
        factors.update(found)
    return factors
