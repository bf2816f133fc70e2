"""Hooks that spare the interpreter needless work."""

import gc

import pytest
from _pytest import runner


def _with_room(item, nextitem):
    return runner.pytest_runtest_protocol(item, nextitem)


# A frame of just over half a megabyte is given a whole one, and the rest serves all that it calls.
_with_room.__code__ = _with_room.__code__.replace(co_stacksize=66_000)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item, nextitem):
    """CPython maps and unmaps 16 KB of stack whenever a call crosses the end of the last 16."""
    return _with_room(item, nextitem)


@pytest.hookimpl(trylast=True)
def pytest_sessionfinish():
    """Otherwise pytest, and then Python, walk every compiled rulebook before the process ends."""
    gc.collect(1)
    gc.freeze()
