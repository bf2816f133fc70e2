"""Making accounts, and what an administrator does to them."""

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Q

from filings.errors import Conflict
from filings.models import Company, Role, State
from filings.models.accounts import AccountRequest, FormerUse
from filings.models.mail import OwedPasswordLink
from filings.selectors.accounts import require_administrator, user_with
from filings.selectors.safeguards import has_an_owner, open_requests
from filings.services.accounts.changes import account_changed, tell_officers
from filings.services.accounts.identities import unlink_all
from filings.services.accounts.mail import owe_password_link
from filings.services.accounts.roles import end_invitations, grant, require_own_name
from filings.services.accounts.sessions import end_sign_ins
from filings.services.accounts.tokens import revoke_all_tokens
from filings.services.audit import Kind, record

_SHUT = "Any sign-ins and API tokens have ended."


def create_user(
    email: str, first_name: str = "", last_name: str = "", password: str | None = None
) -> User:
    """The address is the username too, which the database keeps unique."""
    try:
        with transaction.atomic():
            user = User.objects.create_user(
                email, email, password, first_name=first_name, last_name=last_name
            )
            named = f', for "{name}"' if (name := user.get_full_name()) else ""
            record(Kind.ACCOUNT, f"The account was made{named}.", person=user)
            return user
    except IntegrityError as error:
        raise _taken(email) from error


def _taken(email: str) -> Conflict:
    return Conflict.because(f"{email} already has an account.", "taken")


@transaction.atomic
def enrol(
    email: str,
    first_name: str,
    last_name: str,
    role: str,
    company: Company | None,
    state: State | None,
) -> tuple[User, bool]:
    """Give an address a role. Gives its account, and whether that is new."""
    known = user_with(email)
    user = known or create_user(email, first_name, last_name)
    if not user.is_active:
        raise Conflict.because(f"{email} is deactivated. Restore the account first.", "inactive")
    if company:  # before the account's row, which renaming locks
        Company.objects.select_for_update(no_key=True).get(pk=company.pk)
    rename(user, first_name or user.first_name, last_name or user.last_name)
    grant(user, role, company, state)
    if not known:
        owe_password_link(user)
    return user, not known


def lock(user: User) -> None:
    """Holds the account until the commit, and reads it again."""
    user.refresh_from_db(from_queryset=User.objects.select_for_update(no_key=True))


def require_free(email: str, user: User) -> None:
    if user_with(email) not in (None, user):
        raise _taken(email)


@transaction.atomic
def change_details(user: User, email: str, first_name: str, last_name: str) -> None:
    """At once. The caller checks authority: a page goes through `recovery.edit_details`."""
    move(user, email)
    rename(user, first_name, last_name)


@transaction.atomic
def rename(user: User, first_name: str, last_name: str) -> None:
    if (first_name, last_name) == (user.first_name, user.last_name):
        return
    before = user.get_full_name()
    user.first_name, user.last_name = first_name, last_name
    led = Company.objects.filter(memberships__user=user, memberships__role=Role.OFFICER)
    for company in led:
        require_own_name(user, company)
    user.save(update_fields=["first_name", "last_name"])
    news = f'The name of {user.username} changed from "{before}" to "{user.get_full_name()}".'
    event = account_changed(user, Kind.ACCOUNT, news)
    for company in led:
        tell_officers(company, event, news)


@transaction.atomic
def move(user: User, email: str) -> None:
    """Gives the account a new address. The caller checks authority."""
    require_free(email, user)
    before = user.email
    if email.lower() == before.lower():
        return
    end_invitations(user, sent=False)
    # allauth keeps its own list, by which the old address could still reset the password.
    EmailAddress.objects.filter(user=user).delete()
    user.username = email if "@" in user.username else user.username
    user.email = email
    try:
        with transaction.atomic():
            user.save(update_fields=["username", "email"])
    except IntegrityError as error:
        raise _taken(email) from error
    AccountRequest.objects.filter(user=user, change=AccountRequest.Change.ADDRESS).delete()
    news = f"The address changed from {before or 'none'} to {email}."
    event = account_changed(user, Kind.ADDRESS, f"{news} {_SHUT}", also=before)
    for company in Company.objects.filter(memberships__user=user):
        tell_officers(company, event, f"This is about a colleague at {company}. {news}")
    _shut_out(user)


@transaction.atomic
def set_active(administrator: User, user: User, active: bool) -> None:
    """Even a last officer can be deactivated: someone who has left must lose access at once."""
    require_administrator(administrator)
    if user == administrator:
        raise Conflict.because("Only another administrator can deactivate you.", "own_account")
    lock(user)
    if user.is_active == active:
        return
    if not active:
        if has_an_owner(user):
            FormerUse.objects.get_or_create(user=user)
        # This ends their sessions and links for good, and not only until they are restored.
        user.set_unusable_password()
        _shut_out(user)
        end_invitations(user)
        for asked in open_requests().filter(asked_by=user).exclude(user=user):
            news = f"The request of {user.username} to {asked} ended with their account."
            account_changed(asked.user, Kind.ACCOUNT, news)
        AccountRequest.objects.filter(Q(user=user) | Q(asked_by=user)).delete()
    elif user.email:
        owe_password_link(user)
    user.is_active = active
    user.save(update_fields=["is_active", "password"])
    news = f"The account of {user.username} was {'restored' if active else 'deactivated'}."
    event = account_changed(user, Kind.ACCOUNT, news)
    for company in Company.objects.filter(memberships__user=user):
        tell_officers(company, event, news)


@transaction.atomic
def reset_second_factor(user: User) -> None:
    """Removes apps, security keys and recovery codes. The password stays."""
    Authenticator.objects.filter(user=user).delete()
    AccountRequest.objects.filter(user=user, change=AccountRequest.Change.SECOND_FACTOR).delete()
    account_changed(user, Kind.SECOND_FACTOR, f"Every second factor was removed. {_SHUT}")
    _shut_out(user)


@transaction.atomic
def send_link(user: User) -> None:
    if not (user.is_active and user.email):
        raise Conflict.because("Only an active account with an address gets mail.", "no_address")
    owe_password_link(user)
    record(Kind.PASSWORD, f"A link to choose a password was sent to {user.email}.", person=user)


def _shut_out(user: User) -> None:
    end_sign_ins(user)
    revoke_all_tokens(user)
    OwedPasswordLink.objects.filter(user=user).delete()
    unlink_all(user)
