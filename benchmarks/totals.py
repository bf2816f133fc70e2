"""From saving a cell in the form to current totals, through Celery."""

import argparse
import time

from benchmarks.report import Figure, report
from benchmarks.sites import KINDS, Browser, inside, latency, runnable, running

WORK = "Save to current totals"
CELL = "LR002:2.1:1"
WARM_UP = 5
PAUSE_SECONDS = 0.05


def measure(kind: str, saves: int) -> Figure:
    with running(kind) as site:
        browser = Browser(site.port, **inside(site, "filers", 1)[0])
        seconds = []
        for number in range(WARM_UP + saves):
            started = time.perf_counter()
            state = browser.save(CELL, 1_000_000 * (number + 1))
            seconds.append(time.perf_counter() - started)
            assert state["revision"] == browser.revision
            time.sleep(PAUSE_SECONDS)
    return latency(f"{WORK}, {kind}", seconds[WARM_UP:], must=250, aim=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", action="append", choices=KINDS)
    parser.add_argument("--saves", type=int, default=200)
    options = parser.parse_args()
    report([measure(kind, options.saves) for kind in runnable(options.site, WORK)])


if __name__ == "__main__":
    main()
