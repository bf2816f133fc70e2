"""The compose file's services as real processes, and faults among them."""

import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis
import requests
from celery import Celery

from rbcsite.scheduler import BACKLOG
from tests.operations.deployment import Deployment, new_role
from tests.operations.faults import (
    BONDS,
    READING_A_DOCUMENT,
    STORING_A_RESULT,
    WRITING_HISTORY,
    Ledger,
    Trap,
    race,
)
from tests.site import needs_postgresql, until
from tests.world import SMALL_FILING


@pytest.fixture(scope="module")
def deployed(folder):
    settings = {"RBC_SWEEP_SECONDS": "1", "RBC_WEB_THREADS": os.environ["RBC_WEB_THREADS"]}
    settings["EMAIL_URL"] = "dummymail://"  # or mail is printed among the log's lines
    site = Deployment(folder, **settings, **new_role(), **Trap(folder).environment)
    try:
        site.start()
        count = "print(User.objects.count() + Company.objects.count())"
        site.records_at_start = int(site.manage("shell", "-v0", "--command", count).stdout)
        site.add_demo()
        yield site
    finally:
        site.stop()


@pytest.fixture(scope="module")
def ledger(deployed):
    return Ledger(deployed)


@pytest.fixture
def broker(deployed):
    with redis.Redis("127.0.0.1", deployed.redis_port) as client:
        yield client


def health(site):
    return requests.get(f"{site.url}/health/", timeout=30)


def celery_of(site):
    # Not `broker=`, which a CELERY_BROKER_URL in the test's own environment would outrank.
    app, url = Celery(set_as_current=False), site.env["CELERY_BROKER_URL"]
    app.conf.update(broker_read_url=url, broker_write_url=url)
    return app


def deliver(site, task, *arguments):
    with celery_of(site) as app:
        app.send_task(task, arguments, queue="totals")


def test_it_starts_with_no_demo_account_or_company(deployed):
    assert deployed.records_at_start == 0


def test_the_site_runs_under_an_ordinary_database_role(deployed, ledger):
    if not deployed.role:
        pytest.skip("needs DATABASE_URL to name a PostgreSQL role with CREATEROLE")
    ledger.save()
    ledger.assert_settles()
    signed = deployed.new_filing(SMALL_FILING)
    body = {"revision": deployed.result(signed)["revision"], "attest": True}
    reply = deployed.api("officer", "POST", f"filings/{signed}/submit/", json=body)
    assert reply.ok, reply.text
    assert "All match" in deployed.manage("verify_receipts").stdout

    connected = f"SELECT 1 FROM pg_stat_activity WHERE datname = '{deployed.database}' AND usename"
    assert deployed.administer(f"{connected} = '{deployed.role}'") > 0
    assert deployed.administer(f"{connected} <> '{deployed.role}'") == 0


def test_every_service_passes_its_health_check(deployed, ledger):
    ledger.assert_settles()
    for name in ("redis", "web", "totals", "background", "beat"):
        until(lambda name=name: deployed.is_healthy(name), 120)
    assert health(deployed).json()["status"] == "ok"
    assert requests.get(f"{deployed.url}/static/css/site.css", timeout=30).ok


def test_totals_arrive_while_the_background_worker_is_stuck(deployed, ledger):
    deployed.send_signal("background", signal.SIGSTOP)
    try:
        ledger.save()
        ledger.assert_settles()
    finally:
        deployed.send_signal("background", signal.SIGCONT)


def test_twenty_writers_race_across_web_processes(ledger):
    race(ledger)


def test_tasks_delivered_twice_and_out_of_order(deployed, ledger, trap):
    """One worker process is held with an old revision while the other stores a newer one."""
    ledger.assert_settles()
    trap.arm(READING_A_DOCUMENT)
    ledger.save()
    trap.wait()
    ledger.save()
    ledger.assert_settles()
    trap.release()
    # Filings and their calculations are numbered in step.
    for _ in range(10):
        deliver(deployed, "calculations.tasks.recalculate", ledger.filing)
    with celery_of(deployed) as app:
        workers = app.control.inspect(pattern="totals@*", matcher="glob", limit=1, timeout=10)
        until(lambda: list((workers.active() or {}).values()) == [[]])
    assert ledger.status() == "current"
    ledger.assert_settles()


def test_the_worker_is_killed_during_a_task(deployed, ledger, trap, broker):
    ledger.assert_settles()
    trap.arm(STORING_A_RESULT)
    ledger.save()
    trap.wait()
    deployed.kill("totals")
    trap.release()
    assert ledger.status() == "pending"
    assert health(deployed).json()["oldest_owed_seconds"] is not None

    # With nobody to take them, beat stops adding sweeps to a backlog.
    for _ in range(BACKLOG):
        deliver(deployed, "calculations.tasks.sweep")
    waiting = []
    for _ in range(2):
        later = (deployed.folder / "beat-alive").stat().st_mtime + 2
        until(lambda later=later: (deployed.folder / "beat-alive").stat().st_mtime > later)
        waiting.append(broker.llen("totals"))
    assert waiting[0] == waiting[1] >= BACKLOG

    broker.delete("totals")
    deployed.up("totals")
    ledger.assert_settles()


def test_redis_stops_during_edits_and_comes_back_empty(deployed, ledger, broker):
    ledger.assert_settles()
    # With its pool paused, the worker holds a task that it has not acknowledged.
    deployed.send_signal("totals", signal.SIGSTOP)
    deployed.processes["totals"].send_signal(signal.SIGCONT)
    ledger.save()
    until(lambda: broker.llen("totals") == 0)
    logged = deployed.log("totals")
    deployed.kill("redis")
    try:
        until(lambda: deployed.log("totals") != logged)
        for _ in range(10):
            ledger.save()
        assert ledger.status() == "pending"
        report = health(deployed)
        assert report.status_code == 200
        assert (report.json()["status"], report.json()["broker"]) == ("degraded", "down")
    finally:
        deployed.send_signal("totals", signal.SIGCONT)
        deployed.start_redis()
    assert "Unrecoverable" not in deployed.log("totals")
    ledger.assert_settles()


def test_redis_hangs_during_edits(deployed, ledger):
    misses = deployed.log("web").count("Could not queue")
    deployed.send_signal("redis", signal.SIGSTOP)
    try:
        for _ in range(20):
            ledger.save()
    finally:
        deployed.send_signal("redis", signal.SIGCONT)
    # After one time-out a web process leaves the broker alone, so most saves never wait for it.
    assert 1 <= deployed.log("web").count("Could not queue") - misses < 10
    ledger.assert_settles()


def cut_connections(site):
    return site.administer(
        f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
        f"WHERE datname = '{site.database}'"
    )


def test_database_connections_are_cut_between_requests(deployed, ledger):
    needs_postgresql()
    for _ in range(3):
        ledger.save()
        assert cut_connections(deployed) > 0
    ledger.assert_settles()


def test_database_connections_are_cut_during_a_task(deployed, ledger, trap):
    needs_postgresql()
    ledger.assert_settles()
    trap.arm(STORING_A_RESULT)
    ledger.save()
    trap.wait()
    cut_connections(deployed)
    trap.release()
    ledger.assert_settles()


def test_database_connections_are_cut_during_a_save(deployed, ledger, trap):
    needs_postgresql()
    trap.arm(WRITING_HISTORY)
    with ThreadPoolExecutor(1) as pool:
        reply = pool.submit(ledger.send, ledger.new_amounts(BONDS))
        trap.wait()
        cut_connections(deployed)
        trap.release()
    assert reply.result().status_code == 500
    ledger.assert_settles()


def test_the_database_refuses_connections_for_a_while(deployed, ledger):
    needs_postgresql()
    ledger.save()
    deployed.administer(f"ALTER DATABASE {deployed.database} ALLOW_CONNECTIONS false")
    try:
        cut_connections(deployed)
        assert ledger.send(ledger.new_amounts()).status_code == 500
        assert health(deployed).json()["database"] == "down"
        assert not deployed.is_healthy("web")
    finally:
        deployed.administer(f"ALTER DATABASE {deployed.database} ALLOW_CONNECTIONS true")
    ledger.save()
    ledger.assert_settles()


def test_every_log_line_is_json_and_holds_no_figure(deployed, ledger):
    ledger.save()
    ledger.api("PATCH", "values/?amount=987654321", json={"values": {BONDS[0]: "987654321 apples"}})
    ledger.assert_settles()
    figures = {*ledger.api("GET", "results/").json()["cells"].values(), 987654321}
    large = [str(figure) for figure in figures if isinstance(figure, int) and figure > 10**7]
    text = "".join(deployed.log(name) for name in ("web", "totals", "background", "beat"))
    entries = [json.loads(line) for line in text.splitlines()]
    assert [figure for figure in large if figure in text] == []
    saves = [e for e in entries if e.get("method") == "PATCH" and e.get("status") == 400]
    assert saves[-1]["route"] == "api/v1/filings/<int:filing_id>/values/"
    assert saves[-1]["filing"] == ledger.filing
