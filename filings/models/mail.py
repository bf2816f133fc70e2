"""Mail that is still to be sent. Each row is removed once the mail server has taken it."""

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from filings.models.filing import Filing


class OwedMail(models.Model):
    owed_since = models.DateTimeField(default=timezone.now)
    # Set when the site gives up. The row then stays, so that its sender can be shown why.
    failed_at = models.DateTimeField(null=True)
    last_reply = models.CharField(max_length=200, blank=True)

    class Meta:
        abstract = True


class Letter(OwedMail):
    """News of a filing."""

    recipient = models.ForeignKey(User, models.CASCADE, related_name="+")
    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    notice = models.ForeignKey("filings.Notice", models.PROTECT, null=True, related_name="letters")
    news = models.CharField(max_length=100)
    path = models.CharField(max_length=100)
    attempts = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(auto_now_add=True, db_index=True)
    # Off the administrator's list, and kept as evidence that a notice did not arrive.
    dismissed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.news


class OwedPasswordLink(OwedMail):
    """Its link is made only as it is sent, so none is ever stored."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    due_at = models.DateTimeField(db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"Password link for {self.user}"


class AccountLetter(OwedMail):
    """News of a change to an account. The address is copied: the change may be to that."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    address = models.EmailField()
    news = models.TextField()
    attempts = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"Letter to {self.address}"


OWED_MAIL = (AccountLetter, Letter, OwedPasswordLink)
