"""What an API token may do."""

from typing import Any

from filings.models.accounts import Scope, TokenName


def scopes_of(token: Any) -> list[Scope]:
    """A token that was given none has them all, as every token had before there were any."""
    given = TokenName.objects.filter(digest=token.digest).values_list("scopes", flat=True).first()
    return [Scope(name) for name in given.split()] if given else list(Scope)
