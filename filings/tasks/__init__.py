"""Background work. Celery finds the tasks by importing this package."""

from filings.tasks import accounts, analysis, exports, imports, review

__all__ = ["accounts", "analysis", "exports", "imports", "review"]
