"""One JSON object a line, with no figure from any filing.

An exception's message can quote a filing, and so can whatever a library puts into a message.
So an exception is logged as its type and its stack, and a library's message without its
arguments or digits.
"""

import json
import logging
import re
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from typing import Any

from django.http import HttpRequest, HttpResponse

logger = logging.getLogger(__name__)

_OUR_PACKAGES = ("rbcsite", "filings", "calculations")
_LONGEST_MESSAGE = 300


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "message": _message(record),
            **getattr(record, "fields", {}),
        }
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            entry.update(_about(request), status=getattr(record, "status_code", None))
        if record.name == "celery.app.trace":
            entry["task"] = getattr(record, "data", {}).get("name")
        if error := record.exc_info[1] if record.exc_info else getattr(record, "raised", None):
            entry["exceptions"] = [_outline(link) for link in _chain(error)]
        return json.dumps(entry)


def _message(record: logging.LogRecord) -> str:
    if not isinstance(record.msg, str):
        return type(record.msg).__name__
    arguments = record.args if isinstance(record.args, tuple) else ()
    is_trusted = record.name.partition(".")[0] in _OUR_PACKAGES or (
        record.name == "gunicorn.error" and record.levelno == logging.INFO  # starts and stops
    )
    if is_trusted:
        plain = tuple(type(a).__name__ if isinstance(a, BaseException) else a for a in arguments)
        return record.msg % plain if plain else record.msg
    first_line = record.msg.strip().partition("\n")[0][:_LONGEST_MESSAGE]
    return re.sub(r"\d+", "#", first_line)


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _outline(error: BaseException) -> dict[str, Any]:
    stack = [
        f"{frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}"
        for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    return {"type": f"{type(error).__module__}.{type(error).__qualname__}", "stack": stack}


def _about(request: HttpRequest) -> dict[str, Any]:
    """The route's pattern stands for its path, which may hold an invitation's key."""
    match = request.resolver_match
    return {
        "method": request.method,
        "route": match.route if match else None,
        "filing": match.kwargs.get("filing_id") if match else None,
    }


def log_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        if request.resolver_match or response.status_code >= 400:  # not each static file
            fields = {
                **_about(request),
                "status": response.status_code,
                "milliseconds": round((time.monotonic() - started) * 1000),
            }
            logger.info("Request", extra={"fields": fields})
        return response

    return middleware


def capture_stray_output() -> None:
    """Python itself prints warnings and a dying thread's exception, message and all."""
    logging.captureWarnings(True)
    threading.excepthook = lambda died: logger.error("A thread died", exc_info=died.exc_value)
