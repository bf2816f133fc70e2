"""One JSON object a line, with no figure from any filing.

An exception's message can quote a filing, and so can whatever a library puts into a message.
So an exception is logged as its type and its stack, and a library's message without its
arguments or digits. The exceptions are the loggers that tell only of connections and processes.
"""

import errno
import json
import logging
import os
import re
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from socket import gaierror
from typing import Any
from urllib.parse import unquote

from django.http import HttpRequest, HttpResponse

logger = logging.getLogger(__name__)

_OUR_PACKAGES = ("rbcsite", "filings", "calculations")
_LONGEST_MESSAGE = 300
# These see the broker and the pool's processes. A task's arguments are only ever ids.
_PLUMBING = re.compile(
    r"(amqp|kombu|multiprocessing|celery\.(beat|concurrency|worker\.(consumer|request)))(\.|$)"
)
# Except where they print a message that they could not use, which may be anyone's.
_QUOTES_A_MESSAGE = re.compile(r"\bbody\b|\bmessage\b|\btask of type\b", re.IGNORECASE)
# gunicorn's other warnings quote the request.
_ABOUT_A_WEB_WORKER = re.compile(r"Worker \(pid:|WORKER TIMEOUT|Connection in use|Can't connect to")
_BROKER_PACKAGES = ("amqp.", "redis.")
_LOGIN = re.compile(r"(?<=://)[^\s/]*@")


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
        plain = tuple(diagnosis(a) if isinstance(a, BaseException) else a for a in arguments)
        return record.msg % plain if plain else record.msg
    if _is_plumbing(record.name, record.msg):
        told = tuple(map(_plainly, arguments))
        with suppress(TypeError, ValueError):
            text = " ".join((record.msg % told if told else record.msg).split())
            return _without_passwords(text)[: 2 * _LONGEST_MESSAGE]
    first_line = _without_passwords(record.msg).strip().partition("\n")[0][:_LONGEST_MESSAGE]
    return re.sub(r"\d+", "#", first_line)


def _is_plumbing(name: str, message: str) -> bool:
    if name == "gunicorn.error":
        return bool(_ABOUT_A_WEB_WORKER.match(message))
    return bool(_PLUMBING.match(name)) and not _QUOTES_A_MESSAGE.search(message)


def _plainly(argument: object) -> object:
    if isinstance(argument, BaseException):
        return diagnosis(argument)
    return argument if isinstance(argument, str | int | float) else type(argument).__name__


def diagnosis(error: BaseException) -> str:
    """An error's type and, if a connection or the broker caused it, the words of that cause."""
    for link in _chain(error):
        if isinstance(link, ConnectionError | TimeoutError | gaierror) or _is_the_brokers(link):
            return _without_passwords(f"{type(link).__name__}: {link}")[:_LONGEST_MESSAGE]
    return type(error).__name__


def _is_the_brokers(error: BaseException) -> bool:
    """py-amqp raises a bare OSError when the broker hangs up."""
    modules = [type(error).__module__]
    if isinstance(error, OSError):
        modules += _outline(error)["stack"][-1:]
    return any(module.startswith(_BROKER_PACKAGES) for module in modules)


def _without_passwords(text: str) -> str:
    text = _LOGIN.sub("", text)
    for password in re.findall(r"://[^:/@]*:([^;]+)@", os.environ.get("CELERY_BROKER_URL", "")):
        text = text.replace(password, "***").replace(unquote(password), "***")
    return text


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
    outline = {"type": f"{type(error).__module__}.{type(error).__qualname__}", "stack": stack}
    # A standard code names the cause, and can quote nothing.
    if isinstance(error, OSError) and (name := errno.errorcode.get(error.errno or 0)):
        outline["code"] = name
    elif code := getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None):
        outline["code"] = code
    return outline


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
