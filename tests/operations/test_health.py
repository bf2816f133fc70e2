from datetime import timedelta

import pytest
from django.utils import timezone

from calculations.models import Calculation
from tests.world import SMALL_FILING


def test_anyone_may_ask_and_learns_nothing_about_a_company(world, client):
    world.filing(SMALL_FILING)
    reply = client.get("/health/")
    assert reply.json() == {
        "status": "ok",
        "database": "ok",
        "broker": "ok",
        "factors": "ok",
        "oldest_owed_seconds": None,
    }
    assert "no-store" in reply.headers["Cache-Control"]


@pytest.mark.parametrize(("age", "status"), [(60, "ok"), (61, "degraded")])
def test_it_reports_the_oldest_calculation_owed(world, client, monkeypatch, age, status):
    now = timezone.now()
    filings = [world.filing(), world.filing(company=world.other_company)]
    for filing, seconds in zip(filings, (5, age), strict=True):
        owed = Calculation.objects.filter(pk=filing.calculation_id)
        owed.update(owed_since=now - timedelta(seconds=seconds))
    monkeypatch.setattr(timezone, "now", lambda: now)
    reply = client.get("/health/")
    assert reply.status_code == 200
    assert (reply.json()["status"], reply.json()["oldest_owed_seconds"]) == (status, age)
