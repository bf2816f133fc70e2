"""The database, the broker and logging."""

from typing import Any

from rbcsite.settings.environment import DATA_DIR, env

_SQLITE = "django.db.backends.sqlite3"
_database: dict[str, Any] = (
    env.db_url("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": _SQLITE, "NAME": DATA_DIR / "rbcsite.sqlite3"}
)
if _database["ENGINE"] == _SQLITE:
    _database["OPTIONS"] = {
        # Writers queue for the lock up front, instead of failing halfway through.
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}

# Totals have a queue to themselves, so that no study or import ever delays them.
RBC_TOTALS_QUEUE = "totals"
RBC_BACKGROUND_QUEUE = "background"
RBC_SWEEP_SECONDS = env.int("RBC_SWEEP_SECONDS", 5)

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", "") or "memory://localhost/"
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = (
    {"polling_interval": 0.005} if CELERY_BROKER_URL.startswith("memory") else {}
)
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = RBC_BACKGROUND_QUEUE
CELERY_TASK_ROUTES = {"calculations.tasks.*": {"queue": RBC_TOTALS_QUEUE}}
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": RBC_SWEEP_SECONDS}
    for task in (
        "calculations.tasks.sweep",
        "filings.tasks.imports.sweep",
        "filings.tasks.analysis.sweep",
    )
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
