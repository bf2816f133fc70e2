"""Which notices have yet to reach the company, and what became of the mail about each."""

from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import QuerySet

from filings.models import Filing, Role
from filings.models.review import Adjustment, Notice, NoticeReceipt
from filings.selectors.access import companies_of
from filings.selectors.review.lookups import notices_on
from filings.selectors.review.roles import is_home_examiner

FAILED, DELAYED, NOBODY = "failed", "delayed", "nobody_to_mail"


class MailProblem(NamedTuple):
    code: str
    recipient: str = ""
    reply: str = ""


def mail_problems(notice: Notice) -> list[MailProblem]:
    """Of the ruling's mail, once the notice is upheld."""
    if notice.status == Notice.Status.WITHDRAWN:
        return []
    if notice.nobody_to_mail:
        return [MailProblem(NOBODY)]
    return [
        MailProblem(FAILED if one.failed_at else DELAYED, one.recipient.username, one.last_reply)
        for one in sorted(notice.letters.all(), key=lambda one: one.pk)
        if (one.failed_at or one.last_reply)
        and (notice.ruled_at is None or one.owed_since >= notice.ruled_at)
    ]


def with_mail_problems(
    user: User, notices: Iterable[Notice]
) -> list[tuple[Notice, list[MailProblem]]]:
    """Only a notice's home state learns what the mail server said."""
    decides = cache(partial(is_home_examiner, user))
    found = [(notice, mail_problems(notice)) for notice in notices]
    return [(one, mail if mail and decides(one.filing) else []) for one, mail in found]


def unreceived(filings: QuerySet[Filing]) -> list[Notice]:
    """Those whose clocks have not started, the oldest first."""
    live = notices_on(filings).filter(status__in=(Notice.Status.SENT, Notice.Status.UPHELD))
    notices = live.prefetch_related("letters__recipient").order_by("pk")
    return [notice for notice in notices if notice.awaits_receipt]


def sealed_from(user: User) -> QuerySet[Adjustment]:
    """Those whose figures stay off the user's lists and banners: to see one is to receive it."""
    return Adjustment.objects.filter(
        filing__company__in=companies_of(user, Role.PREPARER), notice__status=Notice.Status.SENT
    ).exclude(notice__in=NoticeReceipt.objects.values("notice"))
