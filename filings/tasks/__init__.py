"""Background work. Celery finds the tasks by importing this package."""

from filings.tasks import accounts, analysis, audit, exports, imports, reconciling, review, tie_outs

__all__ = [
    "accounts",
    "analysis",
    "audit",
    "exports",
    "imports",
    "reconciling",
    "review",
    "tie_outs",
]
