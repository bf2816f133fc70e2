"""Each change by an administrator or officer is confirmed first, recorded, and told."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from filings.models import Company, Role
from filings.models.accounts import Invitation
from filings.models.audit import AuditEvent
from filings.models.mail import AccountLetter
from filings.services.accounts.invitations import invite
from filings.services.accounts.tokens import make_token
from tests.world import browser_of

IOWA = {"name": "Iowa", "due_month": 4, "due_day": 1, "trend_multiple": "3.0"}


def upload(text):
    return {"file": SimpleUploadedFile("table.csv", text.encode())}


def changes(world):
    """Who posts what where, what the trail then says, and who is mailed."""
    viewer, admin, officer = [world.viewer.pk], world.admin, world.officer
    invite(officer, world.company, "invited@example.com", Role.VIEWER)
    invitation = ["01234", Invitation.objects.get().pk]
    key = make_token(officer, "Ledger")[:15]
    Company.objects.create(code="11111", name="Mistake", state=world.iowa)
    both, moved = {"viewer", "officer"}, {"name": "Test Life", "state": "OH"}
    renamed = {"email": "viewer@example.com", "last_name": "Doe"}
    analyst = {"email": "new@example.com", "role": "analyst"}
    invited = {"email": "new@example.com", "role": "viewer"}
    users = upload("email,role,company\nviewer@example.com,preparer,01234\n")
    states = upload("code,name,time zone\nNE,Nebraska,america/chicago\n")
    return [
        (admin, "admin_states_edit", ["IA"], IOWA, "Due month: from 3 to 4", set()),
        (admin, "admin_states_load", [], states, "Time zone: America/Chicago", set()),
        (admin, "admin_companies_edit", ["01234"], moved, "from Iowa to Ohio", {"officer"}),
        (admin, "admin_companies_delete", ["11111"], {}, "Mistake (11111) was deleted", set()),
        (admin, "admin_users_add", [], analyst, "from none to analyst", set()),
        (admin, "admin_users_load", [], users, "from viewer to preparer", both),
        (admin, "admin_user", viewer, renamed, 'from "" to "Doe"', {"viewer"}),
        (admin, "admin_user_link", viewer, {}, "A link to choose a password", set()),
        (admin, "admin_user_second_factor", viewer, {}, "factor was removed", {"viewer"}),
        (admin, "admin_user_deactivate", viewer, {}, "was deactivated", both),
        (admin, "admin_user_restore", viewer, {}, "was restored", both),
        (admin, "admin_user_withdraw", [world.examiner.pk], {}, "for IA to none", {"examiner"}),
        (officer, "company_people", ["01234"], invited, "was invited as viewer", set()),
        (officer, "cancel_invitation", invitation, {}, "was cancelled", set()),
        (officer, "change_role", ["01234", *viewer], {"role": "viewer"}, "to viewer", {"viewer"}),
        (officer, "remove_colleague", ["01234", *viewer], {}, "viewer to none", {"viewer"}),
        (officer, "tokens", [], {"name": "New", "days": 7}, "It may: read.", {"officer"}),
        (officer, "revoke_token", [], {"key": key}, "was revoked", {"officer"}),
    ]


def test_each_change_is_confirmed_recorded_and_told(world):
    for user, route, arguments, form, said, told in changes(world):
        path, last = reverse(route, args=arguments), AuditEvent.objects.latest("pk").pk
        since = AuditEvent.objects.filter(pk__gt=last).exclude(kind=AuditEvent.Kind.SIGNED_IN)
        AccountLetter.objects.all().delete()
        held = browser_of(user, confirmed=False).post(path, form)
        assert "reauthenticate" in held["Location"], route
        assert not since.exists(), route

        if "file" in form:
            form["file"].seek(0)
        browser_of(user).post(path, form)
        assert since.filter(actor_id=user.pk, detail__contains=said).exists(), route
        assert {one.user.username for one in AccountLetter.objects.all()} == told, route


@pytest.mark.parametrize(
    ("kind", "text", "events"),
    [
        ("users", "email,role,company\nofficer@example.com,officer,01234\n", 1),
        ("states", "code,name,trend multiple\nIA,Iowa,3\n", 1),
        ("users", "email,role,company\nviewer@example.com,officer,01234\nnonsense,viewer,\n", 0),
    ],
)
def test_a_file_that_changes_nothing_tells_nobody(world, kind, text, events):
    browser_of(world.admin).post(reverse(f"admin_{kind}_load"), upload(text))
    assert AuditEvent.objects.exclude(kind=AuditEvent.Kind.SIGNED_IN).count() == events
    assert not AccountLetter.objects.exists()
