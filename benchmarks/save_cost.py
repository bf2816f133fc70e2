"""Processor time for one save and its totals: `python -m benchmarks.save_cost [ANOTHER_CHECKOUT]`.

It is all that the embedded site's process spends: on the form's requests, on Celery and on SQLite.
"""

import argparse
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from benchmarks.processes import processor_seconds
from benchmarks.report import report, side_by_side
from benchmarks.sites import Browser, inside, running

CELLS = [f"LR002:2.{line}:1" for line in range(1, 8)]
FILERS, ROUNDS, SAVES_A_ROUND = 10, 15, 60


def milliseconds_a_save(site: Any, browsers: list[Browser]) -> float:
    before = processor_seconds(site.processes["web"].pid)
    for number in range(SAVES_A_ROUND):
        browser = browsers[number % len(browsers)]
        browser.save(CELLS[browser.revision % len(CELLS)], 1_000_003 * (browser.revision + 1))
    return (processor_seconds(site.processes["web"].pid) - before) * 1000 / SAVES_A_ROUND


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", nargs="?", type=Path, help="a checkout to run in turns with this")
    other = parser.parse_args().other
    with ExitStack() as stack:
        sites = [stack.enter_context(running("embedded"))]
        if other:
            sites.append(stack.enter_context(running("embedded", other.resolve())))
        filers = [[Browser(s.port, **made) for made in inside(s, "filers", FILERS)] for s in sites]
        # In turns, so that the machine's slow spells fall on both. The first round warms up.
        turns = [
            [milliseconds_a_save(*pair) for pair in zip(sites, filers, strict=True)]
            for _ in range(1 + ROUNDS)
        ][1:]
    report(side_by_side("Processor time for a save and its totals", turns, "{:.1f} ms"))


if __name__ == "__main__":
    main()
