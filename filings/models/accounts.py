"""Invitations, tokens' names, and what signing in keeps in the database."""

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


class TokenName(models.Model):
    """Joined by digest: a foreign key would migrate against knox's first, different table."""

    digest = models.CharField(max_length=128, primary_key=True)
    name = models.CharField(max_length=60)

    def __str__(self) -> str:
        return self.name


class CacheEntry(models.Model):
    """The table of Django's database cache, as a model so that `migrate` creates it."""

    cache_key = models.CharField(max_length=255, primary_key=True)
    value = models.TextField()
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.cache_key
