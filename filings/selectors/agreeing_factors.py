"""Factors that a company's own reports agree with. Only its members are told."""

from decimal import Decimal

from django.contrib.auth.models import User

from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors.access import role_in


def agreeing_factors(user: User, filing: Filing) -> dict[str, str]:
    """A sentence by factor name. The latest report that bears on a factor's value decides."""
    if role_in(user, filing.company_id) is None:
        return {}
    reports = ReconciledReport.objects.filter(
        company=filing.company_id,
        formula=filing.blank.formula,
        year__isnull=False,
        is_own=True,
        made_here=False,
    )
    factors, sentences = filing.rulebook.factors, {}
    oldest_first = reports.order_by("year", "pk").values_list("year", "edition", "evidence")
    for year, edition, evidence in oldest_first:
        for name in evidence["agreeing"].keys() & factors.keys():
            if Decimal(evidence["agreeing"][name]) == factors[name].value:
                sentences[name] = f"agrees with your report for {year}"
            elif edition == filing.edition:  # another edition may rightly have another value
                sentences.pop(name, None)
        for name, implied in evidence["doubted"].items():
            if name in sentences and (implied is None or Decimal(implied) != factors[name].value):
                del sentences[name]
    return sentences
