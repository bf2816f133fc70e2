"""A state's tie-out of a filing, and the facts that head its working paper."""

from django.contrib.auth.models import User
from django.db.models import QuerySet

from filings.models import Filing
from filings.models.review import StatementTieOut
from filings.selectors.review.receipts import submission_of
from filings.selectors.review.roles import require_examiner


def tie_outs_for(user: User, filing: Filing) -> QuerySet[StatementTieOut]:
    """That of the user's own state, if it has one. The only way to a tie-out."""
    state = require_examiner(user, filing)
    return StatementTieOut.objects.filter(filing=filing, state=state).defer("content")


def facts_of(job: StatementTieOut) -> list[tuple[str, str]]:
    filing, company = job.filing, job.filing.company
    signed = submission_of(filing)
    signed_on, made_on = map(filing.calendar.day_of, (signed.signed_at, job.created_at))
    return [
        ("Company", f"{company.name} ({company.code})"),
        ("Filing", f"{filing.year}, version {filing.version}, signed on {signed_on}"),
        ("Filing's receipt", signed.sha256),
        ("Tied out", f"For {job.state}, by {job.user.username}, on {made_on}"),
        ("File", job.file_name),
        ("File's SHA-256", job.file_digest),
    ]
