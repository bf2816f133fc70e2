import pytest
from allauth.mfa.models import Authenticator
from django.test import Client
from django.urls import reverse

from tests.filings.accounts.helpers import (
    attempt,
    confirm,
    current_code,
    enrol,
    give_second_factor,
    is_signed_in,
    signed_in,
    signs_in,
    with_code,
    words,
)
from tests.world import api_of, browser_of

ACTIVATE, CODE = reverse("mfa_activate_totp"), reverse("mfa_authenticate")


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
    _, codes = enrol(browser_of(world.officer))
    assert len(codes) == 10
    assert enter({"code": codes[0]})
    assert not enter({"code": codes[0]})


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("mfa_index", "You have 10 left"),
        ("mfa_generate_recovery_codes", "Make new recovery codes?"),
        ("mfa_deactivate_totp", "Remove your authenticator app?"),
        ("mfa_reauthenticate", "Enter the code from your authenticator app"),
    ],
)
def test_its_pages(world, name, heading):
    client = browser_of(world.officer)
    enrol(client)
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

    enrol(client)
    assert client.get(filing.get_absolute_url()).status_code == 200
    assert api_of(world.officer).get("/api/v1/filings/").status_code == 200

    client.post(reverse("mfa_deactivate_totp"))
    assert client.get("/")["Location"] == ACTIVATE


def test_an_administrator_resets_anyone_s_but_their_own(world):
    give_second_factor(world.officer)
    give_second_factor(world.admin)
    for user in (world.officer, world.admin):
        browser_of(world.admin).post(reverse("admin_user_second_factor", args=[user.pk]))
    assert signs_in("officer")
    assert not signs_in("admin")


@pytest.mark.parametrize("required", [True, False])
def test_a_password_only_sign_in_gains_nothing_when_its_owner_enrols(world, settings, required):
    draft = world.filing().get_absolute_url()
    settings.RBC_REQUIRE_MFA = required
    earlier, owner = signed_in(), signed_in()
    enrol(owner)
    assert earlier.get(draft).status_code == 302
    assert not is_signed_in(earlier)
    assert owner.get(draft).status_code == 200


@pytest.mark.parametrize("required", [True, False])
def test_one_that_outlived_an_enrolment_ends_at_its_next_request(world, settings, required):
    settings.RBC_REQUIRE_MFA = required
    earlier = signed_in()
    give_second_factor(world.officer)
    assert "did not use the account's second factor" in words(earlier.get("/", follow=True))
    assert not is_signed_in(earlier)


def test_a_copy_of_the_enrolling_browser_s_cookie_gains_nothing(world):
    owner, copy = signed_in(), Client()
    copy.cookies["sessionid"] = owner.cookies["sessionid"].value
    assert is_signed_in(copy)
    enrol(owner)
    assert not is_signed_in(copy)


@pytest.mark.parametrize("required", [True, False])
def test_a_token_made_before_enrolment_never_comes_alive(world, settings, required):
    settings.RBC_REQUIRE_MFA = required
    own, another_s = api_of(world.officer), api_of(world.viewer)
    give_second_factor(world.viewer)
    enrol(signed_in())
    assert own.get("/api/v1/filings/").status_code == 401
    assert another_s.get("/api/v1/filings/").status_code == 200


@pytest.mark.parametrize(
    "page", ["codes/", "codes/download/", "codes/new/", "deactivate/", "keys/add/"]
)
def test_a_password_does_not_open_what_changes_second_factors(world, page):
    _, codes = enrol(signed_in())
    client, path = with_code(codes[0]), f"/accounts/second-factor/{page}"
    confirm(client)
    before = list(Authenticator.objects.values())
    for asked in (client.get(path), client.post(path)):
        assert asked.get("Location", "").startswith(reverse("mfa_reauthenticate"))
    assert list(Authenticator.objects.values()) == before
    assert "Use your password" not in words(client.get(asked["Location"]))

    client.post(reverse("mfa_reauthenticate"), {"code": codes[1]})
    assert client.get(path).status_code == (403 if "download" in page else 200)


def test_recovery_codes_are_shown_once(world):
    client = signed_in()
    _, codes = enrol(client)
    assert codes[0] not in words(client.get(reverse("mfa_view_recovery_codes")))
    assert codes[0] not in words(client.get(reverse("mfa_download_recovery_codes")))

    shown = client.post(reverse("mfa_generate_recovery_codes"), follow=True)
    assert shown.context["unused_codes"][0] in words(shown)
    assert not is_signed_in(with_code(codes[0]))
    assert is_signed_in(with_code(shown.context["unused_codes"][0]))
    assert "You have 9 left" in words(client.get(reverse("mfa_index")))


def test_removing_a_factor_ends_the_other_sign_ins(world):
    owner = signed_in()
    finder = with_code(enrol(owner)[1][0])
    assert is_signed_in(finder)
    owner.post(reverse("mfa_deactivate_totp"))
    assert is_signed_in(owner)
    assert not is_signed_in(finder)
