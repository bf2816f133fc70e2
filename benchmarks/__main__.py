"""Runs each benchmark in a process of its own, then prints one table against the targets."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.report import GATHER_IN, Figure, table

NAMES = (
    "recalculation",
    "start_up",
    "save_cost",
    "totals",
    "pages",
    "filers",
    "holdings",
    "exports",
    "statement",
    "reconciling",
    "study",
)
SIDE_BY_SIDE = ("start_up", "save_cost")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES, help=f"some of: {', '.join(NAMES)}")
    parser.add_argument("--against", help="a checkout of release 1, to run side by side")
    options = parser.parse_args()
    names = options.names
    if unknown := sorted(set(names) - set(NAMES)):
        parser.error(f"{unknown[0]} is not a benchmark. These are: {', '.join(NAMES)}.")
    failed = []
    with tempfile.TemporaryDirectory() as folder:
        gathered = Path(folder) / "figures"
        gathered.touch()
        environment = {**os.environ, GATHER_IN: str(gathered)}
        for name in names:
            print(f"\n{name}", file=sys.stderr, flush=True)
            command = [sys.executable, "-m", f"benchmarks.{name}"]
            if options.against and name in SIDE_BY_SIDE:
                command.append(options.against)
            if subprocess.run(command, env=environment, stdout=sys.stderr).returncode:
                failed.append(Figure(name, "ended with an error", met=False))
        figures = [Figure(*json.loads(line)) for line in gathered.read_text().splitlines()]
    print(f"\nPython {sys.version.split()[0]}, {os.cpu_count()} cores\n\n{table(figures + failed)}")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
