"""Links between accounts and identities at the provider."""

from allauth.socialaccount.models import SocialAccount
from django.contrib.auth.models import User
from django.db import transaction

from filings.services.accounts.changes import account_changed
from filings.services.audit import Kind


@transaction.atomic
def unlink_all(user: User) -> int:
    """Gives how many links there were, an earlier provider's included. The owner is told."""
    count = int(SocialAccount.objects.filter(user=user).delete()[0])
    if count:
        account_changed(user, Kind.SINGLE_SIGN_ON, "The link to single sign-on was removed.")
    return count
