import pytest

from filings.models import Route
from filings.models.review import ActionEvent
from filings.services.entries import write_entries
from filings.services.review.decisions import decide
from filings.services.review.versions import amend
from tests.review import ACL, CAPITAL, PDF, at_ratio, codes, company, on, pdf, route
from tests.world import api_of, browser_of

REASONS = {"reasons": "As set out in our letter."}


def clocks(world, filing, kind="events/"):
    """The officer opens the page first, and so receives whatever was sent."""
    for user in (world.officer, world.examiner):
        assert browser_of(user).get(f"/filings/{filing.pk}/notices/").status_code == 200
    listed = api_of(world.viewer).get(route(filing, kind)).json()
    return [one["clock"] and (one["clock"]["code"], one["clock"]["due"]) for one in listed]


def post(user, filing, path, body=REASONS, **options):
    return api_of(user).post(route(filing, path), body, **options)


def file_plan(world, filing):
    path = f"events/{ActionEvent.objects.get().pk}/plans/"
    return post(world.officer, filing, path, {"file": pdf("plan.pdf")}, format="multipart")


def correct(world, filing, corrections):
    return api_of(world.examiner).patch(route(filing, "adjustment/"), {"corrections": corrections})


def adjust_to_140(world, filing):
    correct(world, filing, {CAPITAL: {"value": 1_400_000, "reason": "A nonadmitted asset"}})
    return post(world.examiner, filing, "adjustment/send/").json()["notice"]


@pytest.mark.parametrize(
    ("ratio", "expected"),
    [
        (400, []),
        (180, [("plan", "2026-04-15")]),  # 1 March + 45 days: 30 more in March, 15 in April
        (90, [("plan", "2026-04-15")]),
        (60, [("control", "2026-05-30")]),  # + 90: 30 in March, 30 in April, 30 in May
    ],
)
def test_filing_at_an_action_level_starts_its_clock(world, ratio, expected):
    with on("2026-03-01T23:30"):  # already 2 March in UTC
        assert clocks(world, at_ratio(world, ratio)) == expected


def test_a_plan_is_rejected_challenged_revised_and_accepted(world):
    with on("2026-03-01"):
        filing = at_ratio(world, 180)
    with on("2026-04-01"):
        plan = file_plan(world, filing).json()["id"]
        assert codes(file_plan(world, filing)) == ["no_plan_due"]
        assert clocks(world, filing) == [("answer", "2026-05-31")]  # 29 in April, 31 in May
        assert api_of(world.analyst).get(route(filing, f"plans/{plan}/")).content == PDF
    with on("2026-05-01"):
        answer = {"satisfactory": False, **REASONS}
        notice = post(world.examiner, filing, f"plans/{plan}/answer/", answer).json()["rejection"]
        assert clocks(world, filing) == [("revised_plan", "2026-06-15")]  # 30 in May, 15 in June
        assert clocks(world, filing, "notices/") == [("hearing_request", "2026-05-06")]
    with on("2026-05-06"):
        post(world.officer, filing, f"notices/{notice}/challenge/")
        assert clocks(world, filing) == [None]
        assert clocks(world, filing, "notices/") == [("hearing", "2026-06-05")]  # 25 + 5
    with on("2026-06-01"):
        post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "upheld", **REASONS})
        assert clocks(world, filing) == [("revised_plan", "2026-07-16")]  # 29 in June, 16 in July
        revised = file_plan(world, filing).json()["id"]
        post(world.examiner, filing, f"plans/{revised}/answer/", {"satisfactory": True})
        assert clocks(world, filing) == [None]
        assert api_of(world.officer).get(route(filing, "receipt/")).json()["intact"] is True


@pytest.mark.parametrize(("capital", "levels"), [(1_700_000, 1), (1_200_000, 2)])
def test_an_amendment_opens_another_event_only_at_a_worse_level(world, capital, levels):
    first = at_ratio(world, 180)
    decide(first, world.examiner, "under_review")
    decide(first, world.examiner, "accepted")
    second = amend(first, world.preparer, "An audit entry")
    write_entries(second, world.preparer, Route.REST, {CAPITAL: capital})
    world.submit(second)
    opened = list(ActionEvent.objects.order_by("pk").values_list("level", flat=True))
    assert opened == ["company_action", "regulatory_action"][:levels]


def test_an_examiner_declares_and_closes_an_event(world):
    with on("2026-04-01"):
        filing = at_ratio(world, 400)
        event = post(world.examiner, filing, "events/", {"level": "regulatory_action", **REASONS})
        assert clocks(world, filing) == [("plan", "2026-05-16")]  # 29 in April, 16 in May
        post(world.examiner, filing, f"events/{event.json()['id']}/close/")
        assert clocks(world, filing) == [None]


def test_an_adjusted_report_stands_beside_the_filing_and_is_private_until_sent(world):
    filing, officer = at_ratio(world, 400), api_of(world.officer)
    report = correct(
        world,
        filing,
        {
            CAPITAL: {"value": "3,000,000", "reason": "A nonadmitted asset"},
            ACL: {"value": 2_500_000, "reason": "Omitted mortgages"},
        },
    ).json()
    assert report["as_filed"]["rbc_ratio"] == "400.000"
    assert report["as_adjusted"]["rbc_ratio"] == "120.000"  # 3,000,000 / 2,500,000
    assert officer.get(route(filing, "adjustment/")).status_code == 403
    assert "djust" not in officer.get(route(filing, "history/")).text

    notice = post(world.examiner, filing, "adjustment/send/").json()["notice"]
    sent = officer.get(route(filing, f"notices/{notice}/adjusted-report/")).json()
    assert sent == {**report, "notice": notice}
    assert officer.get(route(filing, "results/")).json()["summary"]["rbc_ratio"] == "400.000"
    assert codes(correct(world, filing, {CAPITAL: None})) == ["already_adjusted"]


def test_every_bad_correction_is_named_and_none_is_kept(world):
    filing = at_ratio(world, 400)
    corrections = {
        CAPITAL: {"value": 5, "reason": "Sound"},
        "LR002:2.1:1": {"value": "many", "reason": "Not a number"},
        "LR002:2.2:1": {"value": 5, "reason": ""},
        "LR002:2.1:2": {"value": None, "reason": "Calculated"},
        "LR999:1:1": {"value": 5, "reason": "No such page"},
    }
    places = [error["attr"] for error in correct(world, filing, corrections).json()["errors"]]
    assert places == list(corrections)[1:]
    assert codes(post(world.examiner, filing, "adjustment/send/")) == ["no_corrections"]


def test_a_blank_correction_sets_the_companys_override_aside(world):
    report = correct(world, at_ratio(world, 400), {ACL: {"value": None, "reason": "Unsupported"}})
    assert report.json()["as_adjusted"]["authorized_control_level"] == 0  # it entered no risk


def test_an_adjustments_event_falls_with_its_notice(world):
    with on("2026-04-01"):
        filing = at_ratio(world, 400)
        notice = adjust_to_140(world, filing)
        assert ActionEvent.objects.get().level == "regulatory_action"
        assert clocks(world, filing) == [("plan", "2026-05-16")]
        assert post(world.preparer, filing, f"notices/{notice}/challenge/").status_code == 403
        post(world.officer, filing, f"notices/{notice}/challenge/")
        post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "withdrawn", **REASONS})
        assert clocks(world, filing) == [None]
        assert adjust_to_140(world, filing) != notice


def test_a_challenge_on_the_sixth_day_is_taken_marked_late_and_stops_no_clock(world):
    with on("2026-04-01"):
        filing = at_ratio(world, 400)
        notice = adjust_to_140(world, filing)
        assert clocks(world, filing) == [("plan", "2026-05-16")]
    with on("2026-04-07T00:01"):
        late = post(world.officer, filing, f"notices/{notice}/challenge/")
        assert late.status_code == 200
        assert (late.json()["status"], late.json()["challenge_days_late"]) == ("challenged", 1)
        assert "1 day late" in browser_of(world.examiner).get(f"/filings/{filing.pk}/notices/").text
        assert clocks(world, filing) == [("plan", "2026-05-16")]
        again = post(world.officer, filing, f"notices/{notice}/challenge/")
        assert codes(again) == ["challenge_closed"]
    with on("2026-04-20"):
        post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "upheld", **REASONS})
        assert clocks(world, filing) == [("plan", "2026-05-16")]


def test_an_adjusted_report_is_listed_by_its_adjusted_level_until_withdrawn(world):
    def queued(query=""):
        rows = api_of(world.examiner).get(f"/api/v1/queue/?{query}").json()["results"]
        return [row["filing"]["id"] for row in rows]

    def lists():
        return browser_of(world.examiner).get("/queue/").text, browser_of(world.viewer).get(
            "/"
        ).text

    sound, weaker, weak = (
        at_ratio(world, ratio, company=company(world, f"{ratio:05d}")).pk
        for ratio in (400, 130, 145)
    )
    filing = at_ratio(world, 900)
    correct(world, filing, {CAPITAL: {"value": 1_400_000, "reason": "Not yet sent"}})
    assert queued() == [weaker, weak, sound, filing.pk]
    assert not any("140.000%" in page for page in lists())

    notice = adjust_to_140(world, filing)
    assert queued() == [weaker, filing.pk, weak, sound]
    assert queued("level=regulatory_action") == [weaker, filing.pk, weak]
    assert queued("level=none") == [sound]
    queue, home = lists()
    assert all("140.000%" in page and "Filed: 900.000%" in page for page in (queue, home))
    assert (queue.count('class="level none"'), home.count('class="level none"')) == (1, 0)

    post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "withdrawn", **REASONS})
    assert queued() == [weaker, weak, sound, filing.pk]
    assert not any("140.000%" in page for page in lists())


def test_later_versions_show_an_adjustment_while_its_clocks_run(world):
    banner = "has adjusted version 1 of this report"
    with on("2026-03-01"):
        first = at_ratio(world, 900)
        notice = adjust_to_140(world, first)
        post(world.officer, first, f"notices/{notice}/acknowledge/", None)
        decide(first, world.examiner, "under_review")
        decide(first, world.examiner, "returned", "Amend it.")
        second = world.submit(amend(first, world.preparer, "As asked"))
    with on("2026-03-10"):
        for user, tab in ((world.officer, ""), (world.examiner, "review/")):
            page = browser_of(user).get(f"/filings/{second.pk}/{tab}").text
            assert banner in page
            assert f"/filings/{first.pk}/notices/{notice}/adjusted-report/" in page
        post(world.examiner, first, f"events/{ActionEvent.objects.get().pk}/close/")
        assert banner not in browser_of(world.officer).get(f"/filings/{second.pk}/").text


def test_an_adjusted_report_that_changed_since_it_was_seen_is_not_sent(world):
    filing = at_ratio(world, 400)
    seen = correct(world, filing, {CAPITAL: {"value": 1_800_000, "reason": "One"}}).json()
    latest = correct(world, filing, {CAPITAL: {"value": 900_000, "reason": "Two"}}).json()
    stale = post(world.examiner, filing, "adjustment/send/", {**REASONS, "digest": seen["digest"]})
    assert (stale.status_code, filing.notices.count()) == (409, 0)
    fresh = {**REASONS, "digest": latest["digest"]}
    assert post(world.examiner, filing, "adjustment/send/", fresh).status_code == 200
