"""The old name of `filings.views.accounts.provider_policy`."""

from filings.views.accounts.provider_policy import refusal

__all__ = ["refusal"]
