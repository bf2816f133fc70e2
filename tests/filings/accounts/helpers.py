"""Reading pages and mail, as the tests about people do."""

import html
import re
import time
from datetime import timedelta

from allauth.mfa.totp.internal import auth as totp
from django.core import mail
from django.test import Client
from django.utils import timezone

PASSWORD = "a test password"
NEW_PASSWORD = "plum orchard lantern"
NEW_PASSWORDS = {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD}


def words(response):
    return html.unescape(response.content.decode())


def mailed_path():
    return re.search(r"http://127.0.0.1:8000(/\S+)", mail.outbox[-1].body)[1]


def attempt(login, password=PASSWORD, client=None, **request):
    client = client or Client()
    return client.post("/accounts/login/", {"login": login, "password": password}, **request)


def signs_in(login, password=PASSWORD, **request):
    return attempt(login, password, **request).get("Location") == "/"


def choose_password(path):
    client = Client()
    return client.post(client.get(path)["Location"], NEW_PASSWORDS)


def current_code(secret):
    return totp.format_hotp_value(totp.hotp_value(secret, int(time.time()) // 30))


def give_second_factor(user):
    secret = totp.generate_totp_secret()
    totp.TOTP.activate(user, secret)
    return secret


def signed_in(login="officer", **request):
    """A browser that went through the sign-in page with a password."""
    client = Client(**request)
    attempt(login, client=client)
    return client


def is_signed_in(client):
    return client.get("/accounts/password/change/").status_code == 200


def confirm(client, then=""):
    return client.post("/accounts/reauthenticate/", {"password": PASSWORD, "next": then})


def enrol(client):
    """Sets up an authenticator app. Gives its secret, and the recovery codes."""
    confirm(client)
    path = "/accounts/second-factor/activate/"
    secret = client.get(path).context["form"].secret
    shown = client.post(path, {"code": current_code(secret)}, follow=True)
    return secret, shown.context["unused_codes"]


def with_code(code, login="officer"):
    client = signed_in(login)
    client.post("/accounts/second-factor/authenticate/", {"code": code})
    return client


def pass_time(monkeypatch, **length):
    """Moves the clocks of both the site and Django."""
    step, seconds, now = timedelta(**length), time.time, timezone.now
    monkeypatch.setattr(time, "time", lambda: seconds() + step.total_seconds())
    monkeypatch.setattr(timezone, "now", lambda: now() + step)
