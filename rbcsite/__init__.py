"""Settings, URLs, the Celery app and the embedded server."""

import os
from typing import TYPE_CHECKING, Any

__all__ = ["celery_app"]

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcsite.settings")

if TYPE_CHECKING:
    from rbcsite.celery import app as celery_app
else:

    def __getattr__(name: str) -> Any:
        """Celery is slow to import, so it waits for `rbcsite.apps`, or for someone to ask."""
        if name != "celery_app":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from rbcsite.celery import app

        return app
