"""Holds a real process just after a chosen SQL statement, so that a fault can strike there.

Python imports this at start-up in any process that has this folder on its path. See `Trap`.
"""

import os
import re
import time
from pathlib import Path

from django.db.backends.signals import connection_created

ARMED = Path(os.environ["RBC_TEST_TRAP"])
SPRUNG = ARMED.with_suffix(".sprung")
LONGEST_HOLD_SECONDS = 90


def hold_after(execute, sql, params, many, context):
    outcome = execute(sql, params, many, context)
    try:
        if not re.search(ARMED.read_text(), sql):
            return outcome
        ARMED.rename(SPRUNG)  # only one thread can win this
    except FileNotFoundError:
        return outcome
    deadline = time.monotonic() + LONGEST_HOLD_SECONDS
    while SPRUNG.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    return outcome


def watch(connection, **signal):
    if hold_after not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, hold_after)


connection_created.connect(watch)
