"""One administrator alone cannot become someone else."""

import re

import pytest
from django.contrib.auth.models import User
from django.core import mail
from django.test import Client
from django.urls import reverse

from calculations import InputError
from filings.models import Role
from filings.selectors.access import role_in
from filings.services.accounts.mail import send_owed_links
from filings.services.accounts.setup_tables import USERS, load
from filings.tasks.accounts import sweep
from tests.filings.accounts.helpers import (
    NEW_PASSWORD,
    choose_password,
    give_second_factor,
    signs_in,
    words,
)
from tests.world import SMALL_FILING, api_of, browser_of

OWN = "administrator.at.home@example.com"


@pytest.fixture
def post(world):
    client = browser_of(world.admin)
    return lambda route, *args, **form: client.post(reverse(route, args=args), form, follow=True)


def follow_every_link_to(address):
    send_owed_links()
    bodies = " ".join(letter.body for letter in mail.outbox if letter.to == [address])
    for path in re.findall(r"http://127.0.0.1:8000(/\S+)", bodies):
        if "/reset/key/" in path:
            choose_password(path)
        else:
            Client().post(path)


@pytest.mark.parametrize("before", ["nothing", "deactivated", "restored"])
def test_a_new_address_and_a_password_link_do_not_open_an_officer_s_account(world, post, before):
    officer = world.officer
    give_second_factor(officer)
    if before != "nothing":
        post("admin_user_deactivate", officer.pk)
    if before == "restored":
        post("admin_user_restore", officer.pk)
    post("admin_user", officer.pk, email=OWN)
    for route in ("admin_user_restore", "admin_user_second_factor", "admin_user_link"):
        post(route, officer.pk)
    Client().post(reverse("account_reset_password"), {"email": OWN})
    follow_every_link_to(OWN)
    assert not signs_in("officer", NEW_PASSWORD)
    assert User.objects.get(pk=officer.pk).email == "officer@example.com"
    sweep()
    assert any(OWN in letter.body for letter in mail.outbox if letter.to == [officer.email])


def test_a_reset_of_the_second_factor_ends_sign_ins_and_tokens_and_keeps_the_password(world, post):
    browser, api = browser_of(world.officer), api_of(world.officer)
    give_second_factor(world.officer)
    post("admin_user_second_factor", world.officer.pk)
    assert api.get("/api/v1/filings/").status_code == 401
    assert "/accounts/login/" in browser.get("/")["Location"]
    assert signs_in("officer")


def test_an_administrator_s_second_account_cannot_take_an_address_that_it_does_not_read(
    world, post
):
    puppet = world.user("puppet")
    post("admin_user", puppet.pk, email="next.cfo@example.com")
    assert browser_of(puppet).post("/accounts/address/guess/").status_code == 404
    assert not signs_in("next.cfo@example.com")


@pytest.mark.parametrize(
    "name", [("Jane", "Doe"), ("JANE.", "Doé"), ("", "Jane Doe"), ("J", "(jane@example.com)")]
)
def test_no_second_officer_is_given_an_officer_s_name(world, post, name):
    User.objects.filter(pk=world.officer.pk).update(
        first_name="Jane", last_name="Doe", username="jane@example.com"
    )
    names = {"first_name": name[0], "last_name": name[1]}
    puppet = world.member("puppet", world.company, Role.OFFICER)
    for email in (puppet.email, OWN):
        assert "under the name of" in words(post("admin_user", puppet.pk, email=email, **names))
    post("admin_users_add", email=OWN, role="officer", company="01234", **names)
    post("admin_user", world.viewer.pk, email=world.viewer.email, **names)
    post("admin_user", world.viewer.pk, role="officer", company="01234")
    row = f"{puppet.email},{name[0]},{name[1]},officer,01234,\n"
    with pytest.raises(InputError, match="under the name of"):
        load(USERS, USERS.template() + row.encode())
    assert User.objects.get(pk=puppet.pk).get_full_name() == ""
    assert not User.objects.filter(email=OWN).exists()
    assert role_in(world.viewer, world.company.pk) == Role.VIEWER
    assert not mail.outbox


def test_a_past_signer_s_name_stays_taken(world, post):
    names = {"first_name": "Jane", "last_name": "Doe"}
    User.objects.filter(pk=world.officer.pk).update(**names)
    world.submit(world.filing(SMALL_FILING))
    post("admin_user", world.officer.pk, email=world.officer.email, last_name="Other")
    page = post("admin_users_add", email=OWN, role="officer", company="01234", **names)
    assert "under the name of officer" in words(page)
    post("admin_users_add", email=OWN, role="officer", company="56789", **names)
    assert User.objects.get(email=OWN).get_full_name() == "Jane Doe"


def test_officers_are_told_when_anyone_gains_a_role(world, post):
    post("admin_users_add", email=OWN, role="officer", company="01234")
    load(USERS, b"email,role,company\nfiled@example.com,viewer,01234\n")
    sweep()
    told = " ".join(one.body for one in mail.outbox if one.to == ["officer@example.com"])
    assert f"{OWN} at Test Life (01234) changed from none to officer" in told
    assert "filed@example.com at Test Life (01234) changed from none to viewer" in told
    assert {one.to[0] for one in mail.outbox} == {"officer@example.com", OWN, "filed@example.com"}
