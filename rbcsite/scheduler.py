"""Celery beat's scheduler for the sweeps."""

import logging
from pathlib import Path
from typing import Any

from celery.beat import ScheduleEntry, Scheduler
from django.conf import settings

logger = logging.getLogger(__name__)

# A sweep adds to its queue. Behind a backlog, or with no worker, that would only pile up.
BACKLOG = 50
# A sweep that has waited this long is dropped, since later ones stand behind it.
EXPIRES_SECONDS = 60


class SweepScheduler(Scheduler):
    """Keeps nothing on disk: every sweep is due again within seconds."""

    def tick(self, *args: Any, **kwargs: Any) -> Any:
        if settings.RBC_BEAT_FILE:
            Path(settings.RBC_BEAT_FILE).touch()
        return super().tick(*args, **kwargs)

    @property
    def producer(self) -> Any:
        """None, so that beat never blocks on the broker and takes a pooled connection."""
        return None

    def apply_entry(self, entry: ScheduleEntry, producer: Any = None) -> None:
        task = str(entry.task)
        try:
            if self._waiting_before(task) < BACKLOG:
                expires = max(EXPIRES_SECONDS, 2 * settings.RBC_SWEEP_SECONDS)
                self.app.send_task(task, retry=False, ignore_result=True, expires=expires)
        except Exception as error:  # each transport raises its own kinds
            logger.warning("Could not queue %s: %s", task, error)

    def _waiting_before(self, task: str) -> int:
        queue = self.app.amqp.router.route({}, task)["queue"]
        with self.app.connection_for_write() as connection:
            # Not passively: kombu would look for the queue on Redis without the site's prefix.
            return int(queue.bind(connection.default_channel).queue_declare().message_count)
