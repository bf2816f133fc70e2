from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from knox.models import AuthToken

from filings.services.accounts.tokens import make_token
from tests.filings.accounts.helpers import words
from tests.world import browser_of

TOKENS = reverse("tokens")


def status_with(header):
    return Client().get("/api/v1/filings/", HTTP_AUTHORIZATION=header).status_code


def test_a_token_is_shown_once_and_stored_hashed(world):
    client = browser_of(world.preparer)
    made = client.post(TOKENS, {"name": "<b>Ledger</b>", "days": 30})
    token = made.context["made"]
    assert token in words(made)
    assert "no-store" in made["Cache-Control"]
    assert status_with(f"Bearer {token}") == 200
    later = client.get(TOKENS).content.decode()
    assert token not in later
    assert "&lt;b&gt;Ledger" in later
    assert token not in str(list(AuthToken.objects.values()))
    assert (AuthToken.objects.get().expiry - timezone.now()).days == 29


@pytest.mark.parametrize(("name", "days"), [("Ledger", 30), ("", 30), ("a\0b", 30), ("New", 9999)])
def test_a_repeated_or_bad_request_makes_no_token(world, name, days):
    make_token(world.preparer, "Ledger")
    assert (
        browser_of(world.preparer).post(TOKENS, {"name": name, "days": days}).context["form"].errors
    )
    assert AuthToken.objects.count() == 1


def test_only_its_owner_revokes_a_token(world):
    token = make_token(world.preparer, "Ledger")
    key = {"key": AuthToken.objects.get().token_key}
    browser_of(world.officer).post(reverse("revoke_token"), key)
    assert status_with(f"Bearer {token}") == 200
    browser_of(world.preparer).post(reverse("revoke_token"), key)
    assert status_with(f"Bearer {token}") == 401


def test_an_expired_token_is_neither_listed_nor_accepted(world):
    token = make_token(world.preparer, "Ledger")
    AuthToken.objects.update(expiry=timezone.now() - timedelta(seconds=1))
    assert "Ledger" not in words(browser_of(world.preparer).get(TOKENS))
    assert status_with(f"Bearer {token}") == 401


@pytest.mark.parametrize(
    "header",
    ["", "Bearer", "Bearer a b", "Bearer \xff\xfe", "Bearer a\0b", "Bearer \u20ac", "Basic YTpi"],
)
def test_a_malformed_header_is_401(db, header):
    assert status_with(header) == 401
