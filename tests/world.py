"""States, companies and people for tests that use the database in-process."""

import time

from allauth.account.internal.flows.login import (
    _AUTHENTICATION_METHODS_USER_SESSION_KEY,
    AUTHENTICATION_METHODS_SESSION_KEY,
)
from allauth.account.internal.userkit import user_id_to_str
from django.contrib.auth.models import User
from django.test import Client
from knox.models import AuthToken
from rest_framework.test import APIClient

from calculations import runner
from calculations.models import Calculation
from filings.models import Company, Membership, Regulator, Role, Route, State
from filings.selectors.accounts import second_factors
from filings.selectors.results import outcome_of
from filings.selectors.review.obstacles import warnings_by_code
from filings.services.creating import create_filing
from filings.services.entries import write_entries
from filings.services.submission import submit

# A filing with no finding: 100 million of 1.A bonds from 100 issuers, and 5 million of capital.
SMALL_FILING = {"LR002:2.1:1": 100_000_000, "LR002:24:1": 100, "LR033:1:1": 5_000_000}


def settle():
    """Do the worker's job: run every calculation that is owed."""
    for owed in Calculation.objects.exclude(owed_since=None).values_list("pk", flat=True):
        runner.run(owed)


def browser_of(user, confirmed=True):
    """Signed in by password and any second factor, and unless told otherwise confirmed now."""
    client = Client()
    client.force_login(user)
    session = client.session
    methods = ["password", "mfa"] if second_factors().filter(user=user).exists() else ["password"]
    session[AUTHENTICATION_METHODS_SESSION_KEY] = [
        {"method": method, "at": time.time(), "reauthenticated": confirmed} for method in methods
    ]
    session[_AUTHENTICATION_METHODS_USER_SESSION_KEY] = user_id_to_str(user)
    session.save()
    return client


def api_of(user):
    client = APIClient()
    client.default_format = "json"
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {AuthToken.objects.create(user)[1]}")
    return client


class World:
    """`company` is in Iowa, with a viewer, preparer and officer; `outsider` runs one in Ohio."""

    def __init__(self):
        self.iowa = State.objects.create(code="IA", name="Iowa")
        self.ohio = State.objects.create(code="OH", name="Ohio")
        self.company = Company.objects.create(code="01234", name="Test Life", state=self.iowa)
        self.other_company = Company.objects.create(
            code="56789", name="Other Life", state=self.ohio
        )
        self.viewer = self.member("viewer", self.company, Role.VIEWER)
        self.preparer = self.member("preparer", self.company, Role.PREPARER)
        self.officer = self.member("officer", self.company, Role.OFFICER)
        self.outsider = self.member("outsider", self.other_company, Role.OFFICER)
        self.examiner = self.regulator("examiner", self.iowa)
        self.other_examiner = self.regulator("other_examiner", self.ohio)
        self.analyst = self.regulator("analyst", None)
        self.admin = self.user("admin", is_staff=True)

    def user(self, name, **fields):
        return User.objects.create_user(name, f"{name}@example.com", "a test password", **fields)

    def member(self, name, company, role):
        return Membership.objects.create(user=self.user(name), company=company, role=role).user

    def regulator(self, name, state):
        return Regulator.objects.create(user=self.user(name), state=state).user

    def filing(
        self, values=None, edition="life-2025", company=None, overrides=None, proposals=None
    ):
        """A calculated draft."""
        company = company or self.company
        user = company.memberships.filter(role=Role.OFFICER).first().user
        filing = create_filing(user, company, edition, proposals)
        write_entries(filing, user, Route.REST, values, overrides)
        settle()
        filing.refresh_from_db()
        return filing

    def submit(self, filing):
        """Has an officer explain every warning and sign."""
        settle()
        filing.refresh_from_db()
        officer = filing.company.memberships.filter(role=Role.OFFICER).first().user
        explanations = dict.fromkeys(warnings_by_code(outcome_of(filing)), "As intended.")
        submit(filing, officer, filing.revision, explanations)
        return filing
