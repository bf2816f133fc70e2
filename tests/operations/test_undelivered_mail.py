"""The administrator's page of mail that did not arrive."""

import re

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from filings.models.audit import AuditEvent
from filings.models.mail import AccountLetter, Letter
from filings.models.review import Notice
from filings.services.accounts.changes import account_changed
from filings.services.accounts.mail import send_account_letters
from filings.services.review.mail import send_letters, tell
from tests.mail_sink import MailSink
from tests.review import at_ratio
from tests.world import browser_of

OFFICER = "officer@example.com"


@pytest.fixture
def sink(settings):
    with MailSink() as server:
        server.use_in(settings)
        server.replies[OFFICER] = "550 5.1.1 No <b>such</b> user"
        yield server


@pytest.fixture
def administrator(world):
    return browser_of(world.admin)


@pytest.fixture
def filing(world):
    signed = at_ratio(world, 500)
    Letter.objects.all().delete()
    return signed


def listed(administrator):
    page = administrator.get(reverse("undelivered_mail")).text
    return re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", page[page.index("<h1") :])


def act(administrator, action, person, address=OFFICER):
    form = {"action": action, "user": person.pk, "address": address}
    return administrator.post(reverse("undelivered_mail"), form, follow=True).text


def tell_of_account(person):
    account_changed(person, AuditEvent.Kind.PASSWORD, "The password was changed.")
    send_account_letters()


def notice_to(world, filing):
    notice = Notice.objects.create(filing=filing, kind=Notice.Kind.EVENT, reasons="Why")
    tell([world.officer], filing, "A notice awaits you", "summary", notice)
    send_letters()
    return notice


def test_it_reads_the_same_whether_or_not_a_letter_is_about_a_filing(
    world, filing, sink, administrator
):
    tell_of_account(world.officer)
    before = listed(administrator)
    assert "550 5.1.1 No &lt;b&gt;such&lt;/b&gt; user" in before
    tell([world.officer], filing, "A question awaits you", "summary")
    send_letters()
    assert listed(administrator) == before
    AccountLetter.objects.all().delete()
    assert listed(administrator) == before


def test_only_an_administrator_may_open_it(world, sink):
    tell_of_account(world.officer)
    for person in (world.officer, world.examiner):
        assert browser_of(person).get(reverse("undelivered_mail")).status_code in (403, 404)
        act(browser_of(person), "dismiss", world.officer)
    assert AccountLetter.objects.exists()


@pytest.mark.parametrize("action", ["retry", "retry_all"])
def test_mail_goes_to_the_corrected_address(world, filing, sink, administrator, action):
    notice = notice_to(world, filing)
    User.objects.filter(pk=world.officer.pk).update(email="right@example.com")
    act(administrator, action, world.officer, "right@example.com")
    send_letters()
    assert len(sink.to("right@example.com")) == 1
    assert not notice.letters.exists()
    assert AuditEvent.objects.filter(actor="admin", person="officer").count() == 1


def test_dismissing_keeps_the_evidence_that_a_notice_failed(world, filing, sink, administrator):
    tell_of_account(world.officer)
    tell([world.officer], filing, "A question awaits you", "summary")
    notice = notice_to(world, filing)
    act(administrator, "dismiss", world.officer)
    assert OFFICER not in listed(administrator)
    assert not AccountLetter.objects.exists()
    assert Letter.objects.get() == notice.letters.exclude(failed_at=None).get()


def test_trying_again_for_someone_who_has_left_keeps_it_too(world, filing, sink, administrator):
    notice = notice_to(world, filing)
    world.officer.memberships.all().delete()
    act(administrator, "retry", world.officer)
    send_letters()
    assert notice.letters.get().failed_at is not None


def test_news_of_an_account_that_is_still_being_tried_cannot_be_dismissed(
    world, sink, administrator
):
    sink.replies[OFFICER] = "450 4.2.0 Come back later"
    tell_of_account(world.officer)
    assert "Still trying" in listed(administrator)
    assert "Nothing was done" in act(administrator, "dismiss", world.officer)
    assert AccountLetter.objects.exists()


def test_it_says_when_the_server_refuses_the_site(world, sink, administrator):
    sink.replies = {"MAIL": "550 5.7.1 Not from you"}
    tell_of_account(world.officer)
    assert "Mail has stopped</span> 550 5.7.1 Not from you" in listed(administrator)
