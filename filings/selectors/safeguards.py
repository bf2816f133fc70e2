"""What keeps one administrator from passing for someone else."""

import unicodedata

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.utils import timezone

from filings.models import Company, Role
from filings.models.accounts import AccountRequest, Appointment, FormerUse
from filings.models.review.submissions import Submission


def has_an_owner(user: User) -> bool:
    """Whether anyone has ever been able to use the account."""
    return (
        user.last_login is not None
        or user.has_usable_password()
        or FormerUse.objects.filter(user=user).exists()
    )


def is_appointed(user: User) -> bool:
    """An administrator who was added on the site may be another's second account."""
    return Appointment.objects.filter(user=user, user__is_active=True, user__is_staff=True).exists()


def open_requests() -> QuerySet[AccountRequest]:
    return AccountRequest.objects.filter(expires_at__gt=timezone.now())


def why_not_approver(administrator: User, asked: AccountRequest) -> str:
    """Blank if this administrator may approve."""
    if administrator in (asked.asked_by, asked.user):
        return "You cannot approve your own request, or one about your own account."
    for one in (administrator, asked.asked_by):
        if not is_appointed(one):
            return (
                "It takes two administrators whom the operator appointed, "
                f"and {one.username} is not one."
            )
    return ""


def namesake_of(user: User, company: Company) -> str | None:
    """Another officer or past signer of the company, for whom this user's name could be taken."""
    name = _letters(user.get_full_name())
    if not name:
        return None
    officers = User.objects.filter(memberships__company=company, memberships__role=Role.OFFICER)
    others = [(one.get_full_name(), one.username) for one in officers.exclude(pk=user.pk)]
    signed = Submission.objects.filter(filing__company=company).exclude(signed_by=user)
    for signer, username in signed.values_list("signer", "signed_by__username"):
        others.append((signer.rpartition(" (")[0], username))
    for other, username in others:
        # A signature reads "Name (address)", which a name that holds the address would imitate.
        if name == _letters(other) or (
            "@" in username and username in user.get_full_name().lower()
        ):
            return username
    return None


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))
