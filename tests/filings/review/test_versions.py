import pytest

from filings.models import Filing, Route, SubsidiaryLink
from filings.services.entries import mark_not_applicable, write_entries
from filings.services.review.attachments import attach
from filings.services.review.decisions import decide
from filings.services.review.versions import amend, share
from tests.review import ACL, BONDS, MILLION_ACL, PDF, codes, pdf, route
from tests.world import SMALL_FILING, api_of, browser_of


def decision(user, filing, status, **reason):
    return api_of(user).post(route(filing, "decide/"), {"status": status, **reason})


def test_a_review_begins_before_it_ends_and_a_return_needs_a_reason(world, submitted):
    assert codes(decision(world.examiner, submitted, "accepted")) == ["wrong_status"]
    assert decision(world.examiner, submitted, "under_review").json()["status"] == "under_review"
    assert Filing.objects.get().assignee == world.examiner
    assert codes(decision(world.examiner, submitted, "returned")) == ["required"]
    assert decision(world.examiner, submitted, "accepted").json()["status"] == "accepted"
    assert codes(decision(world.examiner, submitted, "returned", reason="No.")) == ["wrong_status"]


@pytest.mark.parametrize("who", ["other_examiner", "analyst", "officer"])
def test_only_the_home_state_decides(world, submitted, who):
    share(submitted, world.officer, "OH")
    assert decision(getattr(world, who), submitted, "under_review").status_code == 403


def test_a_filing_is_assigned_within_its_state(world, submitted):
    examiner, url = api_of(world.examiner), route(submitted, "assign/")
    assert examiner.post(url, {"assignee": "other_examiner"}).status_code == 400
    assert examiner.post(url, {"assignee": "examiner"}).json() == {"assignee": "examiner"}
    assert examiner.post(url, {"assignee": None}).json() == {"assignee": None}


def test_only_the_latest_decided_version_is_amended(world, submitted):
    preparer, url = api_of(world.preparer), route(submitted, "amend/")
    assert codes(preparer.post(url, {"reason": "Too soon"})) == ["wrong_status"]
    decide(submitted, world.examiner, "under_review")
    decide(submitted, world.examiner, "accepted")
    assert preparer.post(url, {"reason": " "}).status_code == 400
    draft = preparer.post(url, {"reason": "A late audit entry"}).json()
    assert (draft["version"], draft["status"]) == (2, "draft")
    assert codes(preparer.post(url, {"reason": "Again"})) == ["already_amended"]


def test_an_amendment_starts_as_a_whole_copy(world):
    first = world.filing(SMALL_FILING, overrides=MILLION_ACL)
    subsidiary = world.filing(company=world.other_company)
    SubsidiaryLink.objects.create(filing=first, row=3, source=subsidiary, figures={"c4a": 1})
    mark_not_applicable(first, world.preparer, "LR005", True)
    attach(first, world.preparer, "other", pdf())
    share(first, world.officer, "OH")
    decide(world.submit(first), world.examiner, "under_review")
    decide(first, world.examiner, "accepted")

    second = amend(first, world.preparer, "A late audit entry")
    pages = ("code", "values", "overrides", "not_applicable")
    assert list(second.pages.order_by("code").values(*pages)) == list(
        first.pages.order_by("code").values(*pages)
    )
    assert list(second.subsidiary_links.values_list("row", "source")) == [(3, subsidiary.pk)]
    assert bytes(second.attachments.get().content) == PDF
    assert list(second.shared_with.all()) == [world.ohio]
    assert api_of(world.officer).get(route(first, "receipt/")).json()["intact"] is True


def test_versions_compare_cell_by_cell_once_the_reader_may_see_both(world, returned):
    second = amend(returned, world.preparer, "More bonds")
    write_entries(second, world.preparer, Route.REST, {BONDS: 110_000_000}, MILLION_ACL)
    examiner, url = api_of(world.examiner), route(returned, "versions/2/")
    assert examiner.get(url).status_code == 404
    for path in ("", "review/", "history/", "receipt/"):
        page = browser_of(world.examiner).get(f"/filings/{returned.pk}/{path}").text
        assert "More bonds" not in page
        assert "Version 2" not in page

    world.submit(second)
    rows = {row.pop("address"): row for row in examiner.get(url).json()["results"]}
    assert list(rows)[:2] == [BONDS, "LR002:2.1:2"]
    # 100 and 110 million, at 0.00158
    assert rows["LR002:2.1:2"] == {"before": 158_000, "after": 173_800, "note": ""}
    assert rows[ACL]["note"] == "Overridden: A round figure"
    assert "LR002:24:1" not in rows


def test_sharing_shows_another_state_what_is_submitted_until_it_stops(world):
    filing, ohio = world.filing(SMALL_FILING), api_of(world.other_examiner)
    officer, url = api_of(world.officer), route(filing, "sharing/")
    assert api_of(world.preparer).post(url, {"state": "OH"}).status_code == 403
    assert officer.post(url, {"state": "IA"}).status_code == 400
    assert officer.post(url, {"state": "OH"}).json() == {"states": ["OH"]}
    assert ohio.get(route(filing)).status_code == 404
    assert ohio.get(route(world.submit(filing))).status_code == 200
    officer.post(url, {"state": "OH", "shared": False})
    assert ohio.get(route(filing)).status_code == 404
