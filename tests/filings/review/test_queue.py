import csv
import io
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from filings.models import Filing, Route
from filings.selectors.review.agenda import duties_of
from filings.services.entries import write_entries
from filings.services.review.decisions import assign, decide
from filings.services.review.questions import ask
from filings.services.review.versions import amend
from tests.review import ACL, BONDS, CAPITAL, at_ratio, company, on
from tests.world import api_of, browser_of


def queued(user, query=""):
    rows = api_of(user).get(f"/api/v1/queue/?{query}").json()["results"]
    return [row["filing"]["id"] for row in rows]


def test_the_worst_come_first_and_filters_narrow_them(world):
    sound, weak, weakest, weaker = (
        at_ratio(world, ratio, company=company(world, f"{ratio:05d}")).pk
        for ratio in (900, 180, 60, 160)
    )
    in_ohio = at_ratio(world, 400, company=world.other_company, edition="life-2026").pk
    assign(Filing.objects.get(pk=weak), world.examiner, "examiner")
    world.filing()

    assert queued(world.examiner) == [weakest, weaker, weak, sound]
    assert queued(world.analyst, "year=2026") == queued(world.other_examiner) == [in_ohio]
    assert queued(world.examiner, "level=company_action") == [weaker, weak]
    assert queued(world.examiner, "assignee=examiner&status=undecided") == [weak]
    assert queued(world.examiner, "assignee=(none)") == [weakest, weaker, sound]
    assert queued(world.examiner, "status=accepted") == []
    assert browser_of(world.officer).get("/queue/").status_code == 403


def test_a_report_is_listed_once_as_its_latest_submitted_version(world, returned):
    second = amend(returned, world.preparer, "As asked")
    assert queued(world.examiner) == [returned.pk]
    world.submit(second)
    assert queued(world.examiner) == [second.pk]


def test_more_filings_take_no_more_queries(world):
    examiner, counts = browser_of(world.examiner), []
    for codes in (["00001"], ["00002", "00003", "00004"]):
        for code in codes:
            assign(at_ratio(world, 180, company=company(world, code)), world.examiner, "examiner")
        examiner.get("/queue/")
        with CaptureQueriesContext(connection) as queries:
            examiner.get("/queue/")
            examiner.get("/queue/clocks/")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_export_keeps_text_as_text_and_counts_days_late(world):
    world.iowa.due_day = 15
    world.iowa.save()
    with on("2026-03-18"):
        at_ratio(world, 180, company=company(world, "00007", "=HYPERLINK(1), Inc."))
    exported = browser_of(world.examiner).get("/queue/export.csv?year=2025").text
    (row,) = csv.DictReader(io.StringIO(exported))
    assert (row["company"], row["name"]) == ("00007", "'=HYPERLINK(1), Inc.")
    assert (row["rbc_ratio"], row["due"], row["days_late"]) == ("180.000", "2026-03-15", "3")


@pytest.mark.parametrize("path", ["", "not-filed/", "export.csv"])
def test_a_bad_filter_is_named(world, path):
    page = browser_of(world.examiner).get(f"/queue/{path}?year=99999")
    assert (page.status_code, "less than or equal to 2999" in page.text) == (400, True)


def test_a_draft_does_not_count_as_filed(world):
    world.filing()
    at_ratio(world, 400, company=company(world, "00001"))
    with on("2026-03-04"):
        listed = api_of(world.examiner).get("/api/v1/queue/not-filed/").json()["results"]
        assert [(row["company"], row["due"]) for row in listed] == [("01234", "2026-03-01")]
        page = browser_of(world.examiner).get("/queue/not-filed/")
        assert (page.context["not_filed_count"], "3 days late" in page.text) == (1, True)
        assert "3 days late" in browser_of(world.preparer).get("/").text


def test_a_company_sees_what_is_due_next(world):
    def duties():
        return [(duty.what, duty.due) for duty in duties_of(world.preparer)]

    with on("2026-03-01"):
        assert duties() == [("Start and submit the 2025 report", date(2026, 3, 1))]
        ask(at_ratio(world, 180), world.examiner, BONDS, "Why none?")
        assert duties() == [
            ("File the RBC plan for the 2025 report", date(2026, 4, 15)),
            ("Answer 1 question on the 2025 report", None),
        ]


def test_the_review_screen_draws_on_earlier_filings_and_the_trend_test(world):
    at_ratio(world, 500, {"LR035:6:1": 7_000_000, "LR035:7:1": 1_000_000})
    recalled = {"LR035:4:1": 1, "LR035:5:1": 1, "LR035:6:1": 1_200_000, "LR035:7:1": 200_000}
    filing = at_ratio(world, 320, recalled, edition="life-2026")
    shown = browser_of(world.examiner).get(f"/filings/{filing.pk}/review/").context

    # 2025's own filing outranks what the 2026 trend test says of that year.
    ratios = {row["year"].year: row["year"].ratio for row in shown["years"]}
    assert ratios == {2022: 700, 2023: 600, 2024: None, 2025: 500, 2026: 320}
    assert [(one.address, one.change) for one in shown["changes"]] == [(CAPITAL, -1_800_000)]
    # 3,200,000 less 0.7, 1, 1.5, 2 and 3 times a million
    margins = [band["margin"] for band in shown["scale"]["bands"]]
    assert margins == [2_500_000, 2_200_000, 1_700_000, 1_200_000, 200_000]


@pytest.mark.parametrize("edition", ["life-2021", "health-2018", "pc-2018"])
def test_an_empty_filing_of_any_formula_can_be_reviewed(world, edition):
    filing = world.submit(world.filing(edition=edition))
    assert (
        "There is no ratio" in browser_of(world.analyst).get(f"/filings/{filing.pk}/review/").text
    )


def test_a_caption_away_from_its_page_has_no_footnote_mark(world):
    reserve = "LR033:2:1"
    at_ratio(world, 500)
    filing = at_ratio(world, 500, {reserve: 90_000}, edition="life-2026")
    ask(filing, world.examiner, reserve, "Why so much?")
    for path in ("review/", "questions/"):
        page = browser_of(world.examiner).get(f"/filings/{filing.pk}/{path}").text
        assert "\N{SECTION SIGN}" not in page
        assert "Asset Valuation Reserve" in page


def test_an_event_that_outlives_its_version_is_marked(world):
    first = at_ratio(world, 60)
    decide(first, world.examiner, Filing.Status.UNDER_REVIEW)
    decide(first, world.examiner, Filing.Status.ACCEPTED)
    second = amend(first, world.preparer, "Capital was paid in")
    write_entries(second, world.preparer, Route.REST, {CAPITAL: 9_000_000})
    world.submit(second)
    queue = browser_of(world.examiner).get("/queue/").text
    assert "Mandatory Control Level event still in force" in queue


def test_a_negative_control_level_gives_no_ratio(world):
    filing = world.filing({CAPITAL: 100}, overrides={ACL: {"value": -5, "reason": "An error"}})
    assert filing.calculation.summary["rbc_ratio"] is None
