"""Making accounts, and what an administrator does to them."""

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from knox.models import AuthToken

from filings.models import Company, State
from filings.selectors.accounts import require_administrator, user_with
from filings.services.accounts.mail import owe_password_link
from filings.services.accounts.roles import grant
from filings.services.errors import Conflict


def create_user(
    email: str, first_name: str = "", last_name: str = "", password: str | None = None
) -> User:
    """The address is the username too, which the database keeps unique."""
    try:
        with transaction.atomic():
            return User.objects.create_user(
                email, email, password, first_name=first_name, last_name=last_name
            )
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
    grant(user, role, company, state)
    if not known:
        owe_password_link(user)
    elif first_name or last_name:
        user.first_name, user.last_name = first_name or user.first_name, last_name or user.last_name
        user.save(update_fields=["first_name", "last_name"])
    return user, not known


@transaction.atomic
def change_details(user: User, email: str, first_name: str, last_name: str) -> None:
    if user_with(email) not in (None, user):
        raise _taken(email)
    if email != user.email:
        # allauth keeps its own list, by which the old address could still reset the password.
        EmailAddress.objects.filter(user=user).delete()
        user.username = email if "@" in user.username else user.username
    user.email, user.first_name, user.last_name = email, first_name, last_name
    user.save(update_fields=["username", "email", "first_name", "last_name"])


@transaction.atomic
def set_active(administrator: User, user: User, active: bool) -> None:
    """Even a last officer can be deactivated: someone who has left must lose access at once."""
    require_administrator(administrator)
    if user == administrator:
        raise Conflict.because("Only another administrator can deactivate you.", "own_account")
    if user.is_active and not active:
        AuthToken.objects.filter(user=user).delete()
        # This ends their sessions and links for good, and not only until they are restored.
        user.set_unusable_password()
    elif active and not user.is_active and user.email:
        owe_password_link(user)
    user.is_active = active
    user.save(update_fields=["is_active", "password"])


def reset_second_factor(user: User) -> None:
    Authenticator.objects.filter(user=user).delete()
