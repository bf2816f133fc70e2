"""The process that `run_bounded` starts: a PDF on standard input, lines of JSON on its output."""

import importlib
import json
import math
import sys
from contextlib import suppress
from typing import Any


def _bind(memory: int, seconds: float) -> None:
    if sys.platform != "win32":
        import resource

        # The limit on processor time ends it even if its parent is gone.
        bounds = {
            resource.RLIMIT_AS: memory,
            resource.RLIMIT_CPU: math.ceil(seconds) + 1,
            resource.RLIMIT_CORE: 0,
        }
        for kind, most in bounds.items():
            with suppress(ValueError, OSError):  # it is lower already, or this system has none
                resource.setrlimit(kind, (most, most))


def _say(**message: Any) -> None:
    print(json.dumps(message), flush=True)


def main(request: dict[str, Any]) -> None:
    _bind(request["memory"], request["seconds"])
    import pypdfium2 as pdfium

    try:
        document = pdfium.PdfDocument(sys.stdin.buffer.read())
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            cause = "The PDF is protected by a password. Save a copy without one."
        else:
            cause = "The PDF is damaged or incomplete. Download or print it again."
        _say(refusal=cause, code="unreadable")
        return
    if len(document) > request["pages"]:
        cause = f"The file is too large: it has more than {request['pages']:,} pages."
        _say(refusal=cause, code="too_large")
        return
    module, _, name = request["task"].partition(":")
    task = getattr(importlib.import_module(module), name)
    _say(result=task(document, lambda percent: _say(progress=percent), **request["arguments"]))


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
