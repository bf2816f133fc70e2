"""Keeps Python's garbage collector out of work that makes many objects and no garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """It would walk a growing rulebook again and again, for as long as the building takes."""
    if not gc.isenabled():  # whoever paused it, in whichever thread, will start it again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
