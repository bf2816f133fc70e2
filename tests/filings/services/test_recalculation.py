"""The life of a number, from a write to its stored result."""

from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

import calculations
from calculations import runner
from calculations.models import Calculation
from filings.models import Route
from filings.selectors.documents import snapshot
from filings.selectors.results import outcome_of
from filings.services.entries import write_entries
from tests.world import SMALL_FILING, browser_of, settle


@pytest.fixture
def filing(world):
    return world.filing(SMALL_FILING)


@pytest.fixture
def queued(monkeypatch):
    sent = []
    monkeypatch.setattr(runner, "_send", lambda task, arguments: sent.append(arguments[0]))
    return sent


def set_capital(world, filing, amount):
    write_entries(filing, world.preparer, Route.REST, {"LR033:1:1": amount})


def capital(filing):
    outcome = outcome_of(filing)
    return outcome.status, outcome.revision, outcome.summary["total_adjusted_capital"]


def a_while_passes():
    earlier = timezone.now() - timedelta(minutes=5)
    Calculation.objects.exclude(owed_since=None).update(owed_since=earlier)
    Calculation.objects.exclude(failed_at=None).update(failed_at=earlier)


def test_a_task_is_queued_only_after_the_commit(
    world, filing, queued, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        set_capital(world, filing, 7)
        assert queued == []
    assert queued == [filing.calculation_id]


def test_a_rollback_queues_nothing_and_owes_nothing(
    world, filing, queued, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True), transaction.atomic():
        set_capital(world, filing, 7)
        transaction.set_rollback(True)
    assert (queued, capital(filing)) == ([], ("current", 1, 5_000_000))


def test_a_lost_task_leaves_the_totals_pending_until_the_sweep_requeues_it(world, filing):
    set_capital(world, filing, 7)
    assert capital(filing) == ("pending", 1, 5_000_000)
    page = browser_of(world.preparer).get(f"/filings/{filing.pk}/pages/LR033/")
    assert 'data-status="pending"' in page.text

    a_while_passes()
    assert runner.sweep() == [filing.calculation_id]
    runner.run(filing.calculation_id)
    assert (capital(filing), runner.sweep()) == (("current", 2, 7), [])


def test_a_slow_older_result_never_overwrites_a_newer_one(world, filing):
    older = snapshot(filing)
    set_capital(world, filing, 7)
    settle()
    result = calculations.load(older.document).calculate()
    assert not runner.store(filing.calculation_id, older.revision, result)
    assert capital(filing) == ("current", 2, 7)


def test_a_result_overtaken_by_an_edit_does_not_look_current(world, filing):
    set_capital(world, filing, 7)
    midway = snapshot(filing)
    set_capital(world, filing, 8)
    result = calculations.load(midway.document).calculate()
    runner.store(filing.calculation_id, midway.revision, result)
    assert capital(filing) == ("pending", 2, 7)
    settle()
    assert capital(filing) == ("current", 3, 8)


def test_a_failed_calculation_says_so_and_is_tried_again(world, filing, monkeypatch):
    set_capital(world, filing, 7)
    with monkeypatch.context() as patched:
        patched.setattr(calculations.Filing, "calculate", lambda self: 1 / 0)
        settle()
    assert capital(filing) == ("failed", 1, 5_000_000)
    a_while_passes()
    assert runner.sweep() == [filing.calculation_id]
    settle()
    assert capital(filing) == ("current", 2, 7)


def test_a_corrected_factor_recalculates_a_draft(filing, monkeypatch, tmp_path):
    corrections = tmp_path / "factors.toml"
    corrections.write_text(
        '[life-2025.bonds.values]\n"1.A" = { value = 0.002, source = "Book", evidence = "naic" }'
    )
    monkeypatch.setenv("RBC_FACTOR_FILE", str(corrections))
    assert outcome_of(filing).status == "pending"
    runner.sweep()
    settle()
    outcome = outcome_of(filing)
    assert (outcome.status, outcome.value("LR002:2.1:2")) == ("current", 200_000)
