"""Wakes the requests that wait for a calculation, so that they need not keep asking.

Like the broker, it is only a doorbell: whoever waits still looks at the database now and then.
"""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

from django.db import connection, transaction

from calculations.prepared import execute

logger = logging.getLogger(__name__)

_CHANNEL = "rbcsite_settled"
_RECONNECT_SECONDS = 2

_bells: dict[int, set[threading.Event]] = {}
_lock = threading.Lock()
_is_heard = False


def is_heard() -> bool:
    """Whether the workers' announcements reach this process. Behind a pooler they may not."""
    return _is_heard


@contextmanager
def bell(calculation_id: int) -> Iterator[threading.Event]:
    """Set whenever this calculation ends, well or badly."""
    own = threading.Event()
    with _lock:
        _bells.setdefault(calculation_id, set()).add(own)
    try:
        yield own
    finally:
        with _lock:
            _bells[calculation_id].remove(own)
            if not _bells[calculation_id]:
                del _bells[calculation_id]


def announce(calculation_id: int) -> None:
    """Takes effect when the transaction commits."""
    if connection.vendor == "postgresql":
        execute("SELECT pg_notify(%s, %s)", _CHANNEL, str(calculation_id))
    else:  # only a worker in the same process is heard
        transaction.on_commit(partial(_ring, calculation_id))


def _ring(calculation_id: int) -> None:
    global _is_heard
    with _lock:
        waiting = list(_bells.get(calculation_id, ()))
    _is_heard = _is_heard or bool(waiting)
    for one in waiting:
        one.set()


def start_listening() -> None:
    """Call it once in each web process, after any fork. It takes one database connection."""
    if connection.vendor == "postgresql":
        threading.Thread(target=_listen, name="settling", daemon=True).start()


def _listen() -> None:
    global _is_heard
    while True:
        try:
            with connection.cursor() as cursor:
                cursor.execute(f"LISTEN {_CHANNEL}")
            for notice in connection.connection.notifies():
                with suppress(ValueError):
                    _ring(int(notice.payload))
        except Exception as error:  # the driver's own kinds, as well as Django's
            logger.debug("Not listening for results: %s", type(error).__name__)
        _is_heard = False
        with suppress(Exception):
            connection.close()
        time.sleep(_RECONNECT_SECONDS)
