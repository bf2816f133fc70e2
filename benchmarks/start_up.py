"""`calculate` as a whole process: `python -m benchmarks.start_up [ANOTHER_CHECKOUT]`."""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.report import report, side_by_side

ROOT = Path(__file__).resolve().parent.parent
RUNS = 15


def manage(checkout: Path, *arguments: str) -> bytes:
    # Without its bytecode, Python would compile every module in every run.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "manage.py", *arguments]
    return subprocess.check_output(command, cwd=checkout, env=environment)


def processor_seconds(checkout: Path, filing: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    manage(checkout, "calculate", str(filing))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    checkouts = [ROOT, *map(Path, sys.argv[1:2])]
    with tempfile.TemporaryDirectory() as folder:
        samples = [(c, Path(folder) / f"{number}.json") for number, c in enumerate(checkouts)]
        for checkout, filing in samples:
            filing.write_bytes(manage(checkout, "sample", "--edition", "life-2025"))
            manage(checkout, "calculate", str(filing))
        # In turns, so that the machine's slow spells fall on both.
        turns = [[processor_seconds(*sample) for sample in samples] for _ in range(RUNS)]
    report(side_by_side("`calculate` on a sample: the whole process", turns, "{:.2f} s"))


if __name__ == "__main__":
    main()
