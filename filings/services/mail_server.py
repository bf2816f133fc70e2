"""What every process knows of the mail server, so that all leave it alone when it fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.core.cache import cache
from django.utils import timezone

FIRST_REST = timedelta(seconds=60)
LONGEST_REST = timedelta(minutes=5)
_TROUBLE, _TAKEN, _TURN = "smtp:trouble", "smtp:taken", "smtp:turn"
_TURN_SECONDS = 60  # frees the turn of a worker that was killed


@dataclass(frozen=True)
class Trouble:
    reply: str
    failures: int
    rest_until: datetime


def trouble() -> Trouble | None:
    stored = cache.get(_TROUBLE)
    return Trouble(**stored) if stored else None


def last_taken_at() -> datetime | None:
    taken: datetime | None = cache.get(_TAKEN)
    return taken


def is_resting() -> bool:
    known = trouble()
    return known is not None and timezone.now() < known.rest_until


def note_failure(reply: str, *, was_slow: bool) -> None:
    now, before = timezone.now(), trouble()
    failures = before.failures + 1 if before else 1
    # One instant refusal may be a restart, and costs nothing to repeat.
    doublings = min(failures - (1 if was_slow else 2), 8)
    rest = min(FIRST_REST * 2**doublings, LONGEST_REST) if doublings >= 0 else timedelta()
    latest = Trouble(reply, failures, now + rest)
    cache.set(_TROUBLE, vars(latest), timeout=None)


def note_taken() -> None:
    cache.set(_TAKEN, timezone.now(), timeout=None)


def forget_trouble() -> None:
    if trouble():
        cache.delete(_TROUBLE)


@contextmanager
def turn_to_send() -> Iterator[bool]:
    """Only one worker sends at a time, so a slow server leaves the others to their work."""
    if is_resting() or not cache.add(_TURN, True, _TURN_SECONDS):
        yield False
        return
    try:
        yield not is_resting()  # the worker that had the turn may just have failed
    finally:
        cache.delete(_TURN)
