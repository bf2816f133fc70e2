"""Reads a PDF in a process of its own, so that a bad one can cost only that process."""

import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from filings.exchange import limits

_KEPT_VARIABLES = ("PATH", "SYSTEMROOT", "PYTHONHOME", "PYTHONPYCACHEPREFIX", "LD_LIBRARY_PATH")
_LONGEST_REPLY = 64 * limits.MEGABYTE


def run_bounded(
    task: str,
    pdf: bytes,
    arguments: dict[str, Any] | None = None,
    progress: Callable[[int], object] | None = None,
    seconds: float | None = None,
) -> Any:
    """Gives what `task`, named as `module:function`, makes of the PDF. Raises InputError."""
    seconds = seconds or limits.MAX_PDF_SECONDS
    request = {"task": task, "arguments": arguments or {}, "seconds": seconds}
    request |= {"memory": limits.MAX_PDF_MEMORY, "pages": limits.MAX_PDF_PAGES}
    # The site's secrets stay out of its environment.
    environment = {name: os.environ[name] for name in _KEPT_VARIABLES if name in os.environ}
    # Celery takes the project's folder off the path again, once it has imported the app.
    folders = [*(Path(entry).resolve() for entry in sys.path), Path(__file__).resolve().parents[3]]
    environment["PYTHONPATH"] = os.pathsep.join(map(str, folders))
    command = [sys.executable, "-P", "-m", "filings.exchange.printed.child", json.dumps(request)]
    with tempfile.TemporaryFile() as source:
        source.write(pdf)
        source.seek(0)
        with subprocess.Popen(
            command,
            stdin=source,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
        ) as child:
            return _outcome(child, progress, seconds)


def _outcome(
    child: "subprocess.Popen[bytes]", progress: Callable[[int], object] | None, seconds: float
) -> Any:
    is_late = threading.Event()

    def end_it() -> None:
        is_late.set()
        child.kill()

    timer = threading.Timer(seconds, end_it)
    timer.daemon = True
    timer.start()
    try:
        assert child.stdout
        while (line := child.stdout.readline(_LONGEST_REPLY)).endswith(b"\n"):
            message = json.loads(line)
            if "result" in message:
                return message["result"]
            if "refusal" in message:
                raise limits.refusal(message["refusal"], message["code"])
            if progress:
                progress(message["progress"])
    finally:
        timer.cancel()
        child.kill()
    if is_late.is_set():
        raise limits.too_large(f"reading it took more than {seconds:g} seconds")
    raise limits.refusal(
        "The PDF could not be read: it is damaged, or needs more than "
        f"{limits.MAX_PDF_MEMORY // limits.MEGABYTE:,} MB of memory. Print it to a new PDF."
    )
