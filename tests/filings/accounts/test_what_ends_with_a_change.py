"""A way into an account must not outlive the change that was meant to close it."""

import re

import pytest
from django.contrib.auth.models import User
from django.core import mail
from django.test import Client
from django.urls import reverse

from filings.models.accounts import AccountRequest
from filings.models.mail import AccountLetter
from filings.services.accounts import recovery, users
from filings.tasks.accounts import sweep
from tests.filings.accounts.helpers import (
    NEW_PASSWORD,
    NEW_PASSWORDS,
    choose_password,
    confirm,
    current_code,
    enrol,
    give_second_factor,
    is_signed_in,
    signed_in,
    signs_in,
    words,
)
from tests.filings.accounts.test_security_keys import HERE, PASSKEY, Key
from tests.filings.single_sign_on import steps
from tests.filings.single_sign_on.conftest import provider, running_provider  # noqa: F401
from tests.world import api_of, browser_of


def reset_link(address):
    Client().post(reverse("account_reset_password"), {"email": address})
    sweep()
    letters = " ".join(letter.body for letter in mail.outbox if letter.to == [address])
    return re.findall(r"(/accounts/password/reset/key/\S+)", letters)[-1]


def test_a_link_sets_no_password_if_the_address_moves_while_it_is_hashed(world, monkeypatch):
    jane, _ = users.enrol("admin.home@example.com", "Jane", "Doe", "officer", world.company, None)
    client, hash_password = Client(), User.set_password
    form = client.get(reset_link(jane.email))["Location"]

    def slowly(user, password):
        hash_password(user, password)
        recovery.edit_details(world.admin, jane, "jane@insurer.example", "Jane", "Doe")

    with monkeypatch.context() as patched:
        patched.setattr(User, "set_password", slowly)
        assert "this password was not set" in words(client.post(form, NEW_PASSWORDS, follow=True))
    assert not signs_in("jane@insurer.example", NEW_PASSWORD)


@pytest.mark.usefixtures("provider")
@pytest.mark.parametrize("required", [False, True])
def test_a_reset_ends_a_link_to_the_provider_or_says_how_to(world, settings, required):
    settings.RBC_OIDC_REQUIRED = required
    steps.link(world.officer, "stranger")
    choose_password(reset_link(world.officer.email))
    assert (steps.signed_in(steps.enter("stranger")) is not None) == required
    assert AccountLetter.objects.filter(news__contains="If you did not link").exists() == required


@pytest.mark.usefixtures("provider")
def test_a_sign_in_that_waits_for_its_code_ends_with_the_others(world, settings):
    settings.RBC_OIDC_REQUIRED = True
    secret = give_second_factor(world.officer)
    waiting = signed_in()
    steps.link(world.officer, "me")
    waiting.post(reverse("mfa_authenticate"), {"code": current_code(secret)})
    assert not is_signed_in(waiting)


def test_a_passkey_opens_a_restored_account_only_once_it_has_a_password(world):
    own, key = signed_in(**HERE), Key()
    confirm(own)
    key.add(own)
    for active in (False, True):
        users.set_active(world.admin, world.officer, active)
    early, later = Client(**HERE), Client(**HERE)
    assert key.use(early, PASSKEY)["Location"] == reverse("account_reset_password")
    assert early.get("/").status_code == 302
    choose_password(reset_link(world.officer.email))
    key.use(later, PASSKEY)
    assert is_signed_in(later)


def test_someone_with_no_password_to_change_is_offered_a_link(world):
    world.officer.set_unusable_password()
    world.officer.save()
    page = browser_of(world.officer).get(reverse("account_change_password"), follow=True)
    assert page.redirect_chain[-1][0] == reverse("account_reset_password")


def test_a_new_phone_ends_only_the_tokens_made_while_there_was_no_factor(world):
    client = signed_in()
    enrol(client)
    before = api_of(world.officer)
    client.post(reverse("mfa_deactivate_totp"))
    meanwhile = api_of(world.officer)
    enrol(client)
    assert [api.get("/api/v1/filings/").status_code for api in (before, meanwhile)] == [200, 401]


def test_an_officer_does_not_learn_that_an_invited_address_was_deactivated(world):
    officer, people = browser_of(world.officer), reverse("company_people", args=["01234"])
    officer.post(people, {"email": world.outsider.email, "role": "viewer"})
    trail = words(officer.get("/audit/export.csv?kind=invitation"))
    users.set_active(world.admin, world.outsider, False)
    assert words(officer.get("/audit/export.csv?kind=invitation")) == trail
    officer.get(people)  # with the message that the invitation was sent
    assert world.outsider.email in words(officer.get(people))


def test_the_owner_is_told_when_a_request_ends_with_its_author(world):
    second = world.user("second", is_staff=True)
    recovery.edit_details(second, world.officer, "new@example.com", "", "")
    users.set_active(world.admin, second, False)
    assert not AccountRequest.objects.exists()
    assert (
        "ended with their account" in AccountLetter.objects.filter(user=world.officer).last().news
    )


@pytest.mark.parametrize("page", ["account_login", "account_reset_password"])
def test_a_next_that_is_no_address_is_ignored(db, page):
    assert Client().get(f"{reverse(page)}?next=//[").status_code == 200


@pytest.mark.parametrize("credential", ["9" * 5000, "[" * 100_000], ids=["number", "nesting"])
def test_an_outsize_answer_from_a_key_is_refused(world, credential):
    own = signed_in(**HERE)
    confirm(own)
    for client, path in ((Client(**HERE), PASSKEY), (own, reverse("mfa_add_webauthn"))):
        assert "not accepted" in words(client.post(path, {"credential": credential}, follow=True))
