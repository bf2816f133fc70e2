from datetime import timedelta

import pytest
from django.core import mail
from django.db import connection
from django.test import Client
from django.utils import timezone

from filings.models.accounts import CacheEntry, OwedPasswordLink
from filings.services.accounts.mail import send_owed_links
from tests.filings.accounts.helpers import (
    NEW_PASSWORD,
    NEW_PASSWORDS,
    PASSWORD,
    attempt,
    choose_password,
    is_signed_in,
    mailed_path,
    signs_in,
    words,
)
from tests.world import api_of, browser_of


def ask_for_reset(email, **request):
    return Client().post("/accounts/password/reset/", {"email": email}, **request)


def test_signs_in_by_username_or_email_in_any_case(world):
    assert signs_in("officer")
    assert signs_in(" Officer@Example.com ")


@pytest.mark.parametrize("login", ["officer", "nobody", "officer@example.com", "no@example.com"])
def test_a_failure_does_not_say_who_has_an_account(world, login):
    assert "The email, username or password is wrong." in words(attempt(login, "wrong"))


@pytest.mark.parametrize("path", ["signup/", "email/", "password/set/", "login/code/confirm/"])
def test_unused_routes_are_absent(world, path):
    assert browser_of(world.officer).get(f"/accounts/{path}").status_code == 404


def test_the_session_ends_with_the_browser_or_after_twelve_hours(world):
    client = Client()
    attempt("officer", client=client)
    assert client.session.get_expire_at_browser_close()
    assert client.session.get_expiry_age() == 12 * 3600


@pytest.fixture
def three_failures(settings):
    limits = {"login_failed": "3/5m/ip,3/15m/key"}
    settings.ACCOUNT_RATE_LIMITS = {**settings.ACCOUNT_RATE_LIMITS, **limits}


def test_successes_never_count(world, three_failures):
    assert all(signs_in("officer") for _ in range(4))
    assert not CacheEntry.objects.filter(cache_key__contains=":login:").exists()


def test_ten_failures_lock_one_login_whatever_the_address_or_host(world):
    for n in range(10):
        attempt("officer", "wrong", REMOTE_ADDR=f"192.0.2.{n}", HTTP_HOST=f"localhost:{8000 + n}")
    assert "Too many failed attempts" in words(attempt("officer"))
    assert signs_in("preparer")


def test_the_counts_are_in_the_database(world):
    attempt("officer", "wrong")
    assert CacheEntry._meta.db_table in connection.introspection.table_names()
    assert CacheEntry.objects.filter(cache_key__contains="login_failed").count() == 2


def test_behind_a_proxy_each_client_has_its_own_count(world, settings, three_failures):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = 1
    for n in range(3):
        attempt(f"guess{n}", "wrong", HTTP_X_FORWARDED_FOR=f"198.51.100.{n}, 192.0.2.1")
    assert not signs_in("officer", HTTP_X_FORWARDED_FOR="192.0.2.1")
    assert signs_in("officer", HTTP_X_FORWARDED_FOR="192.0.2.2")


def test_a_reset_link_leads_to_the_site_and_works_once(world):
    ask_for_reset("Officer@example.com", HTTP_HOST="localhost:1")
    send_owed_links()
    send_owed_links()
    assert [message.to for message in mail.outbox] == [["officer@example.com"]]
    assert choose_password(mailed_path()).status_code == 302
    assert signs_in("officer", NEW_PASSWORD)
    assert not signs_in("officer")
    assert "no longer works" in words(Client().get(mailed_path(), follow=True))


def test_a_reset_answers_a_stranger_alike(world):
    known, unknown = ask_for_reset("officer@example.com"), ask_for_reset("no@example.com")
    assert known["Location"] == unknown["Location"]
    assert OwedPasswordLink.objects.get().user == world.officer


def test_a_link_that_could_not_be_mailed_is_tried_again(world, monkeypatch):
    def refuse(*arguments):
        raise ConnectionRefusedError

    ask_for_reset("officer@example.com")
    with monkeypatch.context() as patch:
        patch.setattr("filings.services.outbox.send_mail", refuse)
        send_owed_links()
    assert mail.outbox == []
    OwedPasswordLink.objects.update(due_at=timezone.now() - timedelta(seconds=1))
    send_owed_links()
    assert len(mail.outbox) == 1
    assert not OwedPasswordLink.objects.exists()


@pytest.mark.parametrize(
    ("weak", "reason"),
    [
        ("elevenchars", "too short"),
        ("password1234", "too common"),
        ("839201748392017", "entirely numeric"),
        ("officer@example.com", "too similar"),
    ],
)
def test_weak_passwords_are_refused(world, weak, reason):
    form = {"oldpassword": PASSWORD, "password1": weak, "password2": weak}
    assert reason in words(browser_of(world.officer).post("/accounts/password/change/", form))


def test_changing_the_password_signs_other_browsers_out(world):
    here, elsewhere = browser_of(world.officer), browser_of(world.officer)
    here.post("/accounts/password/change/", {"oldpassword": PASSWORD, **NEW_PASSWORDS})
    assert here.get("/").status_code == 200
    assert elsewhere.get("/")["Location"].startswith("/accounts/login/")


def test_changing_the_password_leaves_tokens_working(world):
    api, form = api_of(world.officer), {"oldpassword": PASSWORD, **NEW_PASSWORDS}
    browser_of(world.officer).post("/accounts/password/change/", form)
    assert signs_in("officer", NEW_PASSWORD)
    assert api.get("/api/v1/filings/").status_code == 200


def test_a_reset_ends_every_token_and_sign_in(world):
    own, another_s = api_of(world.officer), api_of(world.viewer)
    here, elsewhere = browser_of(world.officer), browser_of(world.officer)
    ask_for_reset("officer@example.com")
    send_owed_links()
    assert here.post(here.get(mailed_path())["Location"], NEW_PASSWORDS).status_code == 302
    assert own.get("/api/v1/filings/").status_code == 401
    assert not is_signed_in(here)
    assert not is_signed_in(elsewhere)
    assert another_s.get("/api/v1/filings/").status_code == 200


def test_the_icon_needs_no_account(db):
    assert Client().get("/favicon.ico")["Location"] == "/static/icon.svg"
