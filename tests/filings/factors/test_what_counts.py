"""Where a stored correction counts, and where it must not."""

import io
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import call_command
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from calculations import get_rulebook, runner, stored_corrections, tasks
from calculations.models import FactorCorrection
from calculations.rulebook.factor_files import edition_factors
from filings.errors import Conflict
from filings.services.submission import submit
from tests.filings.accounts.helpers import PASSWORD
from tests.filings.exports.workbooks import opened
from tests.filings.factors.correcting import RESERVES, RISK, correct, take_back
from tests.site import needs_postgresql, until
from tests.world import api_of, browser_of, settle


def result(world, filing):
    found = api_of(world.viewer).get(f"/api/v1/filings/{filing.pk}/results/?wait=0").json()
    return found["status"], found["summary"]["authorized_control_level"]


def correct_elsewhere(value):
    """As another process would: this one is told nothing."""
    factor = {**edition_factors("pc-2018")[RISK].as_dict(), "value": value}
    FactorCorrection.objects.create(edition="pc-2018", name=RISK, factor=factor, made_by="admin")


def test_a_draft_is_pending_at_once_and_is_signed_only_when_recalculated(world):
    filing = world.filing(RESERVES, "pc-2018")
    correct_elsewhere("0.04")
    assert result(world, filing) == ("pending", 515_000)
    with pytest.raises(Conflict):
        submit(filing, world.officer, filing.revision)
    assert runner.sweep() == [filing.calculation_id]
    settle()
    assert result(world, filing) == ("current", 520_000)
    world.submit(filing)
    assert str(filing.rulebook.factors[RISK].value) == "0.04"


def test_a_correction_made_while_a_request_signs_stops_the_signature(world):
    filing = world.filing(RESERVES, "pc-2018")
    with stored_corrections.counted():
        assert filing.calculation.status == "current"
        correct_elsewhere("0.04")
        with pytest.raises(Conflict, match="The rules changed"):
            submit(filing, world.officer, filing.revision)


def test_an_officer_signs_no_figures_but_those_that_they_saw(world, admin):
    filing, officer = world.filing(RESERVES, "pc-2018"), browser_of(world.officer)
    url = f"/filings/{filing.pk}/submit/"

    def signature_on(page):
        (fingerprint,) = re.findall(r'name="fingerprint" value="(\w+)"', page.text)
        return {"revision": filing.revision, "fingerprint": fingerprint, "attest": True}

    seen = signature_on(officer.get(url))
    correct(admin, "0.04")
    runner.sweep()
    settle()
    over_rest = api_of(world.officer).post(f"/api/v1{url}", seen, format="json")
    assert [error["code"] for error in over_rest.json()["errors"]] == ["stale_rules"]
    again = officer.post(url, {**seen, "password": PASSWORD})
    assert again.status_code == 409 and "$520,000" in again.text
    assert "has changed since you saw" in again.text and not again.context["attested"]
    assert officer.post(url, {**signature_on(again), "password": PASSWORD}).status_code == 302


def test_a_signer_waits_for_a_correction_that_has_not_committed(transactional_db, world):
    needs_postgresql()
    filing, is_held = world.filing(RESERVES, "pc-2018"), threading.Event()

    def someone_waits():
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT 1 FROM pg_locks JOIN pg_database ON database = pg_database.oid"
                " WHERE locktype = 'advisory' AND NOT granted AND datname = current_database()"
            )
            return cursor.fetchone()

    def correct_slowly():
        try:
            with transaction.atomic():
                stored_corrections.hold(to_change=True)
                correct_elsewhere("0.04")
                is_held.set()
                until(someone_waits)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        correcting = pool.submit(correct_slowly)
        assert is_held.wait(60)
        with pytest.raises(Conflict, match="The rules changed"):
            submit(filing, world.officer, filing.revision)
        correcting.result()


def test_a_signed_report_keeps_its_figures_workings_and_exports(world, admin):
    def everything():
        api, base = api_of(world.viewer), f"/api/v1/filings/{filing.pk}/"
        paths = (
            "results/",
            "explain/PR032:69:1/",
            "rulebook/",
            "receipt/record.json",
            "export.csv",
        )
        answers = [api.get(base + path) for path in (*paths, "unconfirmed-factors/")]
        assert {answer.status_code for answer in answers} == {200}
        sheets = opened(api.get(f"{base}export.xlsx").content)
        cells = [list(sheet.values) for sheet in sheets if sheet.title != "Cover"]
        return [answer.content for answer in answers], cells

    correct(admin, "0.04", source="=1+1")
    filing = world.submit(world.filing(RESERVES, "pc-2018"))
    as_signed = everything()
    assert "=1+1" in str(as_signed[1])
    for change in (
        lambda: correct(admin, "0.05", evidence="unconfirmed"),
        lambda: take_back(admin),
    ):
        change()
        assert runner.sweep() == []
        assert everything() == as_signed
    assert result(world, filing) == ("current", 520_000)
    call_command("verify_receipts", stdout=io.StringIO())


def test_a_request_or_a_task_asks_once(world):
    def asks(work):
        with CaptureQueriesContext(connection) as queries:
            work()
        return sum("factorcorrection" in query["sql"] for query in queries)

    correct_elsewhere("0.04")
    filing, browser = world.filing(RESERVES, "pc-2018"), browser_of(world.viewer)
    assert asks(lambda: browser.get(filing.get_absolute_url())) == 1
    assert asks(tasks.sweep.apply) == 1
    assert asks(lambda: browser.get("/audit/")) == 0
    assert asks(lambda: call_command("sample", edition="pc-2018", stdout=io.StringIO())) == 0


def test_every_task_counts_them(db, monkeypatch):
    seen = []
    monkeypatch.setattr(runner, "sweep", lambda: seen.append(get_rulebook("pc-2018")))
    correct_elsewhere("0.04")
    tasks.sweep.apply(throw=True)
    assert [str(rulebook.factors[RISK].value) for rulebook in seen] == ["0.04"]
