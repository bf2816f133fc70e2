"""The `rbcsite` command, which is `manage.py`."""

import os
import sys

from django.core.management import execute_from_command_line

from calculations.engine.errors import RulebookError
from rbcsite.checks import factor_file_fault


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcsite.settings")
    try:
        execute_from_command_line(sys.argv)
    except RulebookError:
        # For commands that skip the system checks. Any other cause is a bug, and keeps its trace.
        if fault := factor_file_fault():
            print(f"The factor file is faulty: {fault}", file=sys.stderr)
            sys.exit(2)
        raise
