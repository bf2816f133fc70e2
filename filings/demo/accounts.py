"""The demo's logins."""

import secrets
from concurrent.futures import ThreadPoolExecutor

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group, User
from django.db import transaction

from filings.demo.companies import HOME_STATE, MAIN, NEWCOMER, create_companies
from filings.demo.reports import create_reports
from filings.demo.separation import DEMO_GROUP, DemoClash, refuse_beside_a_real_company, shut_out
from filings.models import Membership, Regulator, Role
from filings.services.accounts.tokens import make_token
from filings.services.audit import Kind, record

_ABOUT = {
    "preparer": "enters a company's figures",
    "officer": "signs and submits them",
    "examiner": "reviews filings for that company's state",
    "newcomer": "prepares and signs for a company with no filing yet; analyst sees what it submits",
    "analyst": "reads every state's filings for the NAIC",
    "admin": "sets up states, companies and users",
}
_MEMBERSHIPS = {
    "preparer": (Role.PREPARER, MAIN),
    "officer": (Role.OFFICER, MAIN),
    "newcomer": (Role.OFFICER, NEWCOMER),
}


@transaction.atomic
def create_demo() -> dict[str, dict[str, str]]:
    """Create whatever is absent, and replace every demo account's password, tokens and sign-ins."""
    refuse_beside_a_real_company()
    group, _ = Group.objects.get_or_create(name=DEMO_GROUP)
    if real := User.objects.filter(username__in=_ABOUT).exclude(groups=group).first():
        raise DemoClash(f"{real} is real, and the demo would take it over. Use another database.")

    companies = create_companies()
    passwords = {username: secrets.token_urlsafe(12) for username in _ABOUT}
    with ThreadPoolExecutor() as pool:  # hashing is slow on purpose, and can use every core
        hashes = dict(zip(passwords, pool.map(make_password, passwords.values()), strict=True))
    accounts = {}
    for username, about in _ABOUT.items():
        user = _user(username, hashes[username], group)
        token = make_token(user, "Demo")
        accounts[username] = {"password": passwords[username], "token": token, "about": about}
        if username in _MEMBERSHIPS:
            role, code = _MEMBERSHIPS[username]
            accounts[username]["company"] = code
            Membership.objects.get_or_create(
                user=user, company=companies[code], defaults={"role": role}
            )
        elif username != "admin":
            state = HOME_STATE if username == "examiner" else None
            Regulator.objects.get_or_create(user=user, defaults={"state_id": state})
    create_reports(companies)
    record(Kind.OPERATION, "The demo's accounts were given new passwords and tokens.")
    return accounts


def _user(username: str, password_hash: str, group: Group) -> User:
    user, _ = User.objects.get_or_create(
        username=username,
        defaults={"email": f"{username}@example.com", "is_staff": username == "admin"},
    )
    user.password = password_hash
    user.is_active = True
    user.save()
    user.groups.add(group)
    shut_out(user)
    return user
