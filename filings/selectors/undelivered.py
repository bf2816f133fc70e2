"""The addresses that mail has not reached.

An administrator sees no filing, so an address has one line whatever it is owed: the kind, the
number and the dates of its letters would all tell of a company's reports.
"""

from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet

from filings.models.mail import AccountLetter, Letter, OwedPasswordLink


@dataclass(frozen=True)
class Unreached:
    user: User
    address: str
    reply: str
    is_given_up: bool


def unreached() -> list[Unreached]:
    """Those given up come first."""
    sources = (
        (_tried(Letter.objects.filter(dismissed=False)), "recipient", "recipient__email"),
        (_tried(OwedPasswordLink.objects.all()), "user", "user__email"),
        (_tried(AccountLetter.objects.all()), "user", "address"),
    )
    rows = [
        row
        for tried, user, address in sources
        for row in tried.values_list(user, address, "last_reply", "failed_at", "due_at")
    ]
    rows.sort(key=lambda row: (row[3] is not None, row[3] or row[4]))
    users = User.objects.in_bulk({row[0] for row in rows})
    latest = {
        (user, address): Unreached(users[user], address, reply, failed_at is not None)
        for user, address, reply, failed_at, _ in rows
    }
    return sorted(latest.values(), key=lambda one: (not one.is_given_up, one.address.lower()))


def undelivered_to(user: User, address: str) -> list[QuerySet[Any]]:
    """The rows behind one line."""
    owed: list[QuerySet[Any]] = [AccountLetter.objects.filter(user=user, address=address)]
    if address == user.email:
        owed.append(Letter.objects.filter(recipient=user, dismissed=False))
        owed.append(OwedPasswordLink.objects.filter(user=user))
    return [_tried(rows) for rows in owed]


def _tried(owed: QuerySet[Any]) -> QuerySet[Any]:
    return owed.exclude(last_reply="", failed_at=None)
