import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.filings.accounts.helpers import (
    NEW_PASSWORDS,
    PASSWORD,
    attempt,
    confirm,
    is_signed_in,
    pass_time,
    signed_in,
    words,
)

LIST = "/accounts/sign-ins/"
FIREFOX = "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0"


@pytest.mark.parametrize("from_release_1", [False, True])
def test_nothing_makes_a_sign_in_last_longer_than_twelve_hours(world, monkeypatch, from_release_1):
    page = reverse("page", args=[world.filing().pk, "LR002"])
    client = signed_in()
    if from_release_1:
        session = client.session
        for newer in ("signed_in_at", "last_active_at"):
            session.pop(newer, None)
        session.save()
    pass_time(monkeypatch, hours=11, minutes=59)
    assert client.get(page, {"prior": "1"}).status_code == 200
    confirm(client)
    pass_time(monkeypatch, minutes=2)
    assert "You were signed out 12 hours after signing in" in words(client.get("/", follow=True))
    assert not is_signed_in(client)


def test_an_idle_sign_in_ends_and_polling_is_not_activity(world, settings, monkeypatch):
    settings.RBC_IDLE_MINUTES = 30
    state = reverse("state", args=[world.filing().pk])
    working, polling = signed_in(), signed_in()
    pass_time(monkeypatch, minutes=29)
    assert is_signed_in(working)
    assert polling.get(state).status_code == 200
    pass_time(monkeypatch, minutes=2)
    assert len(working.get(LIST).context["rows"]) == 1
    assert polling.get(state).status_code == 302
    assert "after 30 minutes without activity" in words(polling.get("/", follow=True))


@pytest.mark.parametrize("idle_minutes", [0, 30])
def test_activity_is_written_only_now_and_then(world, settings, monkeypatch, idle_minutes):
    settings.RBC_IDLE_MINUTES = idle_minutes
    client = signed_in()

    def writes():
        with CaptureQueriesContext(connection) as queries:
            assert is_signed_in(client)
        return any(re.match("INSERT|UPDATE|DELETE", query["sql"]) for query in queries)

    assert not writes()
    pass_time(monkeypatch, minutes=6)
    assert [writes(), writes()] == [True, False]


def test_a_form_sent_after_the_end_is_kept_on_the_page(world, monkeypatch):
    client = signed_in()
    pass_time(monkeypatch, hours=13)
    referrer = {"HTTP_REFERER": "http://testserver/somewhere/?a=1"}
    kept = client.post(reverse("tokens"), {"name": "<b>Long</b> words"}, **referrer)
    assert kept.status_code == 403
    assert b'name="name" value="&lt;b&gt;Long&lt;/b&gt; words"' in kept.content
    assert "?next=/somewhere/%3Fa%3D1" in words(kept)

    form = {"oldpassword": PASSWORD, **NEW_PASSWORDS}
    secret = words(client.post(reverse("account_change_password"), form, **referrer))
    assert "nothing was changed" in secret
    assert PASSWORD not in secret


def test_the_list_shows_one_s_own_sign_ins_and_no_session_key(world):
    here, there = signed_in(), signed_in(HTTP_USER_AGENT=FIREFOX, REMOTE_ADDR="192.0.2.7")
    signed_in("viewer", REMOTE_ADDR="192.0.2.8")
    page = words(here.get(LIST))
    assert all(text in page for text in ("Firefox on Windows", "192.0.2.7", "This browser"))
    for hidden in ("192.0.2.8", here.session.session_key, there.session.session_key):
        assert hidden not in page


def test_one_sign_in_is_ended_or_all_others_but_nobody_else_s(world):
    here, first, second, colleague = signed_in(), signed_in(), signed_in(), signed_in("viewer")

    def number(client):
        return next(row["number"] for row in client.get(LIST).context["rows"] if row["is_this"])

    for wrong in (number(colleague), number(here), "x", "9" * 30):
        assert "no such sign-in" in words(here.post(f"{LIST}end/", {"number": wrong}, follow=True))
    here.post(f"{LIST}end/", {"number": number(first)})
    assert [is_signed_in(one) for one in (here, first, second)] == [True, False, True]
    here.post(f"{LIST}end-others/")
    assert [is_signed_in(one) for one in (here, second, colleague)] == [True, False, True]


def test_signing_in_again_starts_the_clock_again(world, monkeypatch):
    client = Client()
    attempt("officer", client=client)
    pass_time(monkeypatch, hours=13)
    attempt("officer", client=client)
    assert is_signed_in(client)
