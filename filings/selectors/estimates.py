"""Finds last year's figures that are still in a draft, whatever year CONTROL is said to have."""

from collections.abc import Iterator

from calculations.engine.values import JsonValue
from calculations.rulebook.pages.counterparties.control_filed import STATEMENT_YEAR
from filings.exchange.importing.plan import counted, listed
from filings.models import Filing
from filings.models.imports import AppliedStatement
from filings.selectors.documents import snapshot
from filings.selectors.site_findings import SiteFinding

_CODE = "CONTROL-estimate-remains"
_HISTORY = "LR035:"  # last year's statement gives these as well as this year's does


def estimate_findings(filing: Filing) -> Iterator[SiteFinding]:
    applied = AppliedStatement.objects.filter(
        filing__company=filing.company_id,
        filing__year=filing.year,
        filing__version__lte=filing.version,
    )
    if (
        STATEMENT_YEAR not in filing.rulebook.cells
        or not applied.filter(source__as_estimate=True).exists()
    ):
        return
    estimated: dict[str, JsonValue] = {}
    for statement in applied.defer("excerpt").order_by("filing__version", "pk"):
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
