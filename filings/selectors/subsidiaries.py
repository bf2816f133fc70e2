"""A life subsidiary's figures, as its parent's affiliate page needs them."""

from collections.abc import Iterator

from django.contrib.auth.models import User
from django.db.models import QuerySet, prefetch_related_objects

from calculations.engine.cells import ROW
from calculations.prepared import Prepared
from filings.models import Filing, SubsidiaryLink
from filings.selectors.access import own_filings
from filings.selectors.outcomes import Outcome, stored_outcome
from filings.selectors.site_findings import SiteFinding

AFFILIATES_PAGE = "LR044"
# The parent's column, and the subsidiary's cell that it copies.
COPIED = {
    "affiliate_rbc": "LR031.after_covariance.rbc",
    "shortfall": "LR031.shortfall.rbc",
    "c4a": "LR031.c4a.rbc",
    "offset": "LR031.subsidiary_c4a.rbc",
}
_CHANGED = f"{AFFILIATES_PAGE}-subsidiary-changed"


def affiliate_address(filing: Filing, column: str, row: int) -> str:
    return filing.rulebook.address_of(f"{AFFILIATES_PAGE}.{ROW}.{column}", row)


def figures_of(subsidiary: Filing, outcome: Outcome) -> dict[str, int]:
    return {
        column: int(outcome.value(subsidiary.rulebook.address_of(key)) or 0)
        for column, key in COPIED.items()
    }


def candidates(user: User, parent: Filing) -> list[Filing]:
    """For each of the user's other companies, its latest life filing on the same year."""
    filings = own_filings(user).filter(year=parent.year, edition__startswith="life-")
    ordered = filings.exclude(company=parent.company_id).order_by("company__name", "version")
    return list({f.company_id: f for f in ordered.select_related("company")}.values())


@Prepared
def _links(parent_id: int) -> QuerySet[SubsidiaryLink]:
    return SubsidiaryLink.objects.filter(filing=parent_id).order_by("row")


def copy_findings(parent: Filing, outcome: Outcome) -> Iterator[SiteFinding]:
    """No message gives a new figure: the reader may not belong to the subsidiary."""
    links = _links(parent.pk)
    prefetch_related_objects(links, "source__company")
    for link in links:
        company, year = link.source.company, link.source.year
        if outcome.value(affiliate_address(parent, "company", link.row)) != company.code:
            continue
        address = affiliate_address(parent, "affiliate_rbc", link.row)
        entered = {
            column: int(outcome.value(affiliate_address(parent, column, link.row)) or 0)
            for column in COPIED
        }
        versions = list(company.filings.filter(year=year).order_by("-version"))
        signed = next((one for one in versions if not one.is_draft), None)
        if signed and figures_of(signed, stored_outcome(signed)) != entered:
            message = f"This row differs from the report that {company.name} submitted for {year}."
            yield SiteFinding(_CHANGED, address, message, message)
        latest = versions[0]
        if latest.is_draft and figures_of(latest, stored_outcome(latest)) != link.figures:
            message = (
                f"The filing of {company.name} has changed since its figures were copied here. "
                "Copy them again."
            )
            yield SiteFinding(_CHANGED, address, message)


def stale_copy_findings(parent: Filing, outcome: Outcome) -> list[dict[str, str]]:
    return [found.as_shown() for found in copy_findings(parent, outcome)]
