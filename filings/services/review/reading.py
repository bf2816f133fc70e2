"""Records that a regulator read a filing."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from filings.models import Filing
from filings.models.review import Activity
from filings.selectors.access import role_in
from filings.selectors.review.versions import Difference, compare_versions, get_version
from filings.services import audit
from filings.services.review.steps import log

SAME_VISIT = timedelta(minutes=15)
COMPARISON = "a comparison of versions"
BESIDE_LATER = "its figures beside a later year's"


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


def record_reading(filing: Filing, user: User, what: str) -> None:
    """For a filing whose figures were shown on another filing's route."""
    if not role_in(user, filing.company_id):
        audit.record(audit.Kind.READ, what, actor=user, filing=filing)
        log_reading(filing, user, Activity.Kind.VIEWED, what)


def compare_as(user: User, filing: Filing, version: int) -> tuple[Filing, Filing, list[Difference]]:
    """The earlier of two versions, the later, and how they differ. It is a reading of both."""
    other = get_version(user, filing, version)
    before, after = sorted((filing, other), key=lambda one: one.version)
    found = compare_versions(before, after)
    record_reading(other, user, COMPARISON)
    return before, after, found
