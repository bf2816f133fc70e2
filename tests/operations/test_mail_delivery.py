"""The outbox against a real mail server that refuses, puts off, or falls silent."""

from datetime import timedelta

import pytest
from django.utils import timezone

from filings.models.accounts import Invitation, OwedPasswordLink
from filings.models.review import Letter
from filings.services.accounts.mail import owe_password_link, send_owed_links
from filings.services.review.mail import send_letters, tell
from tests.mail_sink import MailSink
from tests.review import at_ratio
from tests.world import browser_of

OFFICER, PREPARER = "officer@example.com", "preparer@example.com"
NO_MAILBOX = "550 5.1.1 User unknown in relay recipient table"


@pytest.fixture
def sink(settings):
    with MailSink() as server:
        server.use_in(settings)
        yield server


@pytest.fixture
def filing(world):
    """A report, with a letter owed to its officer and a later one to its preparer."""
    signed = at_ratio(world, 500)
    Letter.objects.all().delete()
    for person in (world.officer, world.preparer):
        tell([person], signed, "A question awaits you", "summary")
    return signed


@pytest.fixture
def wait(monkeypatch):
    def move_the_clock(**period):
        later = timezone.now() + timedelta(**period)
        monkeypatch.setattr(timezone, "now", lambda: later)

    return move_the_clock


def test_a_letter_refused_for_good_is_kept_and_not_tried_again(filing, sink, wait, caplog):
    sink.replies[OFFICER] = NO_MAILBOX
    for _ in range(3):
        send_letters()
        wait(hours=2)
    assert sink.tried == [OFFICER, PREPARER]
    kept = Letter.objects.get()
    assert (kept.failed_at is not None, kept.last_reply) == (True, NO_MAILBOX)
    assert f"Could not send mail: 550 5.1.1. Letter {kept.pk} is given up" in caplog.messages
    assert OFFICER not in caplog.text


def test_a_full_mailbox_holds_up_nobody_and_is_given_up_after_five_days(filing, sink, wait):
    sink.replies[OFFICER] = "452 4.2.2 Mailbox full"
    send_letters()
    assert len(sink.to(PREPARER)) == 1
    for days, is_given_up in ((4, False), (1, True)):
        wait(days=days)
        send_letters()
        assert (Letter.objects.get().failed_at is not None) == is_given_up


@pytest.mark.parametrize(
    "replies",
    [
        {"MAIL": "550 5.7.1 Not from you"},
        {OFFICER: "530 5.7.0 Authentication required"},
        {OFFICER: f"554 5.7.1 <{OFFICER}>: Relay access denied"},
        {OFFICER: "553 5.7.1 <rbcsite@localhost>: Sender address rejected: not owned by user"},
        {"DATA": "554 5.2.252 SendAsDenied"},
        {},  # the login is wrong
    ],
)
def test_a_refusal_of_the_site_itself_costs_no_letter(world, filing, sink, settings, wait, replies):
    owe_password_link(world.officer)
    sink.replies = replies
    settings.EMAIL_HOST_USER = settings.EMAIL_HOST_PASSWORD = "" if replies else "wrong"
    for _ in range(14):
        send_owed_links()
        wait(days=1)
    send_letters()
    sink.replies, settings.EMAIL_HOST_USER = {}, ""
    wait(hours=1)
    send_owed_links()
    send_letters()
    assert (len(sink.to(OFFICER)), len(sink.to(PREPARER))) == (2, 1)


def test_what_a_server_says_of_a_letter_it_has_read_is_not_kept(filing, sink):
    sink.replies["DATA"] = "554 5.7.1 Spam: A question awaits you: Test Life, 2025"
    send_letters()
    kept = {letter.last_reply for letter in Letter.objects.exclude(failed_at=None)}
    assert kept == {"554 5.7.1 The letter was not accepted."}


def test_an_address_that_cannot_be_written_stops_no_other_letter(world, filing, sink):
    world.officer.email = "two@at@signs"
    world.officer.save()
    send_letters()
    assert sink.tried == [PREPARER]
    assert Letter.objects.get().failed_at is not None


def test_after_a_silence_all_mail_rests_together(world, filing, sink, settings, wait):
    settings.EMAIL_TIMEOUT, sink.is_silent = 1, True
    owe_password_link(world.viewer)
    for _ in range(3):
        send_letters()
        send_owed_links()
    assert len(sink.senders) == 1
    settings.EMAIL_TIMEOUT, sink.is_silent = 60, False
    wait(minutes=2)
    send_letters()
    send_owed_links()
    assert len(sink.letters) == 3


def test_only_one_worker_sends_at_a_time(world, filing, monkeypatch):
    owe_password_link(world.viewer)
    sent = []

    def send_while_another_worker_sweeps(subject, body, sender, addresses):
        sent.extend(addresses)
        send_owed_links()

    monkeypatch.setattr("filings.services.outbox.send_mail", send_while_another_worker_sweeps)
    send_letters()
    assert sent == [OFFICER, PREPARER]


def test_a_refused_password_link_can_be_asked_for_again(world, sink):
    sink.replies[OFFICER] = NO_MAILBOX
    owe_password_link(world.officer)
    send_owed_links()
    assert OwedPasswordLink.objects.get().failed_at is not None
    sink.replies.clear()
    owe_password_link(world.officer)
    send_owed_links()
    assert len(sink.to(OFFICER)) == 1


@pytest.mark.parametrize("is_silent", [False, True])
def test_an_invitation_that_is_not_taken_is_refused_to_its_sender(world, sink, settings, is_silent):
    sink.replies["new@example.com"] = NO_MAILBOX
    settings.EMAIL_TIMEOUT, sink.is_silent = 1 if is_silent else 60, is_silent
    form = {"email": "new@example.com", "role": "viewer"}
    path = f"/companies/{world.company.code}/people/"
    page = browser_of(world.officer, confirmed=True).post(path, form, follow=True)
    assert "nobody was invited" in page.text
    assert not Invitation.objects.exists()
