"""The audit trail: who did what to which account, and which regulator read what."""

from django.db import models

from calculations.fields import JsonTextField
from filings.models.append_only import AppendOnly


class AuditEvent(AppendOnly):
    """Never holds a figure or a secret. Names are copied, so that nothing later rewrites them.

    It is written with the change that it tells of, and chained just after that commits:
    `position` and `digest` are set once, from empty.
    """

    class Kind(models.TextChoices):
        SIGNED_IN = "signed_in", "Signed in"
        SIGN_IN_FAILED = "sign_in_failed", "Sign-in failed"
        SIGNED_OUT = "signed_out", "Signed out"
        CONFIRMED = "confirmed", "Confirmed who they are"
        ACCOUNT = "account", "Account changed"
        ADDRESS = "address", "Email address changed"
        PASSWORD = "password", "Password changed"
        SECOND_FACTOR = "second_factor", "Second factor changed"
        SINGLE_SIGN_ON = "single_sign_on", "Single sign-on changed"
        ROLE = "role", "Role changed"
        INVITATION = "invitation", "Invitation changed"
        TOKEN = "token", "API token changed"
        ORGANIZATION = "organization", "State or company changed"
        FACTORS = "factors", "Factors changed"
        READ = "read", "Regulator read"
        EXPORTED = "exported", "Exported"
        REPORT_SIGNED = "report_signed", "Report signed"
        HISTORY = "history", "Report's history recorded"
        DISCARDED = "discarded", "Draft discarded"
        RECONCILIATION = "reconciliation", "Reconciliation"
        OPERATION = "operation", "Operator's command"

    at = models.DateTimeField()
    kind = models.CharField(max_length=20, choices=Kind, db_index=True)
    # Who acted, and whose account it concerns. Plain numbers: a key would lock the user's row.
    actor_id = models.BigIntegerField(null=True, db_index=True)
    actor = models.CharField(max_length=150, blank=True)
    person_id = models.BigIntegerField(null=True, db_index=True)
    person = models.CharField(max_length=150, blank=True)
    company = models.CharField(max_length=5, blank=True, db_index=True)
    filing_id = models.BigIntegerField(null=True, db_index=True)
    network_address = models.CharField(max_length=45, blank=True)
    detail = models.TextField(blank=True)
    # Digests of other records, by name, which `verify_receipts` takes again.
    evidence = JsonTextField(default=dict)
    position = models.BigIntegerField(null=True, unique=True)
    digest = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.get_kind_display()
