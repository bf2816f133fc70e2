"""gunicorn's settings: `gunicorn --config python:rbcsite.gunicorn`."""

import os

from rbcsite import logs

wsgi_app = "rbcsite.wsgi:shedding_application"
# A request that waits for totals holds a thread, and each thread holds a database connection.
worker_class = "gthread"
workers = int(os.environ.get("WEB_CONCURRENCY") or 2)
threads = int(os.environ.get("RBC_WEB_THREADS") or 24)
keepalive = 75  # longer than a proxy keeps an idle connection, so that the proxy closes first
graceful_timeout = 35  # longer than any wait for totals
preload_app = True
control_socket_disable = True

logconfig_dict = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"lines": {"()": logs.JsonLines}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "lines"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "gunicorn.error": {"level": "INFO", "handlers": [], "propagate": True},
        "gunicorn.access": {"level": "ERROR", "handlers": [], "propagate": False},
    },
}


def post_worker_init(worker: object) -> None:
    from calculations import settling

    settling.start_listening()


def on_starting(server: object) -> None:
    """Runs once the application is loaded, and before the workers fork from it."""
    from rbcsite.warm_up import warm_up

    logs.capture_stray_output()
    warm_up()
