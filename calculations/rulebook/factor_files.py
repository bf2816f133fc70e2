"""The factor files that ship with the rulebook, and a site's corrections to them."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from pathlib import Path

from calculations.engine.errors import RulebookError
from calculations.engine.factors import FactorValue, Source, read_folder, read_groups, read_toml
from calculations.rulebook.editions import EDITIONS

FOLDER = Path(__file__).parent / "factors"
CORRECTIONS_SETTING = "RBC_FACTOR_FILE"


class Corrections(tuple[FactorValue, ...]):
    """One edition's. Each look-up of a compiled rulebook hashes them, so that is done once."""

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(self))

    def __hash__(self) -> int:
        return self._hash


Overlay = Callable[[str], Corrections]  # by edition

NO_CORRECTIONS = Corrections()
_overlay: ContextVar[Overlay | None] = ContextVar("overlay", default=None)


@cache
def sources() -> Mapping[str, Source]:
    return {key: Source(**entry) for key, entry in read_toml(FOLDER / "sources.toml").items()}


@cache
def shipped_factors(layer: str) -> Mapping[str, FactorValue]:
    """What one edition or proposal sets, from the folder of its name."""
    return read_folder(FOLDER / layer, sources())


def edition_factors(edition: str) -> dict[str, FactorValue]:
    """An edition's factors as shipped, with those that it inherits."""
    layers = (shipped_factors(layer.name) for layer in EDITIONS[edition].lineage)
    return {name: factor for layer in layers for name, factor in layer.items()}


@contextmanager
def corrected_by(overlay: Overlay) -> Iterator[None]:
    """Within it, these corrections lie over the file's. A site lays those of its database."""
    token = _overlay.set(overlay)
    try:
        yield
    finally:
        _overlay.reset(token)


def current_overlay() -> Overlay | None:
    return _overlay.get()


def corrections(edition: str) -> Corrections:
    """All that count for an edition. They are its own: one that is based on it inherits none."""
    from_file, overlay = file_corrections(edition), _overlay.get()
    return _merged(from_file, overlay(edition)) if overlay else from_file


@lru_cache(maxsize=32)
def _merged(under: Corrections, over: Corrections) -> Corrections:
    return Corrections({factor.name: factor for factor in (*under, *over)}.values())


def file_corrections(edition: str) -> Corrections:
    """The operator's corrections for an edition. An edited file counts from its next use."""
    setting = os.environ.get(CORRECTIONS_SETTING)
    if not setting:
        return NO_CORRECTIONS
    path = Path(setting)
    try:
        stamp = path.stat()
    except OSError as error:
        raise RulebookError(f"{CORRECTIONS_SETTING} names {path}: {error.strerror}.") from error
    return _read_corrections(path, stamp.st_mtime_ns, stamp.st_size).get(edition, NO_CORRECTIONS)


@lru_cache(maxsize=4)
def _read_corrections(path: Path, *stamp: int) -> dict[str, Corrections]:
    by_edition = {}
    for name, groups in read_toml(path).items():
        if name not in EDITIONS or not isinstance(groups, dict):
            raise RulebookError(f"{path.name}: [{name}] is not one of {', '.join(EDITIONS)}.")
        known = edition_factors(name)
        corrected = read_groups(groups, sources(), path.name)
        if unknown := sorted(corrected.keys() - known.keys()):
            raise RulebookError(f"{path.name}: {name} has no factor {', '.join(unknown)}.")
        by_edition[name] = Corrections(
            replace(factor, title=known[factor.name].title) for factor in corrected.values()
        )
    return by_edition
