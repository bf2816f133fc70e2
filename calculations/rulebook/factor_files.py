"""The factor files that ship with the rulebook, and an operator's corrections to them."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

from calculations.engine.errors import RulebookError
from calculations.engine.factors import FactorValue, Source, read_folder, read_groups, read_toml
from calculations.rulebook.editions import EDITIONS

FOLDER = Path(__file__).parent / "factors"
CORRECTIONS_SETTING = "RBC_FACTOR_FILE"


@cache
def sources() -> Mapping[str, Source]:
    return {key: Source(**entry) for key, entry in read_toml(FOLDER / "sources.toml").items()}


@cache
def shipped_factors(layer: str) -> Mapping[str, FactorValue]:
    """What one edition or proposal sets, from the folder of its name."""
    return read_folder(FOLDER / layer, sources())


def corrections(edition: str) -> tuple[FactorValue, ...]:
    """The operator's corrections for an edition. An edited file counts from its next use."""
    setting = os.environ.get(CORRECTIONS_SETTING)
    if not setting:
        return ()
    path = Path(setting)
    try:
        stamp = path.stat()
    except OSError as error:
        raise RulebookError(f"{CORRECTIONS_SETTING} names {path}: {error.strerror}.") from error
    return _read_corrections(path, stamp.st_mtime_ns, stamp.st_size).get(edition, ())


@lru_cache(maxsize=4)
def _read_corrections(path: Path, *stamp: int) -> dict[str, tuple[FactorValue, ...]]:
    by_edition = {}
    for name, groups in read_toml(path).items():
        if name not in EDITIONS or not isinstance(groups, dict):
            raise RulebookError(f"{path.name}: [{name}] is not one of {', '.join(EDITIONS)}.")
        known: dict[str, FactorValue] = {}
        for layer in EDITIONS[name].lineage:
            known.update(shipped_factors(layer.name))
        corrected = read_groups(groups, sources(), path.name)
        if unknown := sorted(corrected.keys() - known.keys()):
            raise RulebookError(f"{path.name}: {name} has no factor {', '.join(unknown)}.")
        by_edition[name] = tuple(replace(f, title=known[f.name].title) for f in corrected.values())
    return by_edition
