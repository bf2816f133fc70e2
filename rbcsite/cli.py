"""The `rbcsite` command, which is `manage.py`."""

import atexit
import gc
import os
import select
import sys

from django.conf import settings
from django.core.management import execute_from_command_line, load_command_class

from calculations.engine.errors import RulebookError
from rbcsite.checks import factor_file_fault

_WITHOUT_THE_SITE = ("calculate", "reconcile", "sample")
_CUT_SHORT = 141  # what a shell reports of any program whose reader has gone
_ABOUT_THE_SITE = ("--settings", "--pythonpath")


def main() -> None:
    if "serve" not in sys.argv[1:2]:
        # A command mostly builds lasting objects, which the collector would keep walking.
        gc.set_threshold(50_000, 20, 100)
        atexit.register(gc.freeze)  # nor need it walk them on the way out
    try:
        try:
            _run(sys.argv)
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except BrokenPipeError:
        if not _reader_has_gone():
            raise
        # Python flushes again on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(_CUT_SHORT)
    except RulebookError:
        # For commands that skip the system checks. Any other cause is a bug, and keeps its trace.
        if fault := factor_file_fault():
            print(f"The factor file is faulty: {fault}", file=sys.stderr)
            sys.exit(2)
        raise


def _reader_has_gone() -> bool:
    """Whether it is our own output that broke, as `head` breaks it, and not some connection."""
    if not hasattr(select, "poll"):  # Windows cannot tell
        return True
    output = select.poll()
    output.register(sys.stdout, select.POLLERR | select.POLLHUP)
    return bool(output.poll(0))


def _run(argv: list[str]) -> None:
    name = argv[1] if len(argv) > 1 else ""
    wants_the_site = settings.configured or any(word.startswith(_ABOUT_THE_SITE) for word in argv)
    if name in _WITHOUT_THE_SITE and not wants_the_site:
        # Or Django would load the site's settings on the way out, to look for open connections.
        settings.configure()
        gc.set_threshold(1_000_000)  # more objects than compiling an edition makes
        load_command_class("filings", name).run_from_argv(argv)
    else:
        execute_from_command_line(argv)
