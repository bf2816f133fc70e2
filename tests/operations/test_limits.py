"""Limits on a task's time, a statement's time and the rate of requests."""

import json
import os
import runpy
import subprocess
import sys
from datetime import timedelta

import pytest
from celery.exceptions import SoftTimeLimitExceeded
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone
from drf_spectacular.generators import SchemaGenerator

from calculations import runner
from calculations.models import Calculation
from filings.models.studies import StudyRow
from filings.services.analysis import studies
from tests.site import ROOT, needs_postgresql
from tests.world import SMALL_FILING, api_of, settle

LIMITS_IN_FORCE = """
import json, django
django.setup()
from celery import signals
from django.core.signals import request_started
from django.db import OperationalError, connection
from rbcsite.celery import app

def sleeps():
    try:
        connection.cursor().execute("SELECT pg_sleep(1.2)")
    except OperationalError as error:
        return error.__cause__.sqlstate
    return "slept"

seen = [sleeps()]
{begin}
seen.append(sleeps())
connection.close()
print(json.dumps([*seen, sleeps()]))
"""


def run_python(code, **variables):
    environment = {**os.environ, "DJANGO_SETTINGS_MODULE": "rbcsite.settings", **variables}
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=environment, cwd=ROOT, text=True)


def out_of_time(*arguments):
    raise SoftTimeLimitExceeded


@pytest.mark.parametrize(
    "begin",
    [
        "request_started.send(None)",
        "signals.task_prerun.send(None, task=app.task(sleeps), task_id='1')",
    ],
    ids=["request", "task"],
)
def test_a_statement_is_cut_off_in_a_request_or_task_but_not_in_a_command(begin):
    needs_postgresql()
    seen = run_python(LIMITS_IN_FORCE.format(begin=begin), RBC_STATEMENT_SECONDS="1")
    assert json.loads(seen) == ["slept", "57014", "57014"]  # query_canceled


@pytest.mark.parametrize(("given", "limits"), [("", "900 930"), ("0", "None None")])
def test_celery_has_time_limits(given, limits):
    code = "from rbcsite.celery import app; c = app.conf; print(c.task_soft_time_limit, c.task_time_limit)"  # noqa: E501
    assert run_python(code, RBC_TASK_SECONDS=given).strip() == limits


@pytest.mark.parametrize(
    ("module", "name", "value"),
    [
        ("limits", "RBC_TASK_SECONDS", "-1"),
        ("limits", "RBC_STATEMENT_SECONDS", "2m"),
        ("limits", "RBC_STATEMENT_SECONDS", "9999999999"),
        ("api", "RBC_API_RATE", "600"),
        ("api", "RBC_API_RATE", "0/minute"),
        ("api", "RBC_API_RATE", "5/month"),
    ],
)
def test_a_limit_that_cannot_be_read_is_named(monkeypatch, module, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        runpy.run_path(str(ROOT / f"rbcsite/settings/{module}.py"))


def test_a_calculation_that_runs_out_of_time_fails_until_the_next_save(world, monkeypatch):
    filing, api = world.filing(SMALL_FILING), api_of(world.preparer)
    path = f"/api/v1/filings/{filing.pk}/"
    api.patch(f"{path}values/", {"values": {"LR033:1:1": 6_000_000}})
    with monkeypatch.context() as patch:
        patch.setattr(runner, "load", out_of_time)
        settle()
    later = timezone.now() + timedelta(hours=1)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert runner.sweep() == []
    settle()  # as a task that was queued meanwhile would
    assert api.get(f"{path}results/").json()["status"] == "failed"

    api.patch(f"{path}values/", {"values": {"LR033:1:1": 7_000_000}})
    assert runner.sweep() == [filing.calculation_id]
    settle()
    assert Calculation.objects.get().status == "current"


def test_a_study_that_runs_out_of_time_leaves_that_filing_out_and_goes_on(world, monkeypatch):
    for company in (world.company, world.other_company):
        world.submit(world.filing(SMALL_FILING, company=company))
    study = studies.start_study(world.analyst, "Doubled", 2025, factors={"bonds.1.A": "0.00316"})
    with monkeypatch.context() as patch:
        patch.setattr(studies, "_standings", out_of_time)
        studies.run_chunk(study.pk, 0)
    studies.run_chunk(study.pk, 0)
    found = sorted(StudyRow.objects.values_list("status", "reason"))
    assert found == [("done", ""), ("left_out", "It took too long.")]


def test_each_account_has_its_own_rate_once_one_is_set(world, settings):
    def statuses(client):
        return [client.get("/api/v1/filings/").status_code for _ in range(3)]

    assert statuses(api_of(world.preparer)) == [200] * 3
    settings.RBC_API_RATE = "2/hour"
    assert statuses(api_of(world.preparer)) == statuses(api_of(world.officer)) == [200, 200, 429]
    refusal = api_of(world.preparer).get("/api/v1/filings/")  # a new token earns nothing
    assert refusal.json()["errors"][0]["code"] == "throttled"
    assert int(refusal["Retry-After"]) > 0


def test_a_stranger_is_counted_by_the_address_that_connected(db, client, settings):
    settings.RBC_API_RATE = "1/hour"
    replies = [
        client.get("/api/v1/schema/", headers={"X-Forwarded-For": f"192.0.2.{n}"}) for n in (1, 2)
    ]
    assert [reply.status_code for reply in replies] == [200, 429]


@pytest.mark.parametrize(
    ("accept", "start"), [("*/*", b"openapi:"), ("application/json", b'{\n    "openapi"')]
)
def test_the_schema_is_made_only_once(db, client, monkeypatch, accept, start):
    first = client.get("/api/v1/schema/", headers={"Accept": accept}).content
    monkeypatch.setattr(SchemaGenerator, "get_schema", lambda *a, **k: pytest.fail("made again"))
    assert client.get("/api/v1/schema/?version=9", headers={"Accept": accept}).content == first
    assert first.startswith(start)
