"""The old name of `filings.errors`."""

from filings.errors import Conflict

__all__ = ["Conflict"]
