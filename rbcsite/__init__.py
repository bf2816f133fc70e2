"""Settings, URLs, the Celery app and the embedded server."""

from rbcsite.celery import app as celery_app

__all__ = ["celery_app"]
