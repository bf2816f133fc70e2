import pytest
import requests
from allauth.socialaccount.models import SocialAccount, SocialToken
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.test import Client

from filings.models.mail import AccountLetter
from filings.services.accounts.identities import unlink_all
from tests.filings.accounts.helpers import (
    PASSWORD,
    attempt,
    current_code,
    give_second_factor,
    signs_in,
)
from tests.filings.single_sign_on.steps import (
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
from tests.world import browser_of


def test_it_is_invisible_until_it_is_set_up(world):
    browser = browser_of(world.officer)
    for route in ("", "link/", "unlink/", "start/", "callback/"):
        assert browser.get(HERE + route).status_code == 404
        assert browser.post(HERE + route).status_code == 404
    assert HERE not in Client().get("/accounts/login/").text
    assert HERE not in browser.get("/accounts/password/change/").text


def test_a_person_links_signs_in_and_unlinks(world, provider):
    assert "You can now sign in through State Login" in link(world.examiner, "s-1").text
    entered = enter("s-1", next="/queue/clocks/")
    assert (signed_in(entered), entered.url) == (world.examiner.pk, "/queue/clocks/")
    assert entered.client.session.get_expire_at_browser_close()
    assert trail("signed_in") == [("examiner", "By single sign-on.")]
    assert signs_in("examiner")

    browser_of(world.examiner).post(f"{HERE}unlink/")
    assert signed_in(enter("s-1")) is None
    assert trail("single_sign_on") == [
        ("examiner", f"Single sign-on was linked to the identity s-1 at {provider.issuer}."),
        ("examiner", "The link to single sign-on was removed."),
    ]
    assert AccountLetter.objects.filter(address="examiner@example.com").count() == 2


def test_an_address_takes_over_no_account_and_makes_none(world, provider):
    claims = {"email": world.officer.email, "email_verified": True, "groups": ["admin"]}
    requests.put(f"{provider.issuer}/users/officer", json=claims, timeout=30).raise_for_status()
    people = User.objects.count()
    for subject in ("officer", world.officer.email):
        page = enter(subject)
        assert (page.status_code, signed_in(page)) == (403, None)
        assert "sign in with its password" in page.text
    assert (User.objects.count(), SocialAccount.objects.count()) == (people, 0)
    unknown = ("", "Single sign-on: No account is linked to that identity.")
    assert trail("sign_in_failed") == [unknown] * 2


@pytest.mark.parametrize("route", ["link/", "unlink/"])
def test_a_change_waits_for_a_confirmation(world, provider, route):
    if route == "unlink/":
        link(world.officer, "s-1")
    browser, before = browser_of(world.officer, confirmed=False), SocialAccount.objects.count()
    asked = browser.post(HERE + route)
    assert "reauthenticate" in asked.url
    assert SocialAccount.objects.count() == before
    resumed = browser.post(asked.url, {"password": PASSWORD})
    if route == "link/":
        assert "prompt=login" in onward(resumed)
        browser.get(way_back(resumed, "s-1"))
    assert SocialAccount.objects.count() == 1 - before


def test_the_public_start_cannot_be_made_to_link(world, provider):
    browser = browser_of(world.officer, confirmed=False)
    page = browser.post(f"{HERE}start/?process=connect&scope=email", {"process": "connect"})
    assert "&scope=openid&" in onward(page)
    assert browser.get(way_back(page, "s-1")).status_code == 403
    assert not SocialAccount.objects.exists()


def test_an_identity_has_one_account_and_an_account_one_identity(world, provider):
    browser = browser_of(world.officer)
    begun_earlier = browser.post(f"{HERE}link/")
    link(world.officer, "s-1")
    assert "linked to another account" in link(world.viewer, "s-1").text
    assert "linked already" in browser.get(way_back(begun_earlier, "s-2"), follow=True).text
    assert "linked already" in browser.post(f"{HERE}link/", follow=True).text
    assert list(SocialAccount.objects.values_list("user", "uid")) == [(world.officer.pk, "s-1")]
    assert [detail[:19] for _, detail in trail("single_sign_on")[1:]] == ["A link was refused."] * 2


def test_another_issuers_subject_is_another_person(world, provider, settings):
    link(world.officer, "s-1")
    with identity_provider() as other:
        use(other, settings)
        assert signed_in(enter("s-1")) is None
        link(world.officer, "s-2")
        assert signed_in(enter("s-2")) == world.officer.pk
    assert SocialAccount.objects.count() == 1


def test_a_deactivated_account_is_refused(world, provider):
    link(world.officer, "s-1")
    User.objects.filter(pk=world.officer.pk).update(is_active=False)
    page = enter("s-1")
    assert (page.status_code, signed_in(page)) == (403, None)
    assert trail("sign_in_failed") == [("officer", "Single sign-on: Account deactivated.")]


@pytest.mark.parametrize("required", [False, True])
def test_the_second_factor_is_still_asked_and_no_token_is_kept(world, provider, settings, required):
    settings.RBC_OIDC_REQUIRED = required
    issued = []
    provider.alter[TOKEN] = lambda reply: (issued.append(reply), reply)[1]
    link(world.officer, "s-1")
    secret = give_second_factor(world.officer)
    asked = enter("s-1")
    assert (signed_in(asked), asked.url) == (None, "/accounts/second-factor/authenticate/")
    kept = str([one.get_decoded() for one in Session.objects.all()])
    entered = asked.client.post(asked.url, {"code": current_code(secret)})
    assert signed_in(entered) == world.officer.pk
    kept += str([one.get_decoded() for one in Session.objects.all()])
    for name in ("access_token", "id_token", "refresh_token"):
        assert issued[-1][name] not in kept
    assert provider.variables["RBC_OIDC_CLIENT_SECRET"] not in kept
    assert (SocialAccount.objects.get().extra_data, SocialToken.objects.count()) == ({}, 0)
    assert "/userinfo" not in provider.calls


def test_where_it_is_required_a_linked_person_has_no_other_way_in(world, provider, settings):
    settings.RBC_OIDC_REQUIRED = True
    here, elsewhere = browser_of(world.officer), browser_of(world.officer)
    link(world.officer, "s-1", here)
    assert elsewhere.get(HERE).url.startswith("/accounts/login/")

    refused = attempt("officer")
    assert (refused.status_code, signed_in(refused)) == (403, None)
    assert "Continue with State Login" in refused.text
    assert trail("sign_in_failed") == [("officer", "This account must use single sign-on.")]
    assert "only an administrator" in here.post(f"{HERE}unlink/", follow=True).text
    assert signed_in(enter("s-1")) == world.officer.pk
    assert signs_in("viewer")

    assert (unlink_all(world.officer), unlink_all(world.officer)) == (1, 0)
    assert signs_in("officer")
