"""API tokens. Only their hashes are stored."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from knox.models import AuthToken

from filings.models.accounts import Scope, TokenName
from filings.services.accounts.changes import account_changed
from filings.services.audit import Kind, record

USUAL_DAYS = 90

_SHOWN = 8  # characters of a token, as in its owner's list


@transaction.atomic
def make_token(
    user: User,
    name: str,
    days: int = USUAL_DAYS,
    scopes: Collection[str] | None = None,
    *,
    tell_owner: bool = False,
) -> str:
    """Gives the token itself, which cannot be read again. Without `scopes` it has every power."""
    if scopes is not None and not (scopes and set(scopes) <= set(Scope.values)):
        raise ValueError(f"scopes: give one or more of {', '.join(Scope.values)}.")
    given = [scope for scope in Scope.values if scope in (scopes or ())]
    stored, token = AuthToken.objects.create(user, timedelta(days=days))
    TokenName.objects.create(digest=stored.digest, name=name, scopes=" ".join(given))
    # knox deletes expired tokens as it meets them, and leaves their names behind.
    TokenName.objects.exclude(digest__in=AuthToken.objects.values("digest")).delete()
    powers = ", ".join(given or Scope.values)
    news = f"An API token was made for {days} days, starting {token[:_SHOWN]}. It may: {powers}."
    if tell_owner:
        account_changed(user, Kind.TOKEN, news)
    else:
        record(Kind.TOKEN, news, person=user)
    return str(token)


@transaction.atomic
def revoke_all_tokens(user: User, since: datetime | None = None) -> int:
    """Or, with `since`, all that were made from then on. Gives how many there were."""
    tokens = AuthToken.objects.filter(user=user)
    count = int((tokens.filter(created__gte=since) if since else tokens).delete()[0])
    if count:
        which = "newer " if since else ""
        record(Kind.TOKEN, f"Every {which}API token was revoked: {count} in all.", person=user)
    return count


@transaction.atomic
def revoke_token(user: User, key: str) -> bool:
    """`key` is the token's first characters, which knox keeps in the clear."""
    if not (key.isalnum() and AuthToken.objects.filter(user=user, token_key=key).delete()[0]):
        return False
    account_changed(user, Kind.TOKEN, f"The API token starting {key[:_SHOWN]} was revoked.")
    return True
