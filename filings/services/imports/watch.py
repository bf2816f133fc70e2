"""Shows that an import is alive through its silent steps, and ends one that runs out of time."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import DatabaseError, InterfaceError, connection

logger = logging.getLogger(__name__)

BEAT_SECONDS: float = 5


@contextmanager
def watched(
    alive: Callable[[], object], out_of_time: Callable[[], object], deadline: float
) -> Iterator[None]:
    """From a thread, which dies with the process. `deadline` is on the monotonic clock."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(BEAT_SECONDS):
            try:
                if time.monotonic() >= deadline:
                    out_of_time()
                    return
                alive()
            except (DatabaseError, InterfaceError) as error:
                logger.warning("Could not mark an import as alive: %s", error)
            finally:
                connection.close()

    threading.Thread(target=watch, name="import-watch", daemon=True).start()
    try:
        yield
    finally:
        done.set()
