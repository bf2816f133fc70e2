"""The `rbcsite` command, which is `manage.py`."""

import atexit
import gc
import os
import sys

from django.core.management import execute_from_command_line

from calculations.engine.errors import RulebookError
from rbcsite.checks import factor_file_fault


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcsite.settings")
    if "serve" not in sys.argv[1:2]:
        # A command mostly builds lasting objects, which the collector would keep walking.
        gc.set_threshold(50_000, 20, 100)
        atexit.register(gc.freeze)  # nor need it walk them on the way out
    try:
        execute_from_command_line(sys.argv)
    except RulebookError:
        # For commands that skip the system checks. Any other cause is a bug, and keeps its trace.
        if fault := factor_file_fault():
            print(f"The factor file is faulty: {fault}", file=sys.stderr)
            sys.exit(2)
        raise
