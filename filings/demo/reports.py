"""The demo's filings: a draft to sign, an earlier year, and a queue to review."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any
from unittest.mock import patch

from django.contrib.auth.models import User
from django.utils import timezone

from calculations import runner
from calculations.rulebook.samples import sample_document
from filings.demo.companies import DECLINING, MAIN, STEADY, TROUBLED
from filings.models import Company, Filing, Membership, Role, Route
from filings.models.review import Letter
from filings.selectors.results import outcome_of
from filings.selectors.review.obstacles import warnings_by_code
from filings.services.creating import create_filing
from filings.services.entries import write_entries
from filings.services.review.decisions import decide
from filings.services.submission import submit

_SIGNER = "demo-signer"
EXPLANATION = "Invented for the demo: the figure agrees with the company's records."
_DIVIDENDS = (
    "Invented for the demo: the board means to cancel next year's dividends, "
    "so we count all of this liability as capital instead of half."
)
_NOTES = (
    "Invented for the demo: these notes are being renegotiated, "
    "so we give no current principal and take no credit for them."
)


def create_reports(companies: Mapping[str, Company]) -> None:
    """A company that has a filing is left as it is."""
    new = {code: company for code, company in companies.items() if not company.filings.exists()}
    if company := new.get(MAIN):
        officer = User.objects.get(username="officer")
        with _shortly_before_due(company, 2021):
            _accept(_submitted(company, officer, "life-2021", 0))
        _draft(company, officer, "life-2025", 1)
    if company := new.get(STEADY):
        with _shortly_before_due(company, 2025):
            _submitted(company, signer_for(company), "life-2025", 2, size=Decimal("0.2"))
    if company := new.get(DECLINING):
        with _shortly_before_due(company, 2025):
            _submitted(company, signer_for(company), "life-2025", 3, declining=True)
    if company := new.get(TROUBLED):
        signer, size = signer_for(company), Decimal("0.5")
        with _shortly_before_due(company, 2021):
            _accept(_submitted(company, signer, "life-2021", 4, size=size, ratio=420))
        # Filed today, so that its clock has only just begun.
        _submitted(company, signer, "life-2025", 4, size=size, ratio=120, doubtful=True)
    Letter.objects.filter(filing__company__in=new.values()).delete()


def _shortly_before_due(company: Company, year: int) -> AbstractContextManager[Any]:
    """No service takes a date, so that nothing real can be backdated. The demo moves the clock."""
    day = company.state.due_date(year) - timedelta(days=4)
    then = min(timezone.make_aware(datetime.combine(day, time(15))), timezone.now())
    return patch("django.utils.timezone.now", return_value=then)


def signer_for(company: Company) -> User:
    """An officer whom nobody can sign in as, so that `officer` keeps to one company."""
    user, _ = User.objects.get_or_create(username=_SIGNER, is_active=False)
    Membership.objects.get_or_create(user=user, company=company, defaults={"role": Role.OFFICER})
    return user


def _draft(
    company: Company, user: User, edition: str, seed: int, doubtful: bool = False, **shape: Any
) -> Filing:
    filing = create_filing(user, company, edition)
    values, overrides = sample_document(edition, seed, **shape)["values"], {}
    if doubtful:  # an override and a warning, for the examiner to judge
        at = filing.rulebook.address_of
        values[at("LR032.long_over_5.original")] = 5_000_000
        dividends = values[at("LR033.apportioned.value")]
        overrides[at("LR033.apportioned.capital")] = {"value": dividends, "reason": _DIVIDENDS}
    write_entries(filing, user, Route.SYSTEM, values, overrides, note="Invented for the demo")
    runner.run(filing.calculation_id)
    return filing


def _submitted(company: Company, user: User, edition: str, seed: int, **shape: Any) -> Filing:
    filing = _draft(company, user, edition, seed, **shape)
    explanations = {
        code: _NOTES if code.endswith("principal-missing") else EXPLANATION
        for code in warnings_by_code(outcome_of(filing))
    }
    submit(filing, user, filing.revision, explanations)
    return filing


def _accept(filing: Filing) -> None:
    examiner = User.objects.get(username="examiner")
    decide(filing, examiner, Filing.Status.UNDER_REVIEW)
    decide(filing, examiner, Filing.Status.ACCEPTED)
