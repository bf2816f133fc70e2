import pytest
from django.core import mail
from django.db import transaction
from django.urls import reverse
from django.utils.html import escape

from filings.models import Membership, Role
from filings.models.review import Letter
from filings.services.review.decisions import decide
from filings.services.review.mail import send_letters
from filings.services.review.questions import add_note, ask, reply
from filings.services.review.versions import amend, share
from tests.review import BONDS, MARKUP, at_ratio, codes, on, route
from tests.world import api_of, browser_of

SCREENS = ("", "review/", "questions/", "notices/", "history/", "receipt/", f"cells/{BONDS}/")


def test_a_question_is_asked_answered_followed_up_and_resolved(world, submitted):
    examiner, preparer = api_of(world.examiner), api_of(world.preparer)
    asked = examiner.post(
        route(submitted, "questions/"), {"address": "lr002:(2.1):1", "text": "Why?"}
    )
    assert (asked.json()["address"], asked.json()["status"]) == (BONDS, "open")
    url, text = route(submitted, f"questions/{asked.json()['id']}/"), {"text": "Words"}

    for onlooker in (world.viewer, world.analyst):
        assert api_of(onlooker).post(f"{url}reply/", text).status_code == 403
    assert preparer.post(f"{url}reply/", text).json()["status"] == "answered"
    assert examiner.post(f"{url}reply/", text).json()["status"] == "open"
    assert preparer.post(f"{url}resolve/").status_code == 403
    resolved = examiner.post(f"{url}resolve/").json()
    assert [one["from_company"] for one in resolved["replies"]] == [True, False]
    assert codes(preparer.post(f"{url}reply/", text)) == ["resolved"]


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ({"address": "LR002:999:1", "text": "Why?"}, "address"),
        ({"address": BONDS, "text": "a\x00b"}, "text"),
        ({"address": BONDS, "text": "a\x07b"}, "text"),
    ],
)
def test_a_bad_question_is_refused_by_its_place(world, submitted, body, place):
    refused = api_of(world.examiner).post(route(submitted, "questions/"), body)
    assert (refused.status_code, refused.json()["errors"][0]["attr"]) == (400, place)


def test_a_question_on_a_bad_address_comes_back_in_its_form_once(world, submitted):
    tab, examiner = f"/filings/{submitted.pk}/questions/", browser_of(world.examiner)
    page = examiner.post(f"{tab}ask/", {"address": "LR002:999:1", "text": MARKUP}, follow=True)
    assert 'value="LR002:999:1"' in page.text
    assert f"{escape(MARKUP)}</textarea>" in page.text
    assert escape(page.context["refused"]["problem"]) in page.text
    assert "LR002:999:1" not in examiner.get(tab).text


def test_the_badge_counts_what_awaits_the_reader(world, submitted):
    answered, _ = (ask(submitted, world.examiner, BONDS, "Why?") for _ in range(2))
    reply(submitted, world.preparer, answered.pk, "Because.")
    tab = f"/filings/{submitted.pk}/questions/"
    assert '>1<span class="visually-hidden"> to answer' in browser_of(world.officer).get(tab).text
    assert '>2<span class="visually-hidden"> unresolved' in browser_of(world.examiner).get(tab).text


def test_a_refused_form_gives_back_what_was_typed(world, submitted):
    tab = f"/filings/{submitted.pk}/questions/"
    form = {"address": "nowhere", "text": "A long question", "from_cell": ""}
    page = browser_of(world.examiner).post(f"{tab}ask/", form, HTTP_REFERER=tab, follow=True)
    assert "You wrote: A long question" in page.text


def test_a_note_reaches_only_its_own_states_examiners(world, submitted):
    share(submitted, world.officer, "OH")
    add_note(submitted, world.examiner, "Thin reserves", BONDS)
    on_both_sides = world.regulator("on_both_sides", world.iowa)
    Membership.objects.create(user=on_both_sides, company=world.company, role=Role.VIEWER)

    def finds_it(user):
        browser, api = browser_of(user), api_of(user)
        replies = [browser.get(f"/filings/{submitted.pk}/{path}") for path in SCREENS]
        replies += [api.get(route(submitted, path)) for path in ("notes/", "history/")]
        return any("Thin reserves" in one.text for one in replies)

    assert finds_it(world.regulator("colleague", world.iowa))
    for user in (world.officer, world.analyst, world.other_examiner, on_both_sides):
        assert not finds_it(user)


def test_what_people_write_stays_text(world, submitted):
    reply(submitted, world.preparer, ask(submitted, world.examiner, BONDS, MARKUP).pk, MARKUP)
    add_note(submitted, world.examiner, MARKUP, BONDS)
    decide(submitted, world.examiner, "under_review")
    decide(submitted, world.examiner, "returned", MARKUP)
    world.submit(amend(submitted, world.preparer, MARKUP))
    for path in {*SCREENS, "versions/2/"} - {"notices/"}:
        page = browser_of(world.examiner).get(f"/filings/{submitted.pk}/{path}").text
        assert "<img src=x" not in page
        assert escape(MARKUP) in page, path


def test_email_says_that_something_awaits_and_nothing_of_the_figures(world, settings):
    settings.RBC_SITE_URL = "https://rbc.example.org"
    filing = at_ratio(world, 120)
    ask(filing, world.examiner, BONDS, "Why 1,200,000?")
    assert mail.outbox == []
    send_letters()
    assert sorted((one.to[0].partition("@")[0], one.subject) for one in mail.outbox) == [
        ("examiner", "A filing awaits you: Test Life, 2025"),
        ("officer", "A notice awaits you: Test Life, 2025"),
        ("officer", "A question awaits you: Test Life, 2025"),
        ("preparer", "A notice awaits you: Test Life, 2025"),
        ("preparer", "A question awaits you: Test Life, 2025"),
    ]
    assert mail.outbox[-1].body == (
        "A question awaits you: Test Life, 2025.\n\nSign in to see it:\n"
        f"https://rbc.example.org/filings/{filing.pk}/questions/\n"
    )


def test_a_step_that_is_rolled_back_sends_nothing(world, submitted):
    Letter.objects.all().delete()
    with transaction.atomic():
        ask(submitted, world.examiner, BONDS, "Why?")
        transaction.set_rollback(True)
    send_letters()
    assert mail.outbox == []


def test_a_letter_outlasts_a_mail_failure_and_is_sent_once(world, monkeypatch):
    def fail(*arguments):
        raise ConnectionRefusedError

    with on("2026-02-01T09:00"), monkeypatch.context() as broken:
        broken.setattr("filings.services.outbox.send_mail", fail)
        at_ratio(world, 500)
        send_letters()
    assert (len(mail.outbox), Letter.objects.count()) == (0, 1)
    with on("2026-02-01T09:02"):
        send_letters()
        send_letters()
    assert (len(mail.outbox), Letter.objects.count()) == (1, 0)


def test_someone_who_has_left_gets_no_letter(world, submitted):
    ask(submitted, world.examiner, BONDS, "Why?")
    world.preparer.memberships.all().delete()
    send_letters()
    assert {one.to[0] for one in mail.outbox} == {"examiner@example.com", "officer@example.com"}


def test_a_reply_on_an_earlier_version_leads_back_to_the_one_being_read(world, submitted):
    question = ask(submitted, world.examiner, BONDS, "Why?")
    decide(submitted, world.examiner, "under_review")
    decide(submitted, world.examiner, "accepted")
    second = amend(submitted, world.preparer, "A correction")
    url = reverse("reply", args=[submitted.pk, question.pk])
    sent = browser_of(world.preparer).post(url, {"text": "Because", "viewing": second.pk})
    assert sent["Location"] == f"/filings/{second.pk}/questions/"
