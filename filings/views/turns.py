"""On SQLite, saves go one at a time, in the order that they came, with calculations between them.

Only one can write and only one thread can run Python, so together they would only slow each
other, and crowd out the worker in the same process whose totals they wait for.
"""

import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.core.exceptions import MiddlewareNotUsed
from django.db import connection
from django.http import HttpRequest, HttpResponse

QUEUED = "rbcsite.seconds_queued"  # in a request's META, if the server can tell
# The next goes ahead after this long, so a save that is held up holds up no other.
LONGEST_TURN_SECONDS = 0.1
_TAKES_TURNS = re.compile(r"/filings/\d+/(save|state)/$")


class _Turn:
    def __init__(self) -> None:
        self.begun, self.over = threading.Event(), threading.Event()
        self.ends_at = 0.0

    def begin(self) -> None:
        self.ends_at = time.monotonic() + LONGEST_TURN_SECONDS
        self.begun.set()


def _wait_for(turn: _Turn | None) -> None:
    if turn:
        turn.begun.wait()
        turn.over.wait(turn.ends_at - time.monotonic())


class _Own(threading.local):
    turn: _Turn | None = None


_own = _Own()
_lock = threading.Lock()
_last: _Turn | None = None  # the end of the queue
_current: _Turn | None = None
_workers: _Turn | None = None


def _take() -> None:
    global _last, _current
    own = _own.turn = _Turn()
    with _lock:
        ahead, _last = _last, own
    _wait_for(ahead)
    _wait_for(_workers)
    own.begin()
    _current = own


def go_next() -> None:
    """For the one worker, which would starve in the queue. It too must `give_up` its turn."""
    global _workers
    own = _own.turn = _workers = _Turn()
    _wait_for(_current)
    own.begin()


def give_up() -> bool:
    own, _own.turn = _own.turn, None
    if own:
        own.over.set()
    return own is not None


@contextmanager
def standing_aside() -> Iterator[None]:
    """For a request that is about to sleep. It then joins the queue again."""
    had_a_turn = give_up()
    try:
        yield
    finally:
        if had_a_turn:
            _take()


def take_turns(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    if connection.vendor != "sqlite":
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponse:
        if _TAKES_TURNS.match(request.path_info):
            _take()
        try:
            return get_response(request)
        finally:
            give_up()

    return middleware
