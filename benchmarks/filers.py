"""Many filers, each saving a cell of a full filing every three seconds.

As in the form, each also fetches its totals after a save, while the next save keeps its time.
A save's time counts from when it was due, so a site that falls behind cannot hide it.
"""

import argparse
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from http.client import HTTPException

from benchmarks.report import Figure, percentile, report
from benchmarks.sites import KINDS, Browser, inside, latency, runnable, running

PAGE, CELL = "LR002", "LR002:2.1:1"
EVERY_SECONDS = 3
MUST_CARRY = 100
GIVE_UP_SECONDS = 60  # after the run's end


@dataclass
class Filer:
    browser: Browser
    acknowledged: list[int] = field(default_factory=list)
    save_seconds: list[float] = field(default_factory=list)
    totals_seconds: list[float] = field(default_factory=list)
    errors: int = 0
    _unanswered: list[tuple[int, float]] = field(default_factory=list)
    _saved: threading.Event = field(default_factory=threading.Event)
    _finished: bool = False

    def keep_saving(self, times: list[float], deadline: float) -> None:
        for due in times:
            time.sleep(max(0, due - time.monotonic()))
            value = 1_000_000 * (self.browser.revision + 1) + self.browser.filing
            try:
                if time.monotonic() > deadline:
                    raise TimeoutError
                self.browser.save(CELL, value)
            except (OSError, HTTPException):
                self.errors += 1
                continue
            self.save_seconds.append(time.monotonic() - due)
            self.acknowledged.append(value)
            self._unanswered.append((self.browser.revision, due))
            self._saved.set()
        self._finished = True
        self._saved.set()

    def keep_fetching(self, deadline: float) -> None:
        while self._unanswered or not self._finished:
            if not self._unanswered:
                self._saved.wait()
                self._saved.clear()
                continue
            if time.monotonic() > deadline:
                self.errors += 1
                return
            try:
                state = self.browser.state(PAGE)
            except (OSError, HTTPException):
                self.errors += 1
                time.sleep(2)
                continue
            current = state["revision"] if state["status"] == "current" else -1
            while self._unanswered and self._unanswered[0][0] <= current:
                self.totals_seconds.append(time.monotonic() - self._unanswered.pop(0)[1])
            time.sleep(state.get("pause", 0))


def drive(filers: list[Filer], seconds: int) -> None:
    start = time.monotonic() + 2
    deadline = start + seconds + GIVE_UP_SECONDS
    with ThreadPoolExecutor(2 * len(filers)) as pool:
        jobs = []
        for place, filer in enumerate(filers):
            first = start + EVERY_SECONDS * place / len(filers)
            times = [first + offset for offset in range(0, seconds, EVERY_SECONDS)]
            jobs.append(pool.submit(filer.keep_saving, times, deadline))
            jobs.append(pool.submit(filer.keep_fetching, deadline))
    for job in jobs:
        job.result()


def measure(kind: str, count: int, seconds: int) -> list[Figure]:
    with running(kind) as site:
        filers = [Filer(Browser(site.port, **made)) for made in inside(site, "filers", count)]
        for filer in filers[:10]:
            filer.browser.current_state(PAGE)
        drive(filers, seconds)
        audit = inside(site, "audit", CELL)
    lost = wrong = 0
    for filer in filers:
        found = audit[str(filer.browser.filing)]
        lost += len(set(filer.acknowledged) - set(found["history"]))
        wrong += not found["right"] or found["held"] != found["history"][-1]
    errors = sum(filer.errors for filer in filers)
    saves = [time for filer in filers for time in filer.save_seconds]
    totals = [time for filer in filers for time in filer.totals_seconds]
    work = f"{count} filers for {seconds} s, {kind}"
    tally = f"; {len(saves):,} saves, {errors} errors, {lost} lost, {wrong} wrong totals"
    figure = latency(f"{work}: saves", saves, must=500, more=tally)
    return [
        figure._replace(
            target=f"{'aim: ' * (count > MUST_CARRY)}500 ms, no error or loss",
            met=figure.met and not (errors or lost or wrong),
        ),
        Figure(f"{work}: totals", f"95% within {percentile(totals, 95) * 1000:,.0f} ms"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", action="append", choices=KINDS)
    parser.add_argument("--filers", action="append", type=int)
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    for kind in runnable(options.site, "Filers"):
        # One process uses one core, so only a deployment is tried at the aim.
        counts = options.filers or ([MUST_CARRY, 500] if kind == "deployed" else [MUST_CARRY])
        for count in counts:
            report(measure(kind, count, options.seconds))


if __name__ == "__main__":
    main()
