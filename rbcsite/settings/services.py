"""The database, the broker and logging."""

from typing import Any

from kombu.utils.url import url_to_parts

from rbcsite.settings.addresses import read_url
from rbcsite.settings.environment import DATA_DIR, env

# Off unless asked for, since a pooler may not keep a connection's prepared statements.
RBC_PREPARE_QUERIES = env.str("RBC_PREPARE_QUERIES", "").strip().lower() in (
    "1",
    "true",
    "yes",
    "on",
)

_SQLITE = "django.db.backends.sqlite3"
_database: dict[str, Any] = (
    # This parser takes a # in the password as it stands.
    read_url("DATABASE_URL", _url, env.db_url_config, "postgres://user:password@host/name", "/?")
    if (_url := env.str("DATABASE_URL", ""))
    else {"ENGINE": _SQLITE, "NAME": DATA_DIR / "rbcsite.sqlite3"}
)
if _database["ENGINE"] == _SQLITE:
    _database["OPTIONS"] = {
        # Writers queue for the lock up front, instead of failing halfway through.
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
elif "postgresql" in _database["ENGINE"]:
    _database["OPTIONS"] = {
        "connect_timeout": 5,
        # A server that has vanished is noticed within a minute, not after the system's two hours.
        "keepalives_idle": 30,
        "keepalives_interval": 10,
        "keepalives_count": 3,
        "tcp_user_timeout": 60_000,
        "prepare_threshold": 2 if RBC_PREPARE_QUERIES else None,
        **_database.get("OPTIONS", {}),
    }
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}

# Totals have a queue to themselves, so that no study or import ever delays them.
RBC_TOTALS_QUEUE = "totals"
RBC_BACKGROUND_QUEUE = "background"
RBC_SWEEP_SECONDS = env.int("RBC_SWEEP_SECONDS", 5)
RBC_EXPORT_PATIENCE_SECONDS = 10  # how long a download waits for a worker to take it up

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", "") or "memory://localhost/"
for _url in CELERY_BROKER_URL.split(";"):  # Celery takes several, and tries each in turn
    read_url("CELERY_BROKER_URL", _url, url_to_parts, "redis://:password@host:6379/0")
# A save never waits long for the broker: it tries once, and a sweep makes up for a miss.
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {"max_retries": 0}
if CELERY_BROKER_URL.startswith("redis"):
    CELERY_BROKER_TRANSPORT_OPTIONS.update(
        socket_connect_timeout=1,
        socket_timeout=2,  # longer than a worker's blocking read, which is one second
        socket_keepalive=True,
        global_keyprefix=env.str("RBC_BROKER_PREFIX", ""),
    )
elif CELERY_BROKER_URL.startswith(("amqp", "pyamqp")):
    CELERY_BROKER_TRANSPORT_OPTIONS.update(read_timeout=2, write_timeout=2)
CELERY_BROKER_CONNECTION_TIMEOUT = 4
CELERY_BROKER_POOL_LIMIT = 64  # more than a process has threads, so none waits for another's turn
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = RBC_BACKGROUND_QUEUE
CELERY_TASK_ROUTES = {"calculations.tasks.*": {"queue": RBC_TOTALS_QUEUE}}
CELERY_WORKER_REDIRECT_STDOUTS = False
# Otherwise a worker opens a new database connection for every task.
CELERY_DB_REUSE_MAX = 1000
CELERY_BEAT_SCHEDULER = "rbcsite.scheduler:SweepScheduler"
CELERY_BEAT_MAX_LOOP_INTERVAL = 1
RBC_BEAT_FILE = env.str("RBC_BEAT_FILE", "")
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": RBC_SWEEP_SECONDS}
    for task in (
        "calculations.tasks.sweep",
        "filings.tasks.accounts.sweep",
        "filings.tasks.audit.sweep",
        "filings.tasks.exports.sweep",
        "filings.tasks.imports.sweep",
        "filings.tasks.analysis.sweep",
        "filings.tasks.reconciling.sweep",
        "filings.tasks.review.sweep",
        "filings.tasks.tie_outs.sweep",
    )
}

_LOG_LEVEL = (env.str("RBC_LOG_LEVEL", "") or "INFO").upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "lines": {} if env.bool("RBC_DEBUG", False) else {"()": "rbcsite.logs.JsonLines"}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "lines"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        **{package: {"level": _LOG_LEVEL} for package in ("rbcsite", "filings", "calculations")},
        # Without Django's own handlers, one of which mails tracebacks.
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
