import time

import pytest
from allauth.account.authentication import AUTHENTICATION_METHODS_SESSION_KEY
from django.contrib import messages
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpResponse
from django.template import RequestContext, Template
from django.urls import include, path

from calculations import InputError
from filings.views.accounts.confirming import confirmed, confirmed_first
from tests.filings.accounts.helpers import confirm, current_code, pass_time, signed_in, words
from tests.world import browser_of

FORM = {"HTTP_REFERER": "http://testserver/form/"}
done = []


def act(request):
    if "refuse" in request.POST:
        raise InputError.at("name", "That will not do.", "invalid")
    if request.method == "POST":
        done.append((request.get_full_path(), dict(request.POST.lists())))
    return HttpResponse(Template('{% extends "base.html" %}').render(RequestContext(request)))


urlpatterns = [
    path("act/", confirmed(act)),
    path("first/", confirmed_first(act)),
    path("form/", act),
    path("", include("rbcsite.urls")),
]
pytestmark = pytest.mark.urls(__name__)


@pytest.fixture
def client(world):
    done.clear()
    return signed_in()


def told(response):
    return " ".join(map(str, messages.get_messages(response.wsgi_request)))


def test_a_post_waits_and_then_goes_ahead_once_and_whole(client):
    assert client.get("/act/").status_code == 200
    asked = client.post("/act/?a=1", {"roles": ["x", "é&y"], "csrfmiddlewaretoken": "T0KEN"})
    assert asked["Location"] == "/accounts/reauthenticate/?next=%2Fact%2F%3Fa%3D1"
    stored = str(dict(client.session))
    assert "T0KEN" not in stored
    assert client.session.session_key not in stored
    client.post(asked["Location"], {"password": "wrong"})
    assert done == []

    assert 'data-address="/act/?a=1"' in words(confirm(client, "/act/?a=1"))
    confirm(client, "/act/?a=1")
    assert done == [("/act/?a=1", {"roles": ["x", "é&y"]})]


@pytest.mark.parametrize("field", ["file", "password1"])
def test_a_file_or_a_secret_is_not_kept_and_the_user_is_told(client, field):
    value = SimpleUploadedFile("a.csv", b"telltale") if field == "file" else "telltale"
    asked = client.post("/act/", {field: value, "name": "A"}, **FORM)
    assert "telltale" not in str(dict(client.session))
    assert "Nothing was done yet" in words(client.get(asked["Location"]))
    assert "Send the form again" in told(confirm(client, "/form/"))
    assert done == []


@pytest.mark.parametrize("why", ["for something else", "too late"])
def test_a_post_that_was_left_waiting_does_not_go_ahead(client, monkeypatch, why):
    client.post("/act/", {"name": "A"}, **FORM)
    if why == "too late":
        pass_time(monkeypatch, minutes=11)
        assert "nothing was done" in told(confirm(client, "/act/"))
    else:
        assert "was not sent" in told(confirm(client, "/form/"))
    confirm(client, "/act/")
    assert done == []


def test_a_refusal_after_confirming_goes_back_to_the_form(client):
    client.post("/act/", {"refuse": "1"}, **FORM)
    refused = confirm(client, "/act/")
    assert refused["Location"] == "/form/"
    assert "That will not do" in told(refused)


def test_a_page_may_ask_first_and_a_confirmation_lasts_five_minutes(client, monkeypatch):
    assert client.get("/first/").status_code == 302
    confirm(client)
    assert client.get("/first/").status_code == 200
    pass_time(monkeypatch, minutes=6)
    assert client.get("/first/").status_code == 302


def test_someone_with_only_single_sign_on_confirms_by_a_fresh_sign_in(world, monkeypatch):
    world.officer.set_unusable_password()
    world.officer.save()
    fresh, stale = browser_of(world.officer), browser_of(world.officer)
    for client, age in ((fresh, 0), (stale, 400)):
        session = client.session
        proof = {"method": "socialaccount", "at": time.time() - age}
        session[AUTHENTICATION_METHODS_SESSION_KEY] = [proof]
        session.save()
    assert "sign in again" in words(stale.post("/act/"))
    page = "/accounts/second-factor/activate/"
    code = current_code(fresh.get(page).context["form"].secret)
    assert len(fresh.post(page, {"code": code}, follow=True).context["unused_codes"]) == 10
