"""What a browser does between the site and the provider."""

import html
import re

import requests
from django.contrib.auth import SESSION_KEY
from django.test import Client

from filings.models.audit import AuditEvent
from tests.world import browser_of

HERE = "/accounts/single-sign-on/"
DISCOVERY, TOKEN = "/.well-known/openid-configuration", "/oauth2/token"


def use(provider, settings):
    for name, value in provider.variables.items():
        setattr(settings, name, value)


def onward(page):
    return html.unescape(re.search(r'id="onward" href="([^"]+)"', page.text)[1])


def way_back(page, subject):
    """Signs in at the provider. Gives the address that it sends the browser to."""
    answer = requests.post(onward(page), {"sub": subject}, allow_redirects=False, timeout=30)
    return answer.headers["Location"].removeprefix("http://127.0.0.1:8000")


def link(user, subject, browser=None):
    browser = browser or browser_of(user)
    return browser.get(way_back(browser.post(f"{HERE}link/"), subject), follow=True)


def enter(subject, **form):
    browser = Client()
    return browser.get(way_back(browser.post(f"{HERE}start/", form), subject))


def signed_in(response):
    key = response.client.session.get(SESSION_KEY)
    return int(key) if key else None


def trail(kind):
    events = AuditEvent.objects.filter(kind=kind).order_by("pk")
    return list(events.values_list("person", "detail"))
