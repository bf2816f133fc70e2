import pytest
from django.test import Client
from django.urls import reverse

from tests.filings.accounts.helpers import (
    PASSWORD,
    attempt,
    current_code,
    give_second_factor,
    signs_in,
    words,
)
from tests.world import api_of, browser_of

ACTIVATE, CODE = reverse("mfa_activate_totp"), reverse("mfa_authenticate")


def set_up(client):
    """Gives the recovery codes."""
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    secret = client.get(ACTIVATE).context["form"].secret
    return client.post(ACTIVATE, {"code": current_code(secret)}, follow=True).context[
        "unused_codes"
    ]


def enter(code):
    client = Client()
    assert attempt("officer", client=client)["Location"] == CODE
    client.post(CODE, code)
    return client.get("/").status_code == 200


def test_a_password_alone_is_not_enough(world):
    code = current_code(give_second_factor(world.officer))
    assert not enter({"code": "wrong"})
    assert not enter({})
    assert enter({"code": code})
    assert not enter({"code": code})


def test_a_recovery_code_works_once(world):
    codes = set_up(browser_of(world.officer))
    assert len(codes) == 10
    assert enter({"code": codes[0]})
    assert not enter({"code": codes[0]})


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("mfa_index", "You have 10 left"),
        ("mfa_generate_recovery_codes", "Make new recovery codes?"),
        ("mfa_deactivate_totp", "Remove your second factor?"),
        ("mfa_reauthenticate", "Enter the code from your authenticator app"),
    ],
)
def test_its_pages(world, name, heading):
    client = browser_of(world.officer)
    set_up(client)
    assert heading in words(client.get(reverse(name)))


def test_when_required_nothing_works_until_it_is_set_up(world, settings):
    filing = world.filing()
    settings.RBC_REQUIRE_MFA = True
    client, api = browser_of(world.officer), api_of(world.officer)
    for path in ("/", filing.get_absolute_url(), reverse("tokens")):
        assert client.get(path)["Location"] == client.post(path)["Location"] == ACTIVATE
    refused = api.get("/api/v1/filings/")
    assert refused.status_code == 401
    assert refused.json()["errors"][0]["code"] == "second_factor_required"

    set_up(client)
    assert client.get(filing.get_absolute_url()).status_code == 200
    assert api.get("/api/v1/filings/").status_code == 200

    client.post(reverse("mfa_deactivate_totp"))
    assert client.get("/")["Location"] == ACTIVATE


def test_an_administrator_resets_anyone_s_but_their_own(world):
    give_second_factor(world.officer)
    give_second_factor(world.admin)
    for user in (world.officer, world.admin):
        browser_of(world.admin).post(reverse("admin_user_second_factor", args=[user.pk]))
    assert signs_in("officer")
    assert not signs_in("admin")
