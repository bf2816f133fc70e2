"""Keeps the demo apart from real companies, whichever came first."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from filings.models import Company
from filings.services.accounts.sessions import end_sign_ins
from filings.services.accounts.tokens import revoke_all_tokens
from filings.services.audit import Kind, record

DEMO_GROUP = "Demo accounts"


class DemoClash(Exception):
    """The database holds a real company, or a real account with a name that the demo needs."""


def real_companies() -> QuerySet[Company]:
    return Company.objects.filter(invented=False)


def refuse_beside_a_real_company() -> None:
    if real := real_companies().first():
        raise DemoClash(
            f"{real} is a real company, so nothing invented was added. Use another database."
        )


def active_demo_accounts() -> QuerySet[User]:
    return User.objects.filter(groups__name=DEMO_GROUP, is_active=True).order_by("username")


def exposure() -> str:
    """A warning, if demo accounts can still sign in beside a real company.

    They are not shut out unasked, since the demo's administrator may be the only one.
    """
    names = ", ".join(active_demo_accounts().values_list("username", flat=True))
    if not (names and real_companies().exists()):
        return ""
    return (
        f"This site holds a real company, and these demo accounts can still sign in: {names}. "
        "Their passwords were printed. The demo's regulators can read what a real company "
        "submits, and its administrator can give anyone a role there."
    )


def shut_out(user: User) -> None:
    revoke_all_tokens(user)
    end_sign_ins(user)


@transaction.atomic
def retire_demo() -> list[str]:
    """Deactivates the demo's accounts, and gives their names. Its companies and reports stay."""
    retired = list(active_demo_accounts())
    for user in retired:
        user.is_active = False
        user.set_unusable_password()
        user.save(update_fields=["is_active", "password"])
        shut_out(user)
        record(Kind.ACCOUNT, "The demo account was deactivated by an operator.", person=user)
    return [user.username for user in retired]
