"""Faults in `serve`, where one process is the web server, the worker and the broker."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.operations.faults import BONDS, STORING_A_RESULT, WRITING_HISTORY, Ledger, Trap, race
from tests.prepared import demo_site
from tests.site import until

CORRECTION = """
[life-2025.bonds]
source = "An invented erratum"
evidence = "unconfirmed"
values = { "1.A" = 0.002 }
"""


@pytest.fixture(scope="module")
def factor_file(folder):
    path = folder / "corrections.toml"
    path.write_text("")
    return path


@pytest.fixture(scope="module")
def embedded(folder, factor_file):
    site = demo_site(
        folder, CELERY_BROKER_URL="", RBC_FACTOR_FILE=str(factor_file), **Trap(folder).environment
    )
    try:
        yield site.start(seed=None)
    finally:
        site.stop()


@pytest.fixture(scope="module")
def ledger(embedded):
    return Ledger(embedded)


def test_twenty_writers_race(ledger):
    race(ledger)


def test_the_process_is_killed_during_a_task(embedded, ledger, trap):
    ledger.assert_settles()
    trap.arm(STORING_A_RESULT)
    ledger.save()
    trap.wait()
    embedded.kill("web")
    trap.release()
    embedded.start_web()
    ledger.assert_settles()


def test_the_process_is_killed_during_an_import(embedded, ledger, trap):
    """It dies with the pages written and the transaction open."""
    imported = ledger.new_amounts([*BONDS, "LR033:1:1"])
    document = json.dumps({"edition": "life-2025", "values": {**ledger.values, **imported}})

    def upload():
        files = {"file": ("filing.json", document)}
        return ledger.api("POST", "imports/", files=files, data={"kind": "filing"})

    trap.arm(WRITING_HISTORY)
    with ThreadPoolExecutor(1) as pool:
        cut_short = pool.submit(upload)
        trap.wait()
        embedded.kill("web")
    trap.release()
    assert isinstance(cut_short.exception(), requests.ConnectionError)
    embedded.start_web()

    held = {**ledger.held("LR002"), **ledger.held("LR033")}
    before = {address: ledger.values.get(address) for address in imported}
    assert {address: held.get(address) for address in imported} in (before, imported)
    assert upload().ok
    ledger.values.update(imported)
    ledger.assert_settles()


def test_a_corrected_factor_recalculates_drafts(embedded, ledger, factor_file):
    def charge():
        result = ledger.api("GET", "results/?wait=5").json()
        return result["status"] == "current" and result["cells"]["LR002:2.1:2"]

    ledger.send({"LR002:2.1:1": 100_000_000})
    assert until(charge) == 158_000  # 100,000,000 x 0.00158
    try:
        factor_file.write_text(CORRECTION)
        assert until(charge) == 200_000  # 100,000,000 x 0.002

        factor_file.write_text(CORRECTION.replace("0.002", "0.0.2"))
        report = requests.get(f"{embedded.url}/health/", timeout=30)
        assert (report.status_code, report.json()["factors"]) == (503, "faulty")
    finally:
        factor_file.write_text("")
    ledger.assert_settles()
