"""The demo's filings."""

from collections.abc import Mapping

from django.contrib.auth.models import User

from calculations import runner
from calculations.rulebook.samples import sample_document
from filings.demo.companies import MAIN
from filings.models import Company, Route
from filings.services.creating import create_filing
from filings.services.entries import write_entries


def create_reports(companies: Mapping[str, Company]) -> None:
    company, user = companies[MAIN], User.objects.get(username="officer")
    if company.filings.exists():
        return
    for seed, edition in enumerate(("life-2021", "life-2025")):
        filing = create_filing(user, company, edition)
        write_entries(filing, user, Route.SYSTEM, sample_document(edition, seed)["values"])
        runner.run(filing.calculation_id)
