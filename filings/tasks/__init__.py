"""Background work. Celery finds the tasks by importing this package."""

from filings.tasks import analysis, imports

__all__ = ["analysis", "imports"]
