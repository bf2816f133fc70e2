"""Invitations, safeguards on accounts, tokens' names, and what signing in keeps here."""

from django.contrib.auth.models import User
from django.db import models

from filings.models.mail import OwedPasswordLink as OwedPasswordLink
from filings.models.organizations import Company, Role


class Invitation(models.Model):
    """An offer of a role. Only the mail holds its key, and accepting it deletes it."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=10, choices=Role)
    key_digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "email"], name="one_invitation_each")
        ]

    def __str__(self) -> str:
        return f"Invitation to {self.email}"


class AccountRequest(models.Model):
    """A change that one administrator has asked for, and may not make alone."""

    class Change(models.TextChoices):
        ADDRESS = "address"
        SECOND_FACTOR = "second_factor"

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    change = models.CharField(max_length=20, choices=Change)
    address = models.EmailField(blank=True)
    key_digest = models.CharField(max_length=64, blank=True)
    asked_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "change"], name="one_request_each")]

    def __str__(self) -> str:
        if self.change == self.Change.ADDRESS:
            return f"change the address to {self.address}"
        return "reset the second factor"


class Appointment(models.Model):
    """An administrator whom the operator named on the server. No page makes one."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="+")

    def __str__(self) -> str:
        return f"Appointment of {self.user}"


class FormerUse(models.Model):
    """Remembers that an account has an owner, where no password or sign-in shows it."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="+")

    def __str__(self) -> str:
        return f"Former use of {self.user}"


class Scope(models.TextChoices):
    READ = "read"
    WRITE = "write"
    SIGN = "sign"


class TokenName(models.Model):
    """Joined by digest: a foreign key would migrate against knox's first, different table."""

    digest = models.CharField(max_length=128, primary_key=True)
    name = models.CharField(max_length=60)
    # With spaces between. A token that was made without any has every power of its owner.
    scopes = models.CharField(max_length=60, blank=True, default="", db_default="")

    def __str__(self) -> str:
        return self.name


class CacheEntry(models.Model):
    """The table of Django's database cache, as a model so that `migrate` creates it."""

    cache_key = models.CharField(max_length=255, primary_key=True)
    value = models.TextField()
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.cache_key
