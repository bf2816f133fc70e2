"""Who holds which role. An account is a company's, a regulator's or an administrator's."""

import secrets

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.http import Http404

from filings.errors import Conflict
from filings.models import Company, Membership, Regulator, Role, State
from filings.models.accounts import Appointment, FormerUse, Invitation
from filings.selectors.access import require_role, role_in
from filings.selectors.accounts import active_officers, digest_of, require_administrator
from filings.selectors.safeguards import has_an_owner, namesake_of
from filings.services.accounts.changes import account_changed, tell_officers
from filings.services.audit import Kind, record

EXAMINER, ANALYST, ADMINISTRATOR = "examiner", "analyst", "administrator"
ROLES = {
    **{role.value: f"Company {role.value}" for role in Role},
    EXAMINER: "State examiner",
    ANALYST: "NAIC analyst",
    ADMINISTRATOR: "Administrator",
}

_MEMBER, _REGULATOR, _STAFF = "a company user", "a regulator", "an administrator"


def _kind_of(user: User) -> str | None:
    """Locks the user, so that two roles of different kinds cannot arrive at once."""
    if User.objects.select_for_update(no_key=True).get(pk=user.pk).is_staff:
        return _STAFF
    if Regulator.objects.filter(user=user).exists():
        return _REGULATOR
    return _MEMBER if Membership.objects.filter(user=user).exists() else None


def _lock(company: Company) -> None:
    Company.objects.select_for_update(no_key=True).get(pk=company.pk)


def _keep_an_officer(user: User, company: Company) -> None:
    officers = active_officers().filter(company=company)
    if list(officers.values_list("user", flat=True)) == [user.pk]:
        raise Conflict.because(
            f"{user.username} is the last officer of {company.name}. "
            "Make someone else an officer first.",
            "last_officer",
        )


def require_own_name(user: User, company: Company) -> None:
    """For an officer, whose name goes on the company's reports."""
    if other := namesake_of(user, company):
        raise Conflict.because(
            f"{user.username} would sign for {company.name} under the name of {other}. "
            "Tell the two apart, as by a middle initial.",
            "namesake",
        )


def end_invitations(user: User, company: Company | None = None, *, sent: bool = True) -> None:
    """Those to the user and, with `sent`, from them: at one company, or at all."""
    theirs = Q(email__iexact=user.email) | Q(email__iexact=user.username)
    found = Invitation.objects.filter(theirs | Q(invited_by=user) if sent else theirs)
    for one in (found.filter(company=company) if company else found).select_related("company"):
        news = (
            f"The invitation to {one.email} as {one.role} ended with a change to {user.username}."
        )
        if company or one.invited_by_id == user.pk or role_in(user, one.company_id):
            one.delete()
            record(Kind.INVITATION, news, company=one.company)
        else:
            # It stays listed with a dead link: its sender must not learn of this account.
            found.filter(pk=one.pk).update(key_digest=digest_of(secrets.token_urlsafe(32)))
            record(Kind.INVITATION, news, person=user)


def _held(user: User, company: Company | None) -> str:
    """The role at a company or, without one, on the site."""
    if company:
        return str(role_in(user, company.pk) or "none")
    if regulator := Regulator.objects.filter(user=user).first():
        return f"{EXAMINER} for {regulator.state_id}" if regulator.state_id else ANALYST
    return ADMINISTRATOR if User.objects.get(pk=user.pk).is_staff else "none"


def _announce(user: User, company: Company | None, before: str) -> None:
    after = _held(user, company)
    if after == before:
        return
    where = f" at {company}" if company else ""
    news = f"The role of {user.username}{where} changed from {before} to {after}."
    if before == "none" and not has_an_owner(user):  # the welcome is mail enough
        event = record(Kind.ROLE, news, person=user, company=company)
    else:
        event = account_changed(user, Kind.ROLE, news, company=company)
    if company:
        tell_officers(company, event, news)


@transaction.atomic
def grant(
    user: User, role: str, company: Company | None = None, state: State | None = None
) -> None:
    """Replaces the user's role at that company, or as a regulator. The caller checks authority."""
    if company:
        _lock(company)
    wanted = {EXAMINER: _REGULATOR, ANALYST: _REGULATOR, ADMINISTRATOR: _STAFF}.get(role, _MEMBER)
    # Mixed roles would show drafts to a regulator, or filings to an administrator.
    if (kind := _kind_of(user)) not in (None, wanted):
        message = f"{user.username} is {kind}, and one account cannot also be {wanted}."
        raise Conflict.because(message, "mixed_roles")
    before = _held(user, company)
    if role == ADMINISTRATOR:
        user.is_staff = True
        user.save(update_fields=["is_staff"])
    elif wanted == _REGULATOR:
        assert (state is None) == (role == ANALYST)
        Regulator.objects.update_or_create(user=user, defaults={"state": state})
    else:
        assert company is not None
        if role != Role.OFFICER:
            _keep_an_officer(user, company)
        elif before != role:
            require_own_name(user, company)
        Membership.objects.update_or_create(user=user, company=company, defaults={"role": role})
        end_invitations(user, company, sent=role != Role.OFFICER)
    _announce(user, company, before)


@transaction.atomic
def appoint(user: User) -> None:
    """For the operator alone: two appointed administrators count as two people."""
    grant(user, ADMINISTRATOR)
    Appointment.objects.get_or_create(user=user)
    FormerUse.objects.get_or_create(user=user)


def _leave(user: User, company: Company) -> None:
    _keep_an_officer(user, company)
    before = _held(user, company)
    Membership.objects.filter(user=user, company=company).delete()
    end_invitations(user, company)
    _announce(user, company, before)


def _colleague(officer: User, company: Company, user_id: int) -> User:
    # Under the lock, so that two officers cannot remove each other.
    _lock(company)
    require_role(officer, company.pk, Role.OFFICER)
    found = User.objects.filter(pk=user_id, memberships__company=company).first()
    if found is None:
        raise Http404("There is no such colleague.")
    return found


@transaction.atomic
def change_colleague(officer: User, company: Company, user_id: int, role: Role) -> User:
    colleague = _colleague(officer, company, user_id)
    grant(colleague, role, company)
    return colleague


@transaction.atomic
def remove_colleague(officer: User, company: Company, user_id: int) -> User:
    colleague = _colleague(officer, company, user_id)
    _leave(colleague, company)
    return colleague


@transaction.atomic
def withdraw(administrator: User, user: User, company: Company | None) -> None:
    """Ends the role at a company or, without one, as a regulator or administrator."""
    require_administrator(administrator)
    if company:
        _lock(company)
        _leave(user, company)
    elif user == administrator:
        raise Conflict.because("Only another administrator can remove your role.", "own_account")
    else:
        before = _held(user, None)
        Regulator.objects.filter(user=user).delete()
        Appointment.objects.filter(user=user).delete()
        user.is_staff = False
        user.save(update_fields=["is_staff"])
        _announce(user, None, before)
