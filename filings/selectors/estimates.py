"""Finds last year's figures that are still in a draft, whatever year CONTROL is said to have."""

from collections.abc import Iterator

from django.db.models import QuerySet

from calculations.engine.values import JsonValue
from calculations.prepared import Prepared
from calculations.rulebook.pages.counterparties.control_filed import STATEMENT_YEAR
from filings.exchange.importing.plan import counted, listed
from filings.models import Filing
from filings.models.imports import AppliedStatement
from filings.selectors.documents import snapshot
from filings.selectors.site_findings import SiteFinding

_CODE = "CONTROL-estimate-remains"
_HISTORY = "LR035:"  # last year's statement gives these as well as this year's does


def _applied(company_id: int, year: int, version: int) -> QuerySet[AppliedStatement]:
    return AppliedStatement.objects.filter(
        filing__company=company_id, filing__year=year, filing__version__lte=version
    )


_estimates = Prepared(lambda *of: _applied(*of).filter(source__as_estimate=True).values_list("pk"))


def estimate_findings(filing: Filing) -> Iterator[SiteFinding]:
    report = (filing.company_id, filing.year, filing.version)
    if STATEMENT_YEAR not in filing.rulebook.cells or not _estimates(*report):
        return
    estimated: dict[str, JsonValue] = {}
    for statement in _applied(*report).defer("excerpt").order_by("filing__version", "pk"):
        for address, cell in statement.cells.items():
            estimated.pop(address, None)
            if statement.about.get("is_estimate") and cell["figures"]:
                estimated[address] = cell["value"]
    held = snapshot(filing).document["values"]
    left = [
        address
        for address, value in estimated.items()
        if held.get(address) == value and not address.startswith(_HISTORY)
    ]
    if left:
        message = (
            f"The {filing.year - 1} statement, which was imported as an estimate, still fills "
            f"{counted(len(left), 'cell')}: {listed(left, 5)}."
        )
        yield SiteFinding(_CODE, filing.rulebook.address_of(STATEMENT_YEAR), message, message)
