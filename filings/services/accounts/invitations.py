"""An officer's offer of a role, by email."""

import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from filings.errors import Conflict
from filings.models import Company, Role
from filings.models.accounts import Invitation
from filings.selectors.access import require_role, role_in
from filings.selectors.accounts import digest_of, open_invitations, user_with
from filings.services.accounts import mail
from filings.services.accounts.roles import grant
from filings.services.accounts.users import create_user, lock
from filings.services.audit import Kind, record

LIFETIME = timedelta(days=7)


def invite(officer: User, company: Company, email: str, role: Role) -> None:
    """The same whether or not the address has an account. It replaces an earlier invitation."""
    require_role(officer, company.pk, Role.OFFICER)
    if company.memberships.filter(user__email__iexact=email).exists():
        raise Conflict.because(f"{email} is already one of the company's people.", "member")
    key = secrets.token_urlsafe(32)
    context = {
        "officer": officer,
        "company": company,
        "role": role,
        "path": reverse("invitation", args=[key]),
        "days": LIFETIME.days,
    }
    if not mail.send(email, f"Join {company.name} on rbcsite", "invitation", context):
        message = "The mail could not be sent, so nobody was invited. Try again later."
        raise Conflict.because(message, "mail_failed")
    terms = {
        "role": role,
        "key_digest": digest_of(key),
        "invited_by": officer,
        "expires_at": timezone.now() + LIFETIME,
    }
    with transaction.atomic():
        Invitation.objects.update_or_create(company=company, email=email, defaults=terms)
        # It names no account: the officer must not learn whether the address has one.
        record(Kind.INVITATION, f"{email} was invited as {role}.", actor=officer, company=company)


@transaction.atomic
def cancel(officer: User, company: Company, invitation_id: int) -> None:
    require_role(officer, company.pk, Role.OFFICER)
    if found := company.invitations.filter(pk=invitation_id).first():
        found.delete()
        news = f"The invitation to {found.email} as {found.role} was cancelled."
        record(Kind.INVITATION, news, actor=officer, company=company)


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    if user != user_with(invitation.email):
        raise PermissionDenied("This invitation is for someone else.")
    # In the order in which a removal or a deactivation takes them, before it ends invitations.
    Company.objects.select_for_update(no_key=True).get(pk=invitation.company_id)
    lock(user)
    unused = open_invitations().filter(key_digest=invitation.key_digest)
    if not unused.delete()[0]:
        raise Conflict.because("This invitation has been used, or has expired.", "lapsed")
    news = f"The invitation of {invitation.invited_by.username} as {invitation.role} was accepted."
    record(Kind.INVITATION, news, actor=user, person=user, company=invitation.company)
    # A role that was given since the invitation is the later word.
    if role_in(user, invitation.company_id) is None:
        grant(user, invitation.role, invitation.company)


@transaction.atomic
def accept_as_new(invitation: Invitation, first_name: str, last_name: str, password: str) -> User:
    user = create_user(invitation.email, first_name, last_name, password)
    accept(invitation, user)
    return user
