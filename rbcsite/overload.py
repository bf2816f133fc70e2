"""Turns away, at once and unread, a request that has queued too long and whose sender will retry.

That keeps the queue short, so pages, sign-ins and health checks are always served.
"""

import json
import logging
import re
import socket
import struct
import sys
import time
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings

from filings.views.turns import QUEUED

logger = logging.getLogger(__name__)

RETRY_SECONDS = 3
# The form's script, and REST.
_RETRIED = re.compile(r"/filings/\d+/(save|state)/$|/api/v1/")
_ERROR = {"code": "busy", "detail": "The site is busy. Nothing was done. Try again.", "attr": None}
_BODY = json.dumps({"type": "server_error", "errors": [_ERROR]}).encode()
_HEADERS = [
    ("Content-Type", "application/json"),
    ("Content-Length", str(len(_BODY))),
    ("Cache-Control", "no-store"),
    ("Retry-After", str(RETRY_SECONDS)),
]
_LAST_DATA_RECEIVED = struct.Struct("=52xI")  # tcp_info.tcpi_last_data_recv, in milliseconds
_LOG_EVERY_SECONDS = 60


def seconds_queued(environ: WSGIEnvironment) -> float:
    """Since its last byte came, by the kernel's clock, which counts the wait to be accepted too.

    Only gunicorn on Linux can tell, over TCP. Elsewhere it is zero, and nothing is turned away.
    """
    connection = environ.get("gunicorn.socket")
    if connection is None or sys.platform != "linux":
        return 0
    try:
        held = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _LAST_DATA_RECEIVED.size)
        return int(_LAST_DATA_RECEIVED.unpack(held)[0]) / 1000
    except (OSError, struct.error):
        return 0


class Shedding:
    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        self._quiet_until = 0.0

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        limit = settings.RBC_QUEUE_SECONDS
        queued = environ[QUEUED] = seconds_queued(environ)
        if not (limit and queued > limit and _RETRIED.match(environ["PATH_INFO"])):
            return self._application(environ, start_response)
        if time.monotonic() > self._quiet_until:
            self._quiet_until = time.monotonic() + _LOG_EVERY_SECONDS
            logger.warning("The site is overloaded, and is asking some senders to try again.")
        start_response("503 Service Unavailable", list(_HEADERS))
        return [_BODY]
