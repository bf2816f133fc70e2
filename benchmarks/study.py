"""An impact study of an invented industry, and of one ten times as large, on real workers."""

import argparse
import json
import re
import time
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.report import Figure, report
from benchmarks.review_queue import Queue
from benchmarks.sites import KINDS, runnable, running

PROPOSALS = ["2021-10-L", "2025-13-L"]
TARGET_FILINGS, TARGET_SECONDS, AIM_SECONDS = 725, 4, 2
GROWTH, MOST_SLOWDOWN = 10, 12
FLAT_WITHIN_PERCENT = 10
_POLL_SECONDS = 0.25


class Run(NamedTuple):
    filings: int
    seconds: float
    megabytes: int


def _study(site: Any) -> Run:
    """From the request that starts it to the reply that holds its findings."""
    body = {"name": "Benchmark", "year": 2025, "proposals": PROPOSALS}
    started = time.perf_counter()
    found = site.api("analyst", "POST", "studies/", json=body).json()
    while found["status"] != "complete":
        time.sleep(_POLL_SECONDS)
        found = site.api("analyst", "GET", f"studies/{found['id']}/").json()
    seconds = time.perf_counter() - started
    if found["left_out"]:
        raise SystemExit(f"The study left filings out: {found['left_out']}")
    worker = site.processes.get("background") or site.processes["web"]
    return Run(found["impact"]["companies"], seconds, _peak_kilobytes(worker.pid) // 1024)


def _peak_kilobytes(pid: int) -> int:
    """The most that a process, or any one that it forked, has held. Linux only."""
    process = Path(f"/proc/{pid}")
    (own,) = re.findall(r"VmHWM:\s+(\d+)", (process / "status").read_text())
    children = (process / f"task/{pid}/children").read_text().split()
    return max([int(own), *(_peak_kilobytes(int(child)) for child in children)])


def _grow(site: Any, filings: int) -> None:
    years = site.api("analyst", "GET", "statistics/").json()
    have = next(year["companies"] for year in years if year["year"] == 2025)
    site.manage("industry", "--companies", filings - have, "--seed", filings)


def measure(kind: str, filings: int, larger: bool) -> list[Figure]:
    with running(kind) as site:
        site.accounts = json.loads(site.manage("demo", "--json").stdout)["accounts"]
        _grow(site, filings)
        # The first also compiles the rulebook with its proposals, in each worker.
        first, again = _study(site), _study(site)
        measured = f"{first.seconds:.1f} s; a second one {again.seconds:.1f} s"
        figure = Figure(f"Impact study of {first.filings:,} filings, {kind}", measured)
        if filings == TARGET_FILINGS:
            figure = figure._replace(
                target=f"{TARGET_SECONDS} s; aim {AIM_SECONDS}", met=first.seconds <= TARGET_SECONDS
            )
        if not larger:
            return [figure]
        queue = Queue(site)
        _grow(site, filings * GROWTH)
        large = _study(site)
        # An industry this large takes minutes to make, so the queue is timed on it too.
        queue_figures = queue.figures(kind, large.filings)
    slowdown = large.seconds / again.seconds
    return [
        figure,
        Figure(
            f"Impact study of {large.filings:,} filings, {kind}",
            f"{large.seconds:.1f} s, {slowdown:.1f} times the second",
            f"{MOST_SLOWDOWN} times",
            slowdown <= MOST_SLOWDOWN,
        ),
        Figure(
            f"A worker's peak memory in those studies, {kind}",
            f"{again.megabytes} MB, then {large.megabytes} MB",
            f"within {FLAT_WITHIN_PERCENT}%",
            large.megabytes * 100 <= again.megabytes * (100 + FLAT_WITHIN_PERCENT),
        ),
        *queue_figures,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--site", action="append", choices=KINDS, help="deployed, with two workers, unless given"
    )
    parser.add_argument("--filings", type=int, default=TARGET_FILINGS)
    parser.add_argument("--no-larger", action="store_false", dest="larger")
    options = parser.parse_args()
    for kind in runnable(options.site or ["deployed"], "Impact study"):
        report(measure(kind, options.filings, options.larger))


if __name__ == "__main__":
    main()
