"""The second person whom a new address or a reset needs: owner, administrator or operator."""

import io

import pytest
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.contrib.auth.models import User
from django.core import mail
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from filings.models.accounts import AccountRequest
from filings.models.audit import AuditEvent
from filings.models.mail import AccountLetter, OwedPasswordLink
from filings.services.accounts.mail import owe_password_link, send_owed_links
from filings.services.accounts.users import change_details
from tests.filings.accounts.helpers import (
    NEW_PASSWORD,
    choose_password,
    give_second_factor,
    mailed_path,
    signs_in,
    words,
)
from tests.world import api_of, browser_of

OLD, NEW = "officer@example.com", "moved@example.com"


def post(user, route, person, **form):
    return browser_of(user).post(reverse(route, args=[person.pk]), form, follow=True)


def address_of(user):
    return User.objects.get(pk=user.pk).email


def approve(user, person):
    return post(user, "admin_user_approve", person, request=AccountRequest.objects.get().pk)


@pytest.fixture
def command(db, monkeypatch):
    monkeypatch.setattr("rbcsite.local_data.prepare", lambda: None)
    return lambda *arguments: call_command(*arguments, stdout=io.StringIO())


@pytest.fixture
def second(world, command):
    """Another administrator. The operator has appointed both."""
    other = world.user("second", is_staff=True)
    for one in (world.admin, other):
        command("create_administrator", one.email)
    return other


def test_the_owner_confirms_a_new_address_signed_in(world):
    post(world.admin, "admin_user", world.officer, email=NEW, first_name="Jane")
    path = mailed_path()
    assert mail.outbox[-1].to == [NEW]
    assert path.split("/")[3] not in str(list(AccountRequest.objects.values()))
    assert browser_of(world.admin).post(path).status_code == 404
    assert "reauthenticate" in browser_of(world.officer, confirmed=False).post(path)["Location"]
    owner = browser_of(world.officer)
    assert NEW in words(owner.get(path))
    assert address_of(world.officer) == OLD

    assert "Sign in with it" in words(owner.post(path, follow=True))
    assert signs_in(NEW)
    assert User.objects.get(email=NEW).first_name == "Jane"
    assert browser_of(world.officer).post(path).status_code == 404
    told = AccountLetter.objects.filter(news__contains=f"from {OLD} to {NEW}")
    assert {letter.address for letter in told} == {OLD, NEW}


@pytest.mark.parametrize("how", ["expired", "cancelled", "replaced", "deactivated", "taken"])
def test_a_request_lapses(world, how):
    post(world.admin, "admin_user", world.officer, email=NEW)
    path = mailed_path()
    if how == "expired":
        AccountRequest.objects.update(expires_at=timezone.now())
    elif how == "cancelled":
        post(
            world.admin, "admin_user_cancel", world.officer, request=AccountRequest.objects.get().pk
        )
    elif how == "replaced":
        post(world.admin, "admin_user", world.officer, email="third@example.com")
    elif how == "deactivated":
        for route in ("admin_user_deactivate", "admin_user_restore"):
            post(world.admin, route, world.officer)
    else:
        world.user("moved")
    browser_of(User.objects.get(pk=world.officer.pk)).post(path)
    assert address_of(world.officer) == OLD


def test_mail_that_fails_changes_nothing(world, monkeypatch):
    monkeypatch.setattr("filings.services.accounts.mail.send", lambda *arguments: False)
    page = post(world.admin, "admin_user", world.officer, email=NEW, first_name="Jane")
    assert "could not be sent" in words(page)
    assert not AccountRequest.objects.exists()
    assert User.objects.get(email=OLD).first_name == ""


def test_a_typo_in_an_unused_account_is_mended_at_once(world):
    form = {"email": "nwe@example.com", "role": "viewer", "company": "01234"}
    browser_of(world.admin).post(reverse("admin_users_add"), form)
    send_owed_links()
    stray = mailed_path()
    post(world.admin, "admin_user", User.objects.get(email=form["email"]), email=NEW)
    assert "no longer works" in words(browser_of(world.viewer).get(stray, follow=True))
    assert AccountLetter.objects.filter(address=OLD, news__contains=f"to {NEW}").exists()
    send_owed_links()
    choose_password(mailed_path())
    assert signs_in(NEW, NEW_PASSWORD)


def test_a_second_appointed_administrator_approves(world, second):
    post(world.admin, "admin_user", world.officer, email=NEW)
    assert NEW in words(browser_of(second).get(reverse("administration")))
    assert "cannot approve your own" in words(approve(world.admin, world.officer))
    assert approve(world.preparer, world.officer).status_code == 403
    assert address_of(world.officer) == OLD
    approve(second, world.officer)
    assert address_of(world.officer) == NEW
    assert AuditEvent.objects.filter(actor="second", detail__contains="approved by second").exists()


def test_an_approval_is_of_the_request_that_was_shown(world, second):
    post(world.admin, "admin_user", world.officer, email=NEW)
    shown = AccountRequest.objects.get().pk
    post(world.admin, "admin_user", world.officer, email="swapped@example.com")
    for sent in (shown, "", "9" * 30, "\0"):
        assert "is closed" in words(post(second, "admin_user_approve", world.officer, request=sent))
    assert address_of(world.officer) == OLD


@pytest.mark.parametrize("puppet_asks", [True, False])
def test_an_administrator_added_on_the_site_is_no_second_person(world, second, puppet_asks):
    puppet = world.user("puppet")
    post(world.admin, "admin_user", puppet, role="administrator")
    asker, approver = (puppet, world.admin) if puppet_asks else (world.admin, puppet)
    post(asker, "admin_user", world.officer, email=NEW)
    assert "puppet is not one" in words(approve(approver, world.officer))
    assert address_of(world.officer) == OLD


def test_an_appointment_cannot_be_taken_over_or_given_back(world, second, command):
    command("create_administrator", "unused@example.com")
    unused = User.objects.get(email="unused@example.com")
    post(world.admin, "admin_user", unused, email=NEW)
    assert address_of(unused) == "unused@example.com"
    post(world.admin, "admin_user_withdraw", second)
    post(world.admin, "admin_user", second, role="administrator")
    assert "second is not one" in words(approve(second, unused))


def test_with_the_setting_a_reset_takes_two(world, second, settings):
    settings.RBC_SECOND_ADMINISTRATOR = True
    give_second_factor(world.officer)
    assert "waits" in words(post(world.admin, "admin_user_second_factor", world.officer))
    approve(world.admin, world.officer)
    assert not signs_in("officer")
    approve(second, world.officer)
    assert signs_in("officer")


def test_a_reset_removes_security_keys(world):
    Authenticator.objects.create(user=world.officer, type=Authenticator.Type.WEBAUTHN, data={})
    post(world.admin, "admin_user_second_factor", world.officer)
    assert not Authenticator.objects.exists()


@pytest.mark.parametrize("change", ["address", "second_factor", "deactivate"])
def test_every_way_in_ends(world, change):
    browser, api = browser_of(world.officer), api_of(world.officer)
    owe_password_link(world.officer)
    SocialAccount.objects.create(user=world.officer, provider="any", uid="1")
    if change == "address":
        change_details(world.officer, NEW, "", "")
    else:
        post(world.admin, f"admin_user_{change}", world.officer)
    assert "/accounts/login/" in browser.get("/")["Location"]
    assert api.get("/api/v1/filings/").status_code == 401
    assert not OwedPasswordLink.objects.exists()
    assert not SocialAccount.objects.exists()


def test_the_operator_is_the_last_resort(world, command):
    give_second_factor(world.officer)
    command("recover_account", OLD, "--address", "Moved@example.com", "--reset-second-factor")
    assert signs_in(NEW)
    event = AuditEvent.objects.get(kind=AuditEvent.Kind.OPERATION)
    assert (event.person_id, NEW in event.detail) == (world.officer.pk, True)
    assert AccountLetter.objects.filter(address=OLD).count() == 2


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([OLD], "Give --address"),
        (["nobody", "--address", NEW], "No account"),
        (["", "--address", NEW], "No account"),
        ([OLD, "--address", "nonsense"], "valid email"),
        ([OLD, "--address", OLD], "already"),
        ([OLD, "--address", "viewer@example.com", "--reset-second-factor"], "already has"),
    ],
)
def test_the_operator_s_command_refuses(world, command, arguments, reason):
    with pytest.raises(CommandError, match=reason):
        command("recover_account", *arguments)
    assert not AuditEvent.objects.exists()
