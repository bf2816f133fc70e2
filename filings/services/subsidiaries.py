"""Copies a subsidiary's figures from its own filing into its parent's."""

from django.contrib.auth.models import User
from django.db import transaction

from calculations import InputError
from filings.errors import Conflict
from filings.models import Filing, Role, Route, SubsidiaryLink
from filings.selectors import subsidiaries
from filings.selectors.access import require_role
from filings.selectors.outcomes import stored_outcome
from filings.selectors.pages import get_page
from filings.selectors.subsidiaries import AFFILIATES_PAGE, affiliate_address
from filings.services.entries import lock_draft, write_entries


def copy_subsidiary(parent: Filing, user: User, source: Filing) -> int:
    """Fill the row that has the subsidiary's company code, or a new one. Returns its number."""
    require_role(user, parent.company_id, Role.PREPARER)
    if source not in subsidiaries.candidates(user, parent):
        message = f"Name the latest {parent.year} life filing of another of your companies."
        raise InputError.at("subsidiary", message)
    outcome = stored_outcome(source, wait=5)
    if not outcome.is_current:
        raise Conflict.because(f"{source} is still being calculated.", "pending")
    figures = subsidiaries.figures_of(source, outcome)

    with transaction.atomic():
        lock_draft(parent)
        stored = get_page(parent, AFFILIATES_PAGE)
        code = source.company.code
        listed = [
            row
            for row in stored.rows
            if stored.values.get(affiliate_address(parent, "company", row)) == code
        ]
        row = listed[0] if listed else max(stored.rows, default=0) + 1
        identity = {"name": source.company.name, "company": code, "code": "direct_life"}
        cells = figures if listed else {**figures, **identity}
        values = {affiliate_address(parent, name, row): value for name, value in cells.items()}
        write_entries(parent, user, Route.SUBSIDIARY, values, note=f"From {source}")
        SubsidiaryLink.objects.update_or_create(
            filing=parent, row=row, defaults={"source": source, "figures": figures}
        )
    return row
