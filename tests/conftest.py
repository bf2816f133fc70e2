import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests import prepared, scheduling
from tests.interpreter import pytest_runtest_protocol, pytest_sessionfinish  # noqa: F401
from tests.world import World

# Each web thread keeps a connection. Several sites run at once, and PostgreSQL allows 100.
os.environ["RBC_WEB_THREADS"] = "12"

# Compiled rulebooks are millions of lasting objects, which the collector would keep walking.
gc.set_threshold(50_000, 20, 100)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        prepared.begin_run()
        config.add_cleanup(prepared.end_run)


@pytest.hookimpl(wrapper=True)
def pytest_xdist_auto_num_workers(config):
    """One file is not shared out, so it needs no other process."""
    cores, paths = (yield), {Path(argument.partition("::")[0]) for argument in config.args}
    is_one_file = len(paths) == 1 and paths.pop().is_file()
    return 0 if is_one_file or config.getoption("capture") == "no" else cores


def pytest_xdist_make_scheduler(config, log):
    return scheduling.Scheduling(config, log) if config.getoption("dist") == "loadfile" else None


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if hasattr(config, "workerinput"):
        items.sort(key=scheduling.rank)


@pytest.fixture
def world(db):
    return World()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    # It outlives its tests, so it sweeps no more often than a real one.
    running = prepared.demo_site(tmp_path_factory.mktemp("site"), RBC_SWEEP_SECONDS="5")
    try:
        yield running.start(seed=None)
    finally:
        running.stop()
