"""Many filers, each saving a cell of a full filing every three seconds.

Each has opened its page, and all begin within three seconds, with nothing kept by the workers.
As in the form, each obeys `Retry-After`, and fetches any totals that did not come with a save,
while the next save keeps its time. A save's time counts from when it was due, so a site that falls
behind cannot hide it. The filers are coroutines of one thread, which reports what it costs itself.
"""

import argparse
import asyncio
import json
import random
import time
from collections import deque
from dataclasses import dataclass, field
from typing import Any

from benchmarks.processes import busy_seconds
from benchmarks.report import Figure, percentile, report
from benchmarks.sites import KINDS, Browser, inside, runnable, running

PAGE, CELL = "LR002", "LR002:2.1:1"
QUERY = f"wait=1&page={PAGE}"
EVERY_SECONDS = 3
GIVE_UP_SECONDS = 120  # after the run's end
# For so many filers, the seconds within which 95% of totals must come. Beyond, some may be refused.
TOTALS_WITHIN = {100: 1, 200: 2}
COUNTS = {"embedded": [100], "deployed": [100, 200, 500]}
ANSWER_WITHIN_SECONDS = 5


@dataclass
class Tally:
    """Times are in seconds."""

    saves: list[float] = field(default_factory=list)
    totals: list[float] = field(default_factory=list)
    answers: list[float] = field(default_factory=list)  # of every request, refused or not
    lateness: list[float] = field(default_factory=list)  # of the generator's own alarms
    refused: int = 0
    errors: int = 0


class Filer:
    def __init__(self, browser: Browser, tally: Tally) -> None:
        self.browser, self.tally = browser, tally
        self.acknowledged: list[int] = []
        self._unanswered: deque[tuple[int, float]] = deque()
        self._saved = asyncio.Event()
        self._finished = False
        self._pause = 0

    async def _exchange(self, path: str, body: object) -> tuple[int, dict[str, str], bytes]:
        reader, writer = await asyncio.open_connection("127.0.0.1", self.browser.port)
        try:
            writer.write(self.browser.request(f"/filings/{self.browser.filing}/{path}", body))
            head, _, content = (await reader.read()).partition(b"\r\n\r\n")
        finally:
            writer.close()
        status, *lines = head.decode().lower().split("\r\n")
        return int(status[9:12]), dict(line.split(": ", 1) for line in lines), content

    async def _call(self, path: str, body: object = None) -> Any:
        """Tries until it is served."""
        while True:
            started = time.monotonic()
            try:
                status, headers, content = await self._exchange(path, body)
            except (OSError, ValueError):
                status, headers = 0, {}
            self.tally.answers.append(time.monotonic() - started)
            if status == 200:
                return json.loads(content)
            if status == 503 and "retry-after" in headers:
                self.tally.refused += 1
            else:
                self.tally.errors += 1
            await asyncio.sleep(int(headers.get("retry-after", 2)) * random.uniform(1, 1.5))

    async def keep_saving(self, times: list[float]) -> None:
        browser, left = self.browser, deque(times)
        while left:
            if left[0] > time.monotonic():
                await asyncio.sleep(left[0] - time.monotonic())
                self.tally.lateness.append(time.monotonic() - left[0])
            # As in the form, what was typed during a slow save goes in one request.
            batch = [left.popleft()]
            while left and left[0] <= time.monotonic():
                batch.append(left.popleft())
            value = 1_000_000 * (browser.revision + 1) + browser.filing
            reply = await self._call(f"save/?{QUERY}", browser.entry(CELL, value))
            browser.revision = reply["revision"]
            self.tally.saves += (time.monotonic() - due for due in batch)
            self.acknowledged.append(value)
            self._unanswered += ((browser.revision, due) for due in batch)
            self._take(reply.get("state", {}))
            self._pause = reply.get("pause", 0)
            self._saved.set()
        self._finished = True

    async def keep_fetching(self) -> None:
        while self._unanswered or not self._finished:
            if self._unanswered:
                state = await self._call(f"state/?{QUERY}")
                self._take(state)
                await asyncio.sleep(state.get("pause", 0))
            else:
                await self._saved.wait()
                self._saved.clear()
                await asyncio.sleep(self._pause)

    def _take(self, state: dict[str, Any]) -> None:
        current = state["revision"] if state.get("status") == "current" else -1
        while self._unanswered and self._unanswered[0][0] <= current:
            self.tally.totals.append(time.monotonic() - self._unanswered.popleft()[1])


async def drive(filers: list[Filer], seconds: int, tally: Tally) -> None:
    start = time.monotonic() + 1
    jobs: list[asyncio.Task[None]] = []
    for place, filer in enumerate(filers):
        first = start + EVERY_SECONDS * place / len(filers)
        times = [first + offset for offset in range(0, seconds, EVERY_SECONDS)]
        jobs += map(asyncio.create_task, (filer.keep_saving(times), filer.keep_fetching()))
    done, unfinished = await asyncio.wait(jobs, timeout=seconds + GIVE_UP_SECONDS)
    for job in done:
        job.result()
    tally.errors += len(unfinished)


def warm_up(site: Any) -> None:
    """Others' saves open the site's connections. The measured filers' first saves stay cold."""

    async def all_at_once() -> None:
        for _ in range(5):
            await asyncio.gather(*(filer.keep_saving([0]) for filer in others))

    others = [Filer(Browser(site.port, **one), Tally()) for one in inside(site, "filers", 60)]
    asyncio.run(all_at_once())


def measure(kind: str, count: int, seconds: int) -> list[Figure]:
    tally = Tally()
    with running(kind) as site:
        warm_up(site)
        filers = [Filer(Browser(site.port, **one), tally) for one in inside(site, "filers", count)]
        for filer in filers:
            filer.browser.call(f"/filings/{filer.browser.filing}/pages/{PAGE}/")
        own, machine = time.process_time(), busy_seconds()
        asyncio.run(drive(filers, seconds, tally))
        own, machine = time.process_time() - own, busy_seconds() - machine
        audit = inside(site, "audit", CELL)
    lost = wrong = 0
    for filer in filers:
        found = audit[str(filer.browser.filing)]
        lost += len(set(filer.acknowledged) - set(found["history"]))
        wrong += not found["right"] or found["held"] != found["history"][-1]
    work, saves = (
        f"{count} filers for {seconds} s, {kind}",
        sum(len(f.acknowledged) for f in filers),
    )
    return [
        *_against_targets(work, tally, TOTALS_WITHIN.get(count)),
        Figure(
            f"{work}: faults",
            f"{len(tally.saves):,} entries in {saves:,} saves;"
            f" {tally.errors} errors, {lost} lost, {wrong} wrong totals",
            "none",
            not (tally.errors or lost or wrong),
        ),
        Figure(
            f"{work}: processor",
            f"{machine / saves * 1000:.1f} ms a save, {own / machine:.0%} of it the generator's,"
            f" which was 95% on time within {percentile(tally.lateness, 95) * 1000:.0f} ms",
        ),
    ]


def _against_targets(work: str, tally: Tally, totals_within: int | None) -> list[Figure]:
    def spread(times: list[float]) -> str:
        median, slow = (percentile(times, percent) * 1000 for percent in (50, 95))
        return f"95% within {slow:,.0f} ms, median {median:,.0f}"

    slowest = max(tally.answers)
    totals = Figure(f"{work}: totals", spread(tally.totals))
    answers = Figure(
        f"{work}: answers",
        f"the slowest {slowest:.1f} s; {tally.refused:,} of {len(tally.answers):,} were 503",
        f"{ANSWER_WITHIN_SECONDS} s{', no 503' if totals_within else ''}",
        slowest <= ANSWER_WITHIN_SECONDS and not (totals_within and tally.refused),
    )
    if totals_within:
        is_met = percentile(tally.totals, 95) <= totals_within
        totals = totals._replace(target=f"{totals_within} s", met=is_met)
    return [Figure(f"{work}: saves", spread(tally.saves)), totals, answers]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", action="append", choices=KINDS)
    parser.add_argument("--filers", action="append", type=int)
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    for kind in runnable(options.site, "Filers"):
        for count in options.filers or COUNTS[kind]:
            report(measure(kind, count, options.seconds))


if __name__ == "__main__":
    main()
