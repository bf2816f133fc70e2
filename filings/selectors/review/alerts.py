"""What the top of a report's summary and review screen warn of."""

from typing import Any

from django.contrib.auth.models import User

from filings.models import Filing
from filings.selectors.review.clocks import adjustment_to_show, running_clocks
from filings.selectors.review.delivery import sealed_from, unreceived, with_mail_problems
from filings.selectors.review.versions import versions_for


def alerts_for(user: User, filing: Filing) -> dict[str, Any]:
    """Nothing here tells a preparer or officer what an unreceived notice says."""
    versions = versions_for(user, filing)
    clocks = running_clocks(versions)
    adjustment = adjustment_to_show(filing, clocks)
    if adjustment and sealed_from(user).filter(pk=adjustment.pk).exists():
        adjustment = None
    return {
        "adjustment": adjustment,
        "clocks": clocks,
        "unreceived": with_mail_problems(user, unreceived(versions)),
    }
