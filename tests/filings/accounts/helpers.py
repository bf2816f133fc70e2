"""Reading pages and mail, as the tests about people do."""

import html
import re
import time

from allauth.mfa.totp.internal import auth as totp
from django.core import mail
from django.test import Client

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
