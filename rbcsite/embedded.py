"""Real Celery workers and their scheduler, in threads of the web process."""

import socket
import threading
from typing import Any

from celery import Celery, beat, signals
from celery.worker import WorkController
from django.conf import settings

from filings.views import turns
from rbcsite.celery import app
from rbcsite.scheduler import SweepScheduler


def _take_a_turn(sender: Any, **signal: Any) -> None:
    if sender.name == "calculations.tasks.recalculate":
        turns.go_next()


def _give_it_up(**signal: Any) -> None:
    turns.give_up()


def start_workers() -> None:
    """One worker a queue. They end with the process; the sweep picks up what they leave."""
    signals.task_prerun.connect(_take_a_turn)
    signals.task_postrun.connect(_give_it_up)
    for queue in (settings.RBC_TOTALS_QUEUE, settings.RBC_BACKGROUND_QUEUE):
        # An app consumes one set of queues, so each worker needs an app of its own.
        own_app = Celery(f"rbcsite-{queue}", set_as_current=False)
        own_app.config_from_object("django.conf:settings", namespace="CELERY")
        own_app.autodiscover_tasks()
        worker = WorkController(
            app=own_app,
            hostname=f"{queue}@{socket.gethostname()}",
            queues=[queue],
            pool_cls="solo",
            # The threaded loop acknowledges lazily, so a prefetch limit would stall it.
            prefetch_multiplier=0,
            use_eventloop=False,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        )
        threading.Thread(target=worker.start, name=f"worker-{queue}", daemon=True).start()
    scheduler = beat.Service(app, scheduler_cls=SweepScheduler)
    threading.Thread(target=scheduler.start, name="beat", daemon=True).start()
