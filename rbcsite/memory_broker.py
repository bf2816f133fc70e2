"""The embedded site's broker: kombu's in-memory one, with workers that sleep until a task comes."""

import threading
from queue import Empty
from typing import Any

from kombu.transport import memory

_arrival = threading.Condition()


class Channel(memory.Channel):
    def _put(self, queue: str, message: Any, **options: Any) -> None:
        with _arrival:
            super()._put(queue, message, **options)
            _arrival.notify_all()


class Transport(memory.Transport):
    Channel = Channel

    def drain_events(self, connection: Any, timeout: float | None = None, **options: Any) -> None:
        with _arrival:
            if not _arrival.wait_for(self._has_a_task, timeout):
                raise TimeoutError
        try:
            assert self.cycle is not None
            self.cycle.get(self._deliver, timeout=timeout)
        except Empty as error:
            raise TimeoutError from error

    def _has_a_task(self) -> bool:
        return any(
            channel._size(queue)
            for channel in self.channels or ()
            if channel.qos.can_consume()
            for queue in channel._active_queues
        )
