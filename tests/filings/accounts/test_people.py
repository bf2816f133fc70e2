import pytest
from django.contrib.auth.models import User
from django.core import mail
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from filings.models import Company, Membership, Role, Route
from filings.models.accounts import Invitation
from filings.selectors.access import role_in
from filings.selectors.accounts import group_overview
from filings.services.accounts.setup_tables import USERS, load
from filings.services.entries import write_entries
from tests.filings.accounts.helpers import NEW_PASSWORD, NEW_PASSWORDS, mailed_path, signs_in, words
from tests.world import SMALL_FILING, browser_of

PEOPLE = reverse("company_people", args=["01234"])
JOINING = {"first_name": "Test", "last_name": "Joiner", **NEW_PASSWORDS}


def invite(officer, email, role="preparer"):
    return browser_of(officer).post(PEOPLE, {"email": email, "role": role}, follow=True)


def act(user, action, colleague, **form):
    return browser_of(user).post(reverse(action, args=["01234", colleague.pk]), form, follow=True)


def test_a_newcomer_joins_once(world):
    invite(world.officer, "New@Example.com")
    path, client = mailed_path(), Client()
    assert path.split("/")[2] not in str(list(Invitation.objects.values()))
    assert "Test Life" in words(client.post(path, JOINING, follow=True))
    assert role_in(User.objects.get(email="new@example.com"), world.company.pk) == Role.PREPARER
    assert signs_in("new@example.com", NEW_PASSWORD)
    assert Client().post(path, JOINING).status_code == 404


def test_a_weak_password_leaves_the_invitation_open(world):
    invite(world.officer, "new@example.com")
    weak = {**JOINING, "password1": "new@example.com", "password2": "new@example.com"}
    assert "too similar" in words(Client().post(mailed_path(), weak))
    assert Invitation.objects.count() == 1


def test_an_existing_user_accepts_only_as_themselves(world):
    invite(world.officer, "outsider@example.com", "viewer")
    assert "Sign in to accept" in words(Client().post(mailed_path(), JOINING))
    assert "for someone else" in words(browser_of(world.preparer).post(mailed_path()))
    client = browser_of(world.outsider)
    client.get(mailed_path())
    assert role_in(world.outsider, world.company.pk) is None
    client.post(mailed_path())
    assert role_in(world.outsider, world.company.pk) == Role.VIEWER
    assert signs_in("outsider")


def test_the_officer_cannot_tell_who_has_an_account(world):
    def seen(name):
        Invitation.objects.all().delete()
        page = invite(world.officer, f"{name}@example.com")
        notices = [str(message).replace(name, "") for message in page.context["messages"]]
        return notices, [str(i).replace(name, "") for i in page.context["invitations"]]

    assert seen("stranger") == seen("outsider") == seen("examiner")
    assert len(mail.outbox) == 3


@pytest.mark.parametrize("name", ["examiner", "analyst", "admin"])
def test_regulators_and_administrators_cannot_join_a_company(world, name):
    invite(world.officer, f"{name}@example.com")
    page = browser_of(getattr(world, name)).post(
        mailed_path(), HTTP_REFERER=mailed_path(), follow=True
    )
    assert "cannot also be a company user" in words(page)
    assert role_in(getattr(world, name), world.company.pk) is None


@pytest.mark.parametrize("how", ["expired", "cancelled", "replaced", "sender demoted"])
def test_an_invitation_lapses(world, how):
    invite(world.officer, "new@example.com")
    path = mailed_path()
    if how == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    elif how == "cancelled":
        act(world.officer, "cancel_invitation", Invitation.objects.get())
    elif how == "replaced":
        invite(world.officer, "new@example.com", "viewer")
    else:
        world.officer.memberships.update(role=Role.VIEWER)
    assert Client().post(path, JOINING).status_code == 404
    assert not User.objects.filter(email="new@example.com").exists()


def test_mail_that_fails_invites_nobody(world, monkeypatch):
    monkeypatch.setattr("filings.services.accounts.mail.send", lambda *arguments: False)
    page = words(invite(world.officer, "new@example.com"))
    assert "could not be sent" in page
    assert 'value="new@example.com"' in page
    assert not Invitation.objects.exists()


@pytest.mark.parametrize(
    ("name", "status"), [("preparer", 403), ("outsider", 404), ("examiner", 404), ("admin", 404)]
)
def test_only_the_company_s_officers_manage_its_people(world, name, status):
    user = getattr(world, name)
    assert invite(user, "new@example.com").status_code == status
    assert act(user, "change_role", world.viewer, role="officer").status_code == status
    assert act(user, "remove_colleague", world.viewer).status_code == status
    assert role_in(world.viewer, world.company.pk) == Role.VIEWER


def test_a_role_cannot_be_given_without_an_invitation(world):
    assert act(world.officer, "change_role", world.outsider, role="viewer").status_code == 404


def test_a_removed_colleague_loses_the_filings_at_once(world):
    filing, client = world.filing(), browser_of(world.preparer)
    act(world.officer, "remove_colleague", world.preparer)
    assert client.get(filing.get_absolute_url()).status_code == 404


def test_the_last_active_officer_stays(world):
    departed = world.member("departed", world.company, Role.OFFICER)
    User.objects.filter(pk=departed.pk).update(is_active=False)
    assert "last officer" in words(act(world.officer, "remove_colleague", world.officer))
    assert "last officer" in words(act(world.officer, "change_role", world.officer, role="viewer"))
    act(world.officer, "change_role", world.preparer, role="officer")
    act(world.officer, "remove_colleague", world.officer)
    assert role_in(world.officer, world.company.pk) is None


def test_the_overview_shows_each_company_s_latest_filing_by_group(world, django_assert_num_queries):
    world.filing(edition="life-2021")
    latest = world.filing(SMALL_FILING)
    world.filing(company=world.other_company)
    sister = Company.objects.create(
        code="22222", name="Zed Life", state=world.ohio, group_code="0042", group_name="Zed Group"
    )
    client = browser_of(world.viewer)
    assert 'href="/group/"' not in words(client.get("/"))
    Membership.objects.create(user=world.viewer, company=sister, role=Role.VIEWER)
    with django_assert_num_queries(2):
        groups = [(group.name, group.rows) for group in group_overview(world.viewer)]
    assert groups == [("Zed Group", [(sister, None)]), ("", [(world.company, latest)])]
    page = words(client.get("/group/"))
    assert 'href="/group/"' in page
    assert "$5,000,000" in page

    write_entries(latest, world.preparer, Route.REST, {"LR033:1:1": 1}, None)
    stale = words(client.get("/group/"))
    assert "Recalculating" in stale
    assert "$5,000,000" not in stale


@pytest.mark.parametrize("how", ["page", "file", "role changed", "removed", "deactivated"])
def test_an_invitation_does_not_outlive_a_later_decision(world, how):
    invite(world.officer, "outsider@example.com", "officer")
    path, admin, person = mailed_path(), browser_of(world.admin), world.outsider
    if how == "page":
        admin.post(reverse("admin_user", args=[person.pk]), {"role": "viewer", "company": "01234"})
    elif how == "file":
        load(USERS, b"email,role,company\nOutsider@example.com,viewer,01234\n")
    elif how == "deactivated":
        for route in ("admin_user_deactivate", "admin_user_restore"):
            admin.post(reverse(route, args=[person.pk]))
        person.refresh_from_db()
    else:  # a member with an invitation still open, as an older database may hold
        Membership.objects.create(user=person, company=world.company, role=Role.PREPARER)
        action = "change_role" if how == "role changed" else "remove_colleague"
        act(world.officer, action, person, role="viewer")
    Membership.objects.filter(user=person, company=world.company).delete()
    browser_of(person).post(path)
    assert role_in(person, world.company.pk) is None


def test_an_invitation_does_not_come_back_with_its_sender_s_office(world):
    second = world.member("second", world.company, Role.OFFICER)
    invite(second, "new@example.com", "officer")
    path = mailed_path()
    for role in ("viewer", "officer"):
        act(world.officer, "change_role", second, role=role)
    assert Client().post(path, JOINING).status_code == 404


def test_a_role_at_one_company_leaves_another_s_invitation_open(world):
    invite(world.officer, "new@example.com")
    load(USERS, b"email,role,company\nnew@example.com,viewer,56789\n")
    assert Invitation.objects.count() == 1
