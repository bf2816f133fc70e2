"""Records that a regulator read a filing."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from filings.models import Filing
from filings.models.review import Activity
from filings.selectors.access import role_in
from filings.selectors.review.versions import Difference, compare_versions, get_version
from filings.services.review.steps import log

SAME_VISIT = timedelta(minutes=15)
COMPARISON = "a comparison of versions"


def log_reading(
    filing: Filing, user: User, kind: Activity.Kind, what: str, address: str = ""
) -> None:
    """Every download counts. A second look at the same thing in one visit does not."""
    if role_in(user, filing.company_id):
        return
    recent = Activity.objects.filter(filing=filing, at__gte=timezone.now() - SAME_VISIT)
    repeated = recent.filter(user=user, kind=Activity.Kind.VIEWED, detail=what, address=address)
    if kind == Activity.Kind.DOWNLOADED or not repeated.exists():
        log(filing, user, kind, what, address)


def compare_as(user: User, filing: Filing, version: int) -> tuple[Filing, Filing, list[Difference]]:
    """The earlier of two versions, the later, and how they differ. It is a reading of both."""
    other = get_version(user, filing, version)
    before, after = sorted((filing, other), key=lambda one: one.version)
    found = compare_versions(before, after)
    log_reading(other, user, Activity.Kind.VIEWED, COMPARISON)
    return before, after, found
