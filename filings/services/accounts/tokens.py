"""API tokens. Only their hashes are stored."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from knox.models import AuthToken

from filings.models.accounts import TokenName

USUAL_DAYS = 90


@transaction.atomic
def make_token(user: User, name: str, days: int = USUAL_DAYS) -> str:
    """Gives the token itself, which cannot be read again."""
    stored, token = AuthToken.objects.create(user, timedelta(days=days))
    TokenName.objects.create(digest=stored.digest, name=name)
    # knox deletes expired tokens as it meets them, and leaves their names behind.
    TokenName.objects.exclude(digest__in=AuthToken.objects.values("digest")).delete()
    return str(token)


def revoke_all_tokens(user: User) -> int:
    """Gives how many there were."""
    return int(AuthToken.objects.filter(user=user).delete()[0])


def revoke_token(user: User, key: str) -> bool:
    """`key` is the token's first characters, which knox keeps in the clear."""
    return key.isalnum() and bool(AuthToken.objects.filter(user=user, token_key=key).delete()[0])
