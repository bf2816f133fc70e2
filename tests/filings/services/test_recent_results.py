"""The worker starts from its last result, and a signature never rests on that alone."""

import threading
from dataclasses import replace

import pytest

import calculations
from calculations import recent, runner, settling
from calculations.blocks import as_blocks
from calculations.engine.incremental import Updated
from calculations.models import Calculation, Output
from calculations.rulebook.samples import sample_document
from filings.errors import Conflict
from filings.models import Route
from filings.selectors.documents import snapshot
from filings.selectors.results import outcome_of
from filings.services.entries import delete_row, write_entries
from tests.world import SMALL_FILING, settle


@pytest.fixture(autouse=True)
def nothing_kept(monkeypatch):
    monkeypatch.setattr(recent, "_kept", {})


def write(world, filing, values=None, overrides=None):
    write_entries(filing, world.preparer, Route.REST, values, overrides)
    settle()


def assert_stored_as_fresh(filing):
    fresh = calculations.load(snapshot(filing).document).calculate()
    output = Output.objects.get(pk=filing.calculation_id)
    assert list(output.pages.items()) == list(as_blocks(fresh).items())
    assert output.findings == [finding.as_dict() for finding in fresh.findings]
    assert output.calculation.summary == fresh.summary


def test_each_kind_of_write_is_stored_as_a_fresh_calculation_would_be(world):
    filing = world.filing(sample_document("life-2025")["values"])
    for values in ({"LR002:2.1:1": 7}, {"LR002:2.1:1": None}, {"LR044:0000150:5": 9}):
        write(world, filing, values)
        assert isinstance(recent.get(filing.calculation_id).result, Updated)
        assert_stored_as_fresh(filing)
    delete_row(filing, world.preparer, "LR044", 150, None)
    settle()
    assert_stored_as_fresh(filing)
    for override in ({"value": 5, "reason": "Test"}, {"value": 6, "reason": "Test"}, None):
        write(world, filing, overrides={"LR002:2.2:2": override})
        write(world, filing, {"LR002:2.2:1": filing.revision})
        assert_stored_as_fresh(filing)


def test_what_was_kept_of_another_filing_leaves_no_trace(world):
    """As after a restore, when a number may come to mean another filing."""
    full = world.filing(sample_document("life-2025")["values"], company=world.other_company)
    small = world.filing(SMALL_FILING)
    recent.keep(small.calculation_id, recent.get(full.calculation_id))
    write(world, small, {"LR033:1:1": 7})
    assert_stored_as_fresh(small)


def test_only_so_much_is_kept_and_only_so_long(world, monkeypatch):
    one = recent.get(world.filing(SMALL_FILING).calculation_id)
    monkeypatch.setattr(recent, "MOST_CHARACTERS", 3 * one.characters)
    for number in range(100, 110):
        recent.keep(number, one)
    assert len(recent._kept) == 3
    recent.keep(200, replace(one, at=one.at + recent.IDLE_SECONDS + 1))
    assert list(recent._kept) == [200]


@pytest.mark.parametrize("part", ["summary", "pages", "findings", "displaced"])
def test_a_stored_result_that_is_wrong_is_replaced_instead_of_signed(world, part):
    filing = world.filing(SMALL_FILING, overrides={"LR002:2.1:2": {"value": 5, "reason": "Test"}})
    right, stored = outcome_of(filing), Output.objects.get(pk=filing.calculation_id)
    if part == "summary":
        flattering = {**right.summary, "authorized_control_level": 1}
        Calculation.objects.filter(pk=stored.pk).update(summary=flattering)
    else:
        invented = {"code": "x", "severity": "warning", "address": "LR002:1:1", "message": "x"}
        Output.objects.filter(pk=stored.pk).update(
            **{part: [invented] if part == "findings" else {}}
        )

    with pytest.raises(Conflict, match="A fresh calculation changed this report"):
        world.submit(filing)
    assert outcome_of(filing).as_dict() == right.as_dict()
    assert not world.submit(filing).is_draft


def test_a_result_rings_only_its_own_bell(world, monkeypatch):
    monkeypatch.setattr(settling, "_is_heard", False)
    filing = world.filing(SMALL_FILING)
    own_id = filing.calculation_id
    with settling.bell(own_id) as own, settling.bell(own_id + 1) as other:
        settling._ring(own_id)
        assert (own.is_set(), other.is_set(), settling.is_heard()) == (True, False, True)
    assert settling._bells == {}


def test_a_wait_ends_without_a_bell_too(world, monkeypatch):
    filing = world.filing(SMALL_FILING)
    write_entries(filing, world.preparer, Route.REST, {"LR033:1:1": 7})
    assert not runner.wait_until_settled(filing.calculation_id, 0)
    monkeypatch.setattr(threading.Event, "wait", lambda self, seconds: settle())
    assert runner.wait_until_settled(filing.calculation_id, 30)
