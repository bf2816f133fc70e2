import io
from decimal import Decimal

import pytest
from django.contrib.auth.models import User
from django.core import mail
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from filings.models import Company, Regulator, State
from filings.services.accounts.mail import password_link, send_owed_links
from tests.filings.accounts.helpers import (
    NEW_PASSWORD,
    choose_password,
    give_second_factor,
    mailed_path,
    signs_in,
    words,
)
from tests.world import api_of, browser_of

STATE = {"code": "ne", "name": "Nebraska", "due_month": 4, "due_day": 15, "trend_multiple": "2.5"}


@pytest.fixture
def post(world):
    client = browser_of(world.admin)
    return lambda route, *args, **form: client.post(reverse(route, args=args), form, follow=True)


def test_every_page_opens_for_an_administrator_alone(world):
    paths = [reverse("administration"), reverse("admin_user", args=[world.examiner.pk])]
    paths += [reverse("admin_states_edit", args=["IA"])]
    paths += [reverse("admin_companies_edit", args=["01234"])]
    for kind in ("states", "companies", "users"):
        paths += [reverse(f"admin_{kind}{page}") for page in ("", "_add", "_load", "_template")]
    admin, officer = browser_of(world.admin), browser_of(world.officer)
    for path in paths:
        assert admin.get(path, {"q": "\0", "page": "x", "company": "\0"}).status_code == 200, path
        assert officer.get(path).status_code == officer.post(path).status_code == 403, path


def test_a_state_is_added(post):
    post("admin_states_add", **STATE, allowed_proposals=["2025-13-L"])
    state = State.objects.get(code="NE")
    assert str(state.due_date(2025)) == "2026-04-15"
    assert (state.trend_multiple, state.allowed_proposals) == (Decimal("2.5"), ["2025-13-L"])


def test_a_state_has_its_own_calendar(post):
    calendar = {"time_zone": "America/Chicago", "weekend_rule": "next_business_day"}
    page = post("admin_states_edit", "IA", **{**STATE, "due_month": 3, "due_day": 1}, **calendar)
    assert str(State.objects.get(code="IA").due_date(2025)) == "2026-03-02"
    assert "America/Chicago" in words(page)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"due_month": 2, "due_day": 29}, "Not every year"),
        ({"time_zone": "Central"}, "time zone"),
        ({"code": "IA"}, "already exists"),
        ({"code": "N1"}, "two capital letters"),
        ({"name": "a\x01b"}, "cannot be shown"),
        ({"trend_multiple": "NaN"}, "Enter a number"),
    ],
)
def test_a_bad_state_is_refused(post, change, reason):
    assert reason in words(post("admin_states_add", **{**STATE, **change}))
    assert [state.name for state in State.objects.all()] == ["Iowa", "Ohio"]


def test_drafts_follow_a_company_s_record_whose_code_stays(world, post):
    filing = world.filing()
    post("admin_companies_edit", "01234", code="77777", name="Renamed Life", state="IA")
    filing.refresh_from_db()
    assert {"Renamed Life", "01234"} <= set(filing.supplied.values())


def test_only_what_is_unused_can_be_deleted(world, post):
    Company.objects.create(code="11111", name="Mistake", state=world.iowa)
    assert "in use" in words(post("admin_states_delete", "IA"))
    assert "in use" in words(post("admin_companies_delete", "01234"))
    post("admin_companies_delete", "11111")
    assert sorted(company.code for company in Company.objects.all()) == ["01234", "56789"]


def test_a_new_user_chooses_a_password_by_mail(post):
    post("admin_users_add", email="New@example.com", role="examiner", state="OH")
    send_owed_links()
    assert mail.outbox[0].subject == "Your rbcsite account is ready"
    choose_password(mailed_path())
    assert signs_in("new@example.com", NEW_PASSWORD)
    assert Regulator.objects.get(user__email="new@example.com").state_id == "OH"


def test_an_examiner_without_a_state_does_not_become_an_analyst(post):
    assert "needs a state" in words(post("admin_users_add", email="n@example.com", role="examiner"))


def test_an_administrator_cannot_take_a_role_that_sees_filings(world, post):
    filing = world.filing()
    for role in ({"role": "viewer", "company": "01234"}, {"role": "analyst"}):
        assert "is an administrator" in words(post("admin_user", world.admin.pk, **role))
    assert browser_of(world.admin).get(filing.get_absolute_url()).status_code == 404


def test_roles_are_withdrawn_but_not_the_last_officer_s_or_one_s_own(world, post):
    assert "last officer" in words(post("admin_user_withdraw", world.officer.pk, company="01234"))
    assert "another administrator" in words(post("admin_user_withdraw", world.admin.pk))
    assert "another administrator" in words(post("admin_user_deactivate", world.admin.pk))
    post("admin_user_withdraw", world.examiner.pk)
    assert not Regulator.objects.filter(user=world.examiner).exists()


def test_deactivating_ends_sessions_and_tokens_for_good(world, post):
    client, api = browser_of(world.officer), api_of(world.officer)
    post("admin_user_deactivate", world.officer.pk)
    assert not signs_in("officer")
    assert "Add an officer" in words(browser_of(world.admin).get(reverse("administration")))
    post("admin_user_restore", world.officer.pk)
    assert client.get("/").status_code == 302
    assert api.get("/api/v1/filings/").status_code == 401
    send_owed_links()
    choose_password(mailed_path())
    assert signs_in("officer", NEW_PASSWORD)


def test_an_old_address_loses_its_hold_on_the_account(world, post):
    link = password_link(world.officer)
    assert "already has" in words(post("admin_user", world.officer.pk, email="viewer@example.com"))
    post("admin_user", world.officer.pk, email="moved@example.com")
    browser_of(world.officer).post(mailed_path())
    assert "no longer works" in words(Client().get(link, follow=True))
    assert not signs_in("officer@example.com")
    assert signs_in("moved@example.com")


def test_users_are_found_by_their_company(world):
    page = browser_of(world.admin).get(reverse("admin_users"), {"q": "other life"})
    assert list(page.context["page"]) == [world.outsider]


@pytest.fixture
def create_administrator(db, monkeypatch):
    monkeypatch.setattr("rbcsite.local_data.prepare", lambda: None)

    def run(*arguments):
        call_command("create_administrator", *arguments, stdout=(printed := io.StringIO()))
        return printed.getvalue().split()[-1]

    return run


def test_the_command_makes_and_recovers_an_administrator(create_administrator):
    choose_password(create_administrator("First@example.com"))
    give_second_factor(User.objects.get(is_staff=True))
    assert not signs_in("first@example.com", NEW_PASSWORD)
    create_administrator("first@example.com", "--reset-second-factor")
    assert signs_in("first@example.com", NEW_PASSWORD)


@pytest.mark.parametrize(
    ("email", "reason"), [("nonsense", "valid email"), ("officer@example.com", "a company user")]
)
def test_the_command_refuses(world, create_administrator, email, reason):
    with pytest.raises(CommandError, match=reason):
        create_administrator(email)
