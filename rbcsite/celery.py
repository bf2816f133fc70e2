from typing import Any

from celery import Celery, Task, signals
from django.core.signals import request_started
from django.db import close_old_connections
from django.db.backends.signals import connection_created
from kombu.transport import TRANSPORT_ALIASES, pyamqp, virtual

from rbcsite import logs, statements


class SiteTask(Task):  # type: ignore[type-arg]
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        from calculations import stored_corrections  # Django loads this module before any model

        with stored_corrections.counted():
            return super().__call__(*args, **kwargs)


app: "Celery[Any]" = Celery("rbcsite", task_cls=SiteTask)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()  # so that every thread queues through it
app.autodiscover_tasks()

TRANSPORT_ALIASES["memory"] = "rbcsite.memory_broker:Transport"

# A worker that loses Redis would try to hand its waiting tasks back over the dead connection, and
# die of that. The sweeps queue them again anyway.
virtual.Channel.do_restore = False


class _ImpatientConnection(pyamqp.Connection):
    """py-amqp's own `read_timeout` ends only a wait for a frame's first bytes, not for its rest."""

    def connect(self, callback: Any = None) -> Any:
        connected = super().connect(callback)
        if self.sock:
            self.sock.settimeout(self.read_timeout)
        return connected


pyamqp.Transport.Connection = _ImpatientConnection

request_started.connect(statements.limit_this_thread)
connection_created.connect(statements.limit_new_connection)
connection_created.connect(statements.compress_quickly)


@signals.setup_logging.connect
def keep_our_logging(**signal: Any) -> None:
    """With a receiver here, Celery adds no handler of its own."""
    logs.capture_stray_output()


@signals.celeryd_after_setup.connect
def warm_up_before_forking(**signal: Any) -> None:
    from rbcsite.warm_up import warm_up

    warm_up()


@signals.task_prerun.connect
def drop_cut_connections(task: Any, **signal: Any) -> None:
    """As Django does before each request."""
    if not task.request.is_eager:
        close_old_connections()
        statements.limit_this_thread()


@signals.task_success.connect
def mark_sweep(sender: Any, **signal: Any) -> None:
    from rbcsite import sweep_marks

    sweep_marks.mark(sender.name)
