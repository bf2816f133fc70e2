"""What beat puts on a real Redis."""

import json
import subprocess

import pytest
import redis
from celery import Celery
from celery.beat import ScheduleEntry

from rbcsite.scheduler import BACKLOG, SweepScheduler
from tests.site import free_port, needs_program, until


@pytest.fixture
def broker(tmp_path):
    port = free_port()
    command = [needs_program("redis-server"), "--bind", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen([*command, "--save", ""], cwd=tmp_path, stdout=subprocess.PIPE) as server:
        try:
            until(lambda: b"Ready to accept" in server.stdout.readline())
            with redis.Redis("127.0.0.1", port) as client:
                client.url = f"redis://127.0.0.1:{port}/0"
                yield client
        finally:
            server.kill()


def beat(broker, prefix, times):
    with Celery(set_as_current=False) as app:
        app.conf.update(
            broker_read_url=broker.url,
            broker_write_url=broker.url,
            broker_transport_options={"global_keyprefix": prefix},
            task_default_queue="background",
        )
        scheduler = SweepScheduler(app, lazy=True)
        for _ in range(times):
            scheduler.apply_entry(ScheduleEntry(task="filings.tasks.review.sweep", app=app))


@pytest.mark.parametrize("prefix", ["", "iowa:"])
def test_sweeps_stop_piling_up_behind_a_backlog(broker, prefix):
    beat(broker, prefix, BACKLOG + 5)
    assert broker.llen(f"{prefix}background") == BACKLOG


def test_a_sweep_expires(broker):
    beat(broker, "", 1)
    assert json.loads(broker.lpop("background"))["headers"]["expires"] is not None
