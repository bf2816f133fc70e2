"""When each queue's worker last finished a sweep, which shows that both it and beat are alive."""

from datetime import datetime, timedelta

from django.conf import settings
from django.core.cache import cache
from django.utils import timezone

# Only beat sends these two. A request also rings for the sweeps that send mail.
_QUEUE_OF = {
    "calculations.tasks.sweep": settings.RBC_TOTALS_QUEUE,
    "filings.tasks.imports.sweep": settings.RBC_BACKGROUND_QUEUE,
}
QUEUES = tuple(_QUEUE_OF.values())
# On SQLite each write takes the lock that saves need.
_FRESH_ENOUGH = timedelta(seconds=10)


def mark(task: str) -> None:
    if queue := _QUEUE_OF.get(task):
        now, last = timezone.now(), cache.get(_key(queue))
        if last is None or abs(now - last) >= _FRESH_ENOUGH:
            cache.set(_key(queue), now, timeout=None)


def last_sweeps() -> dict[str, datetime | None]:
    found = cache.get_many(map(_key, QUEUES))
    return {queue: found.get(_key(queue)) for queue in QUEUES}


def _key(queue: str) -> str:
    return f"swept:{queue}"
