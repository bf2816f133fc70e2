"""Each state's time zone and weekend rule."""

import csv
import io
from datetime import date

import pytest
from django.core.exceptions import ValidationError

from filings.models import State
from tests.filings.review.test_notices import adjust_to_140, clocks, post
from tests.review import at_ratio, on
from tests.world import api_of, browser_of


def edit(state, **fields):
    for name, value in fields.items():
        setattr(state, name, value)
    state.save()


def lateness(world):
    (row,) = csv.DictReader(io.StringIO(browser_of(world.examiner).get("/queue/export.csv").text))
    (listed,) = api_of(world.examiner).get("/api/v1/queue/").json()["results"]
    assert listed["days_late"] == int(row["days_late"])
    return row["due"], row["signed"], listed["days_late"]


@pytest.mark.parametrize(
    ("fields", "signed", "expected"),
    [
        ({}, "2026-03-02T00:30", ("2026-03-01", "2026-03-02", 1)),
        ({"time_zone": "America/Chicago"}, "2026-03-02T00:30", ("2026-03-01", "2026-03-01", 0)),
        # 1 March 2026 is a Sunday.
        ({"weekend_rule": "next_weekday"}, "2026-03-02", ("2026-03-02", "2026-03-02", 0)),
        ({"weekend_rule": "next_weekday"}, "2026-03-03", ("2026-03-02", "2026-03-03", 1)),
    ],
)
def test_a_report_is_late_by_its_states_own_days(world, fields, signed, expected):
    edit(world.iowa, **fields)
    with on(signed):
        at_ratio(world, 400)
    assert lateness(world) == expected


def test_editing_a_state_rewrites_no_lateness_and_moves_no_running_clock(world):
    with on("2026-03-04T00:30"):
        filing = at_ratio(world, 180)
        edit(world.iowa, due_day=15, time_zone="Pacific/Honolulu", weekend_rule="next_weekday")
        assert lateness(world) == ("2026-03-01", "2026-03-04", 3)
        assert clocks(world, filing) == [("plan", "2026-04-18")]  # a Saturday


@pytest.mark.parametrize(
    ("code", "rule", "named", "due"),
    [
        ("IA", "none", (5, 23), (5, 23)),  # a Saturday, before Memorial Day
        ("IA", "next_weekday", (5, 23), (5, 25)),
        ("IA", "next_business_day", (5, 23), (5, 26)),
        ("IA", "next_business_day", (3, 1), (3, 2)),
        ("TX", "next_business_day", (3, 1), (3, 3)),  # 2 March is Texas Independence Day
    ],
)
def test_a_last_day_moves_by_the_states_rule(code, rule, named, due):
    state = State(code=code, due_month=named[0], due_day=named[1], weekend_rule=rule)
    assert state.due_date(2025) == date(2026, *due)


def test_a_notices_days_are_the_states_as_they_stood_when_it_was_sent(world):
    with on("2026-03-01"):
        filing = at_ratio(world, 400)
    edit(world.iowa, time_zone="America/Chicago", weekend_rule="next_business_day")
    with on("2026-05-19T00:30"):  # still the 18th in Iowa; five days on is a Saturday
        notice = adjust_to_140(world, filing)
        assert clocks(world, filing, "notices/") == [("hearing_request", "2026-05-26")]
        assert clocks(world, filing) == [("plan", "2026-07-02")]
    edit(world.iowa, time_zone="", weekend_rule="none")
    with on("2026-05-27T00:30"):
        assert ">Today<" in browser_of(world.officer).get("/").text
        challenged = post(world.officer, filing, f"notices/{notice}/challenge/").json()
        assert challenged["challenge_days_late"] == 0


def test_a_report_yet_to_be_filed_is_due_by_the_states_days(world):
    edit(world.iowa, time_zone="America/Chicago", weekend_rule="next_weekday")
    with on("2026-03-03T00:30"):
        draft = world.filing()
        (row,) = api_of(world.examiner).get("/api/v1/queue/not-filed/").json()["results"]
        assert row["due"] == "2026-03-02"
        assert ">Today<" in browser_of(world.examiner).get("/queue/not-filed/").text
        for url in ("/", f"/filings/{draft.pk}/", f"/filings/{draft.pk}/submit/"):
            assert ">Today<" in browser_of(world.officer).get(url).text


@pytest.mark.parametrize(
    "fields",
    [
        {"time_zone": "Central"},
        {"time_zone": "../UTC"},
        {"weekend_rule": "sometimes"},
        {"weekend_rule": "next_business_day"},  # no holidays are known for ZZ
    ],
)
def test_a_calendar_that_cannot_be_counted_by_is_refused(db, fields):
    with pytest.raises(ValidationError) as refusal:
        State(code="ZZ", name="Nowhere", **fields).full_clean()
    assert refusal.value.message_dict.keys() == fields.keys()


def test_a_receipt_gives_the_time_in_the_states_zone(world):
    world.iowa.time_zone = "America/Chicago"
    world.iowa.save()
    with on("2026-03-02T00:30"):
        filing = at_ratio(world, 400)
    page = browser_of(world.officer).get(f"/filings/{filing.pk}/receipt/").text
    assert "March 1, 2026, 11:30 p.m. CST" in page
