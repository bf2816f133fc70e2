"""A notice takes effect when the company receives it."""

from smtplib import SMTPRecipientsRefused
from unittest.mock import patch

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from filings.models.review import ActionEvent, Letter, NoticeReceipt
from filings.services.review.mail import send_letters
from tests.filings.review.test_notices import REASONS, adjust_to_140, file_plan, post
from tests.review import MARKUP, at_ratio, codes, on, route
from tests.world import api_of, browser_of


@pytest.fixture
def filing(world):
    with on("2026-03-01"):
        return at_ratio(world, 400)


@pytest.fixture
def notice(world, filing):
    with on("2026-04-01"):
        return adjust_to_140(world, filing)


def seen(world, filing, kind="notices/", user=None):
    return api_of(user or world.examiner).get(route(filing, kind)).json()[0]


def due(world, filing, kind="notices/"):
    clock = seen(world, filing, kind)["clock"]
    return clock and clock["due"]


def page(user, filing, path="notices/"):
    return browser_of(user).get(f"/filings/{filing.pk}/{path}").text


def mailed(world, filing, notice, day):
    return post(world.examiner, filing, f"notices/{notice}/mailing/", {"mailed_on": day})


def test_no_clock_runs_until_the_company_opens_the_notice(world, filing, notice):
    with on("2026-04-02"):
        assert (due(world, filing), due(world, filing, "events/")) == (None, None)
        assert seen(world, filing)["awaits_receipt"] is True
        assert seen(world, filing, "events/")["awaits_receipt"] is True
        for user in (world.examiner, world.viewer, world.analyst):
            assert "Not started" in page(user, filing)
        assert "Not started" in browser_of(world.examiner).get("/queue/clocks/").text
    with on("2026-04-20"):
        page(world.preparer, filing)
    with on("2026-04-25T23:59"):
        page(world.officer, filing)
        assert (due(world, filing), due(world, filing, "events/")) == ("2026-04-25", "2026-06-04")
        challenged = post(world.officer, filing, f"notices/{notice}/challenge/").json()
    assert challenged["receipt"] == {"day": "2026-04-20", "way": "opened", "user": "preparer"}
    assert challenged["challenge_days_late"] == 0


def test_a_challenge_to_an_unopened_notice_is_in_time(world, filing, notice):
    with on("2026-04-07"):
        answer = post(world.officer, filing, f"notices/{notice}/challenge/")
        assert answer.status_code == 200
        assert (answer.json()["challenge_days_late"], due(world, filing, "events/")) == (0, None)


@pytest.mark.parametrize(
    "path",
    [
        "/filings/{}/notices/",
        "/filings/{}/notices/{}/adjusted-report/",
        "/filings/{}/history/",
        "/api/v1/filings/{}/notices/",
        "/api/v1/filings/{}/notices/{}/adjusted-report/",
        "/api/v1/filings/{}/history/",
    ],
)
def test_every_reply_that_shows_it_is_a_receipt(world, filing, notice, path):
    url, client = path.format(filing.pk, notice), api_of if "api" in path else browser_of
    with on("2026-04-10"):
        for user in (world.viewer, world.examiner, world.analyst):
            assert client(user).get(url).status_code == 200
        client(world.officer).head(url)
        assert not NoticeReceipt.objects.exists()
        for _ in range(2):
            client(world.officer).get(url)
        assert (NoticeReceipt.objects.count(), due(world, filing)) == (1, "2026-04-15")


def test_lists_and_banners_announce_it_and_keep_its_content_back(world, filing, notice):
    def shown():
        return browser_of(world.officer).get("/").text, page(world.officer, filing, "")

    home, summary = shown()
    assert "Open the notice on the 2025 report" in home
    assert "Its clocks have not started" in summary
    assert not any(told in home + summary for told in ("140.000%", "RBC plan", "as adjusted"))
    assert not NoticeReceipt.objects.exists()
    page(world.officer, filing)
    assert all("140.000%" in text for text in shown())


def test_a_preparer_acknowledges_once(world, filing, notice):
    path = f"notices/{notice}/acknowledge/"
    with on("2026-04-03"):
        for user in (world.viewer, world.examiner):
            assert post(user, filing, path, None).status_code == 403
        assert browser_of(world.preparer).post(f"/filings/{filing.pk}/{path}").status_code == 302
    with on("2026-04-05"):
        receipt = post(world.officer, filing, path, None).json()["receipt"]
    assert receipt == {"day": "2026-04-03", "way": "acknowledged", "user": "preparer"}
    assert NoticeReceipt.objects.count() == 1


def test_the_earlier_of_mailing_and_opening_counts_and_a_date_can_be_corrected(
    world, filing, notice
):
    with on("2026-04-06"):
        assert mailed(world, filing, notice, "2026-04-02").json()["challenge_due"] == "2026-04-07"
        page(world.officer, filing)
        assert due(world, filing, "events/") == "2026-05-17"
    with on("2026-04-09"):
        url = f"/filings/{filing.pk}/notices/{notice}/mailing/"
        browser_of(world.examiner).post(url, {"mailed_on": "2026-04-08"})
        assert seen(world, filing)["receipt"]["way"] == "opened"
        assert due(world, filing) == "2026-04-11"
        history = page(world.viewer, filing, "history/")
    assert all(f"registered mail on 2026-04-0{day}" in history for day in (2, 8))


def test_a_bad_date_of_mailing_is_refused(world, filing, notice):
    url = f"/filings/{filing.pk}/notices/{notice}/mailing/"
    with on("2026-04-06"):
        assert codes(mailed(world, filing, notice, "2026-04-07")) == ["future"]
        assert codes(mailed(world, filing, notice, "2026-03-31")) == ["too_early"]
        assert mailed(world, filing, notice, "soon").json()["errors"][0]["attr"] == "mailed_on"
        for typed, cause in (("", "Enter the date"), ("soon", "is not a date")):
            refused = browser_of(world.examiner).post(url, {"mailed_on": typed}, follow=True)
            assert cause in refused.text
        for user in (world.officer, world.analyst):
            assert browser_of(user).post(url, {"mailed_on": "2026-04-02"}).status_code == 403
        post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "withdrawn", **REASONS})
        assert codes(mailed(world, filing, notice, "2026-04-02")) == ["wrong_status"]
        page(world.officer, filing)
    assert not NoticeReceipt.objects.exists()


def test_after_a_failed_challenge_the_plans_days_run_from_the_rulings_receipt(
    world, filing, notice
):
    with on("2026-04-02"):
        post(world.officer, filing, f"notices/{notice}/challenge/")
    with on("2026-04-20"):
        post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "upheld", **REASONS})
        api_of(world.officer).get(route(filing, f"notices/{notice}/adjusted-report/"))  # no ruling
        assert due(world, filing, "events/") is None
        assert codes(mailed(world, filing, notice, "2026-04-19")) == ["too_early"]
    with on("2026-05-01"):
        page(world.officer, filing, "history/")
        assert due(world, filing, "events/") == "2026-06-15"


def test_a_plan_filed_before_receipt_is_taken_and_a_revised_one_waits_for_it(world, filing, notice):
    with on("2026-04-10"):
        plan = file_plan(world, filing).json()["id"]
        assert str(ActionEvent.objects.get().occurred_on) == "2026-04-10"
        post(world.examiner, filing, f"plans/{plan}/answer/", {"satisfactory": False, **REASONS})
        assert due(world, filing, "events/") is None
    with on("2026-05-01"):
        seen(world, filing, "notices/", world.officer)
        assert due(world, filing, "events/") == "2026-06-15"


def test_the_home_state_alone_sees_that_mail_failed(world, filing, notice):
    letters = Letter.objects.filter(notice=notice)
    assert seen(world, filing)["mail_problems"] == []
    letters.filter(recipient=world.preparer).update(last_reply="451 Later")
    letters.filter(recipient=world.officer).update(
        failed_at=timezone.now(), last_reply=f"550 {MARKUP}"
    )
    problems = {one["recipient"]: one["code"] for one in seen(world, filing)["mail_problems"]}
    assert problems == {"preparer": "delayed", "officer": "failed"}
    shown = page(world.examiner, filing)
    assert "The email to officer could not be delivered" in shown
    assert "550 &lt;img" in shown
    assert "Email undelivered" in browser_of(world.examiner).get("/queue/clocks/").text
    for user in (world.viewer, world.analyst):
        assert seen(world, filing, user=user)["mail_problems"] == []
        assert "550 &lt;img" not in page(user, filing)


def test_a_notice_whose_mail_is_refused_starts_no_clock(world, filing, notice):
    refusal = SMTPRecipientsRefused({"officer@example.com": (550, b"No such mailbox")})
    with patch("django.core.mail.EmailMessage.send", side_effect=refusal):
        send_letters()
    shown = seen(world, filing)
    assert [(one["code"], "550" in one["reply"]) for one in shown["mail_problems"]] == [
        ("failed", True)
    ] * 2
    assert (shown["awaits_receipt"], shown["clock"]) == (True, None)


def test_the_examiner_sees_that_there_was_nobody_to_mail(world, filing):
    User.objects.filter(username="officer").update(email="")
    User.objects.filter(username="preparer").update(is_active=False)
    adjust_to_140(world, filing)
    assert [one["code"] for one in seen(world, filing)["mail_problems"]] == ["nobody_to_mail"]
    assert "No email was sent" in page(world.examiner, filing)


def test_polling_the_events_starts_no_clock(world, filing, notice):
    assert seen(world, filing, "events/", world.officer)["awaits_receipt"] is True
    assert not NoticeReceipt.objects.exists()


@pytest.mark.parametrize(
    ("path", "told"),
    [("notices/{}/adjusted-report/", "due by April 15, 2026"), ("history/", "counts as received")],
)
def test_a_page_that_starts_the_five_days_says_so(world, filing, notice, path, told):
    with on("2026-04-10"):
        assert told in page(world.officer, filing, path.format(notice))


def test_a_ruling_read_in_the_adjusted_report_is_received(world, filing, notice):
    with on("2026-04-02"):
        post(world.officer, filing, f"notices/{notice}/challenge/")
        post(world.examiner, filing, f"notices/{notice}/rule/", {"ruling": "upheld", **REASONS})
    with on("2026-05-01"):
        assert "Upheld · Apr 2" in page(world.officer, filing, f"notices/{notice}/adjusted-report/")
        assert due(world, filing, "events/") == "2026-06-15"  # 45 days from 1 May
