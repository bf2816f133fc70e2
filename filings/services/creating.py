"""Starts a filing."""

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from calculations import get_rulebook, runner
from filings.errors import Conflict
from filings.models import Company, Filing, Role
from filings.selectors.access import require_role
from filings.selectors.kept_reports import PriorYear
from filings.services.roll_forward import roll_forward
from filings.services.supplied import supplied_values


def create_filing(
    user: User,
    company: Company,
    edition: object,
    proposals: object = None,
    *,
    roll_from: PriorYear | None = None,
    version: int = 1,
) -> Filing:
    require_role(user, company.pk, Role.PREPARER)
    rulebook = get_rulebook(edition, proposals)
    name, year = rulebook.edition.name, rulebook.edition.year
    try:
        with transaction.atomic():
            filing = Filing.objects.create(
                company=company,
                edition=name,
                year=year,
                proposals=rulebook.proposal_names,
                version=version,
                supplied=supplied_values(company, rulebook),
                calculation=runner.create(name, rulebook.proposal_names),
                created_by=user,
            )
            if roll_from:
                roll_forward(filing, user, roll_from)
    except IntegrityError as error:
        message = f"{company.name} already has a filing for {year}."
        raise Conflict.because(message, "already_exists") from error
    return filing
