"""The factor corrections that the database holds, and how every process comes to use them.

Each request and task reads them once, when it first needs a rulebook. No process is told of a
change, so none can miss one.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from django.db import connection

from calculations.models import FactorCorrection
from calculations.prepared import Prepared
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import (
    NO_CORRECTIONS,
    Corrections,
    corrected_by,
    current_overlay,
    edition_factors,
)

_LOCK = 0x5242_4346  # any number that no other advisory lock uses
_latest_stamp = Prepared(
    lambda: FactorCorrection.objects.order_by("-pk").values_list("stamp", flat=True)[:1]
)


class _Known(NamedTuple):
    stamp: str
    by_edition: Mapping[str, Corrections]


_NONE = _Known("", {})
_last_read = _NONE


def _read() -> _Known:
    global _last_read
    known = _last_read  # another thread may replace it meanwhile
    if (stamp := _latest_stamp.first()) is None:
        return _NONE
    if stamp != known.stamp and (rows := list(FactorCorrection.objects.order_by("pk"))):
        by_edition = {edition: _standing(edition, rows) for edition in EDITIONS}
        known = _last_read = _Known(rows[-1].stamp, by_edition)
    return known


def _standing(edition: str, rows: list[FactorCorrection]) -> Corrections:
    """A correction of a factor that this release no longer has is passed over."""
    latest = {row.name: row.value for row in rows if row.edition == edition}
    shipped = edition_factors(edition) if latest else {}
    return Corrections(
        replace(factor, title=shipped[name].title)
        for name, factor in sorted(latest.items())
        if factor and name in shipped
    )


class _Reading:
    """The corrections as one piece of work sees them."""

    known: _Known | None = None

    def __call__(self, edition: str) -> Corrections:
        if self.known is None:
            self.known = _read()
        return self.known.by_edition.get(edition, NO_CORRECTIONS)


@contextmanager
def counted() -> Iterator[None]:
    """Within it, today's rules include the stored corrections. An inner one shares the reading."""
    with corrected_by(current_overlay() or _Reading()):
        yield


def stored(edition: str) -> Corrections:
    return (current_overlay() or _Reading())(edition)


def read_again() -> None:
    """The next use asks the database afresh."""
    if isinstance(reading := current_overlay(), _Reading):
        reading.known = None


def hold(*, to_change: bool = False) -> None:
    """Until the transaction ends, nobody else changes them. Signers do not wait for each other."""
    if connection.vendor == "postgresql":  # SQLite has one writer at a time
        function = "pg_advisory_xact_lock" if to_change else "pg_advisory_xact_lock_shared"
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s)", [_LOCK])
    read_again()
