import socket

import jwt
import pytest
from django.test import Client

from tests.filings.single_sign_on.steps import (
    DISCOVERY,
    HERE,
    TOKEN,
    enter,
    link,
    onward,
    signed_in,
    trail,
    use,
    way_back,
)
from tests.identity_provider import identity_provider

UNUSABLE = [("", "Single sign-on: The provider's answer could not be used.")]


def test_only_a_post_from_the_site_starts_it(db, provider):
    assert Client().get(f"{HERE}start/").status_code == 405
    assert Client(enforce_csrf_checks=True).post(f"{HERE}start/").status_code == 403
    assert provider.calls == []


def test_starts_are_limited(db, provider, settings):
    settings.ACCOUNT_RATE_LIMITS = {**settings.ACCOUNT_RATE_LIMITS, "single_sign_on": "1/h/ip"}
    assert [Client().post(f"{HERE}start/").status_code for _ in range(2)] == [200, 429]


def test_the_way_back_works_once_and_only_in_its_own_browser(world, provider):
    link(world.officer, "s-1")
    browser = Client()
    back = way_back(browser.post(f"{HERE}start/", {"next": "https://elsewhere.invalid/"}), "s-1")
    for path in (back, f"{HERE}callback/", f"{HERE}callback/?state=%00&code=x"):
        stranger = Client().get(path)
        assert (stranger.status_code, signed_in(stranger)) == (400, None)
    assert browser.get(back).url == "/"
    assert browser.get(back).status_code == 400


def test_a_refusal_at_the_provider_is_told_in_the_sites_own_words(db, provider):
    browser = Client()
    back = way_back(browser.post(f"{HERE}start/"), "s-1")
    page = browser.get(f"{back}&error=access_denied&error_description=telltale")
    assert (page.status_code, "telltale" in page.text) == (403, False)
    assert trail("sign_in_failed") == [("", "Single sign-on: The provider did not sign you in.")]


@pytest.mark.parametrize(
    "claims",
    [
        {"iss": "https://elsewhere.invalid"},
        {"aud": "another client"},
        {"azp": "another client"},
        {"nonce": "another sign-in"},
        {"nonce": None},
        {"exp": 1},
        {"exp": None},
        {"sub": None},
        {"sub": 7},
        {"sub": "s-1\0"},
        {"sub": "s" * 192},
    ],
)
def test_an_id_token_that_is_not_for_this_sign_in_is_refused(world, provider, claims):
    def change(reply):
        made = jwt.decode(reply["id_token"], options={"verify_signature": False}) | claims
        made = {name: value for name, value in made.items() if value is not None}
        return reply | {"id_token": jwt.encode(made, "k" * 32)}

    link(world.officer, "s-1")
    provider.alter[TOKEN] = change
    page = enter("s-1")
    assert (page.status_code, signed_in(page)) == (502, None)
    assert trail("sign_in_failed") == UNUSABLE


@pytest.mark.parametrize("reply", [{"access_token": "telltale"}, {"x": "telltale"}, [1], "<p>"])
def test_a_reply_without_an_id_token_is_refused_and_not_logged(db, provider, reply, caplog):
    provider.alter[TOKEN] = lambda _: reply
    assert enter("s-1").status_code == 502
    assert "identity provider's answer" in caplog.text
    assert "telltale" not in caplog.text


def test_a_wrong_client_secret_is_named_in_the_log(db, provider, settings, caplog):
    settings.RBC_OIDC_CLIENT_SECRET = "mistyped"
    assert enter("s-1").status_code == 502
    assert "Check RBC_OIDC_CLIENT_ID and RBC_OIDC_CLIENT_SECRET" in caplog.text


@pytest.mark.parametrize(
    "change",
    [
        lambda found: found | {"issuer": "https://elsewhere.invalid"},
        lambda found: found | {"authorization_endpoint": "javascript:alert(1)"},
        lambda found: found | {"token_endpoint": None},
        lambda found: {},
        lambda found: [],
        lambda found: "<html>",
    ],
)
def test_a_faulty_description_sends_nobody_anywhere(db, provider, change):
    provider.alter[DISCOVERY] = change
    assert Client().post(f"{HERE}start/").status_code == 502
    assert trail("sign_in_failed") == UNUSABLE


def test_an_endpoint_keeps_its_own_query(db, provider):
    endpoint = f"{provider.issuer}/oauth2/authorize?p=staff"
    provider.alter[DISCOVERY] = lambda found: found | {"authorization_endpoint": endpoint}
    assert onward(Client().post(f"{HERE}start/")).startswith(f"{endpoint}&client_id=")


def test_a_provider_that_goes_down_gets_a_plain_page(db, settings):
    browser = Client()
    with identity_provider() as brief:
        use(brief, settings)
        back = way_back(browser.post(f"{HERE}start/"), "s-1")
    for page in (browser.get(back), browser.post(f"{HERE}start/")):
        assert page.status_code == 503
        assert "The provider is not answering" in page.text


def test_a_provider_that_never_answers_is_given_up(db, provider, settings):
    settings.SOCIALACCOUNT_REQUESTS_TIMEOUT = 0.1
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.RBC_OIDC_ISSUER = f"http://127.0.0.1:{silent.getsockname()[1]}"
        assert Client().post(f"{HERE}start/").status_code == 503
