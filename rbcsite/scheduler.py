"""Celery beat's scheduler for the sweeps."""

import logging
from contextlib import suppress
from pathlib import Path
from typing import Any

from celery.beat import ScheduleEntry, Scheduler
from django.conf import settings
from kombu.exceptions import ChannelError

logger = logging.getLogger(__name__)

# A sweep adds to its queue. Behind a backlog, or with no worker, that would only pile up.
BACKLOG = 50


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
                self.app.send_task(task, retry=False, ignore_result=True)
        except Exception as error:  # each transport raises its own kinds
            logger.warning("Could not queue %s: %s", task, type(error).__name__)

    def _waiting_before(self, task: str) -> int:
        queue = self.app.amqp.router.route({}, task)["queue"].name
        # Redis has no key for an empty queue, which a passive declaration reports as an error.
        with self.app.connection_for_write() as connection, suppress(ChannelError):
            channel: Any = connection.default_channel
            return int(channel.queue_declare(queue, passive=True).message_count)
        return 0
