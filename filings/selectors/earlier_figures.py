"""Finds the amounts that a draft took from the company's report for another year, and still has."""

from collections.abc import Iterator

from django.db.models import QuerySet

from calculations.engine.values import Money
from calculations.prepared import Prepared
from filings.exchange.importing.plan import counted, listed
from filings.models import Change, Filing, Revision, Route
from filings.selectors.documents import snapshot
from filings.selectors.site_findings import SiteFinding

_CODE = "report-of-another-year-remains"
# Each is followed by the report's year, in the history. That outlasts the report.
FILLED_NOTE = "From the company's own report for "
ADOPTED_NOTE = "Adopted from the company's own report for "
_HISTORY = "LR035:"  # which is rightly of earlier years


@Prepared
def _taken(company_id: int, year: int, version: int) -> QuerySet[Revision, tuple[int, str]]:
    taken = Revision.objects.filter(
        filing__company=company_id,
        filing__year=year,
        filing__version__lte=version,
        route=Route.IMPORT,
        note__regex=rf"^({FILLED_NOTE}|{ADOPTED_NOTE})[0-9]{{4}}$",
    )
    return taken.order_by("pk").values_list("pk", "note")


def earlier_figure_findings(filing: Filing) -> Iterator[SiteFinding]:
    years: dict[int, int] = {}
    for pk, note in _taken(filing.company_id, filing.year, filing.version):
        if note == f"{FILLED_NOTE}{filing.year}":  # which replaced every entry
            years.clear()
        elif (year := int(note[-4:])) != filing.year:
            years[pk] = year
    if years and (left := _amounts_left(filing, list(years))):
        message = (
            f"The company's report for {years[max(years)]} still gives "
            f"{counted(len(left), 'figure')} of this one for {filing.year}: {listed(left, 5)}."
        )
        yield SiteFinding(_CODE, left[0], message, message)


def _amounts_left(filing: Filing, revisions: list[int]) -> list[str]:
    document = snapshot(filing).document
    held = {**document["values"], **document["overrides"]}
    changes = Change.objects.filter(revision__in=revisions).order_by("pk")
    return [
        address
        for address, new in dict(changes.values_list("address", "new")).items()
        if new
        and held.get(address) == new
        and not address.startswith(_HISTORY)
        and isinstance(filing.rulebook.locate(address).cell.type, Money)
    ]
