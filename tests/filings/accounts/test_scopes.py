import re

import pytest
from django.urls import reverse
from rest_framework.test import APIClient

from filings.services.accounts.tokens import make_token
from tests.filings.accounts.helpers import words
from tests.world import SMALL_FILING, api_of, browser_of


def client_with(token):
    client = APIClient()
    client.default_format = "json"
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {token}")
    return client


def made_on_the_page(user, scopes):
    form = {"name": "Ledger", "days": 7, "scopes": scopes}
    return browser_of(user).post(reverse("tokens"), form)


def sign(client, filing):
    signature = {"revision": filing.revision, "attest": True}
    return client.post(f"/api/v1/filings/{filing.pk}/submit/", signature)


def lacks_scope(response):
    return response.status_code == 403 and b"insufficient_scope" in response.content


@pytest.mark.parametrize("scopes", [[], ["write"], ["sign"], ["write", "sign"]])
def test_a_token_does_only_what_was_chosen(world, scopes):
    filing, page = world.filing(SMALL_FILING), made_on_the_page(world.officer, scopes)
    client, url = client_with(page.context["made"]), f"/api/v1/filings/{filing.pk}/"
    assert client.get(url).status_code == 200
    assert client.post("/api/v1/calculate/", {"edition": "life-2025"}).status_code == 200
    written = client.patch(f"{url}values/", {"values": SMALL_FILING})
    assert sign(client, filing).status_code == (200 if "sign" in scopes else 403)
    assert written.status_code == (200 if "write" in scopes else 403)
    listed = re.findall(r'class="badge[^"]*">(Read|Write|Sign)<', words(page))
    assert listed == [scope.title() for scope in ("read", *scopes)]


@pytest.mark.parametrize("named", [True, False])
def test_a_token_without_scopes_keeps_every_power(world, named):
    client = client_with(make_token(world.officer, "Old", 7)) if named else api_of(world.officer)
    filing = world.filing(SMALL_FILING)
    assert client.patch(f"/api/v1/filings/{filing.pk}/values/", {"values": {}}).status_code == 200
    assert sign(client, filing).status_code == 200


@pytest.mark.parametrize("scopes", [[], ["everything"], "read"])
def test_no_scope_or_an_unknown_one_makes_no_token(world, scopes):
    with pytest.raises(ValueError, match="scopes"):
        make_token(world.officer, "Ledger", 7, scopes)


def test_the_page_refuses_an_unknown_scope(world):
    assert made_on_the_page(world.officer, ["everything"]).context["made"] is None


def test_every_route_needs_the_scope_that_the_schema_gives(world):
    paths = APIClient().get("/api/v1/schema/", {"format": "json"}, HTTP_ACCEPT="application/json")
    scopes, needed = {"read", "write", "sign"}, {}
    without = {s: client_with(make_token(world.officer, s, 7, scopes - {s})) for s in scopes}
    for path, operations in paths.json()["paths"].items():
        for method, operation in operations.items():
            scope = needed[method, path] = operation["x-scope"]
            url = re.sub(r"\{\w+\}", "1", path)
            assert lacks_scope(getattr(without[scope], method)(url)), (method, path)
    unusual = {key: s for key, s in needed.items() if s != ("read" if key[0] == "get" else "write")}
    assert unusual == {
        ("post", "/api/v1/calculate/"): "read",
        ("post", "/api/v1/reconcile/"): "read",
        ("post", "/api/v1/filings/{filing_id}/submit/"): "sign",
    }
    assert {path for _, path in needed} >= {"/api/v1/filings/", "/api/v1/queue/"}
