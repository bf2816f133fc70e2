"""Whose what-ifs a user shares: the company's, one state's or the NAIC's."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied

from filings.models import Filing, Role
from filings.selectors.access import regulator_of, role_in

COMPANY, NAIC = "company", "NAIC"


def regulators_office(user: User) -> str:
    regulator = regulator_of(user)
    if regulator is None:
        raise PermissionDenied("Only a state's examiners and the NAIC's analysts may do this.")
    return regulator.state_id or NAIC


def office_for(user: User, filing: Filing) -> str:
    """For a filing that the user may see."""
    return COMPANY if role_in(user, filing.company_id) else regulators_office(user)


def may_suppose(user: User, filing: Filing) -> bool:
    """A company's viewers read its scenarios, and change nothing."""
    return role_in(user, filing.company_id) != Role.VIEWER
