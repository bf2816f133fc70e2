"""Reports from other software that a company keeps as its own for a year. Only it is shown them."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet

from calculations import Filing as Document
from calculations.engine.editions import Edition
from calculations.prepared import Prepared
from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors.access import filing_before, role_in
from filings.selectors.stand_ins import stand_ins_for

PriorYear = Filing | ReconciledReport


def signed_filings(company_id: int) -> QuerySet[Filing]:
    return Filing.objects.filter(company=company_id).exclude(status=Filing.Status.DRAFT)


def kept_before(company_id: int, edition: Edition) -> QuerySet[ReconciledReport]:
    """The oldest first. A report that was signed here displaces the one kept for its year."""
    return _kept_before(company_id, edition.formula, edition.year)


def kept_headlines(company_id: int, edition: Edition) -> dict[int | None, Any]:
    """Of the reports `kept_before` the edition, by year."""
    return dict(_headlines(company_id, edition.formula, edition.year))


_headlines = Prepared(lambda *of: _kept_before(*of).values_list("year", "headline"))


def _kept_before(company_id: int, formula: str, year: int) -> QuerySet[ReconciledReport]:
    kept = ReconciledReport.objects.filter(
        company=company_id, kept=True, formula=formula, year__lt=year
    )
    standing = kept.exclude(year__in=signed_filings(company_id).values("year"))
    return standing.defer(*ReconciledReport.BULK).order_by("year")


def year_before(user: User, company_id: int, edition: Edition) -> PriorYear | None:
    """The latest earlier year that the user may see. A kept report was filed, and a draft not."""
    filing = filing_before(user, company_id, edition)
    kept = kept_before(company_id, edition).filter(year__gte=filing.year if filing else 0).last()
    return kept if kept and role_in(user, company_id) else filing


def prior_year(user: User, filing: Filing) -> PriorYear | None:
    return year_before(user, filing.company_id, filing.blank)


def loaded_report(report: ReconciledReport) -> Document:
    """Its entries under our formula. Its causes are left out, as they are the formula's doing."""
    return Document(report.rulebook).changed(report.entries, stand_ins_for(report))
