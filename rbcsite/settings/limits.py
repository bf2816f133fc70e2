"""How long a request may queue, and a task or a statement may take. Zero lifts a limit."""

from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings.environment import env

_LONGEST = 7 * 24 * 3600


def _seconds(name: str, usual: int) -> int:
    given = env.str(name, "").strip() or str(usual)
    if not (given.isascii() and given.isdigit() and int(given) <= _LONGEST):
        raise ImproperlyConfigured(
            f"{name} must be a whole number of seconds up to {_LONGEST}, or 0 for no limit."
        )
    return int(given)


# How many of a web process's threads may wait for totals at once.
RBC_WAITING_THREADS = int(env.str("RBC_WEB_THREADS", "") or 24) * 2 // 3
RBC_QUEUE_SECONDS = _seconds("RBC_QUEUE_SECONDS", 2)
RBC_STATEMENT_SECONDS = _seconds("RBC_STATEMENT_SECONDS", 120)
RBC_TASK_SECONDS = _seconds("RBC_TASK_SECONDS", 900)
# A task is first told, so that it can record its failure. One that goes on is killed.
CELERY_TASK_SOFT_TIME_LIMIT = RBC_TASK_SECONDS or None
CELERY_TASK_TIME_LIMIT = RBC_TASK_SECONDS + 30 if RBC_TASK_SECONDS else None
