"""Which examiners may act on a filing."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from filings.models import Filing
from filings.selectors.access import overseen_filings, regulator_of, role_in


def examining_state(user: User, filing: Filing) -> str | None:
    """The state for which the user examines this filing. Nobody examines their own company."""
    regulator = regulator_of(user)
    if regulator is None or regulator.state_id is None or role_in(user, filing.company_id):
        return None
    return regulator.state_id if overseen_filings(user).filter(pk=filing.pk).exists() else None


def is_home_examiner(user: User, filing: Filing) -> bool:
    return examining_state(user, filing) == filing.home_state_id


def require_examiner(user: User, filing: Filing) -> str:
    state = examining_state(user, filing)
    if state is None:
        raise PermissionDenied("Only a state's examiner may do this.")
    return state


def require_home_examiner(user: User, filing: Filing) -> None:
    if not is_home_examiner(user, filing):
        raise PermissionDenied(
            "Only an examiner of the home state that it was filed with may do this."
        )


def examiners_of(filing: Filing, state: str) -> QuerySet[User]:
    examiners = User.objects.filter(regulator__state=state, is_active=True)
    return examiners.exclude(memberships__company=filing.company_id).order_by("username")
