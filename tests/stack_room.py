"""Runs each test in one block of Python's stack.

CPython keeps frames in blocks of 16 KB, and maps and unmaps one whenever a call crosses a block's
end. Under pytest and Django, loops do that millions of times.
"""

import pytest
from _pytest import runner


def _with_room(item, nextitem):
    return runner.pytest_runtest_protocol(item, nextitem)


# A frame of just over half a megabyte is given a whole one, and the rest serves all that it calls.
_with_room.__code__ = _with_room.__code__.replace(co_stacksize=66_000)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item, nextitem):
    return _with_room(item, nextitem)
