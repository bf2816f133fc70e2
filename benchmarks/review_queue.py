"""Serving the examiner's queue over an invented industry of full, submitted filings."""

import argparse
from typing import Any

from benchmarks.report import Figure, report
from benchmarks.sites import KINDS, Browser, inside, latency, runnable, running

QUEUE = "/queue/"
FEW = 60
TIMES = 100


class Queue:
    """Made while a site has few filings, so as to show that more take no more queries."""

    def __init__(self, site: Any) -> None:
        self._site = site
        self._sessions = {
            "an NAIC analyst": inside(site, "regulator", None),
            "a state's examiner": inside(site, "regulator", "IA"),
        }
        self._with_few = self._query_counts()

    def _query_counts(self) -> list[int]:
        visits = [(session, QUEUE) for session in self._sessions.values()]
        return list(inside(self._site, "query_counts", visits))

    def figures(self, kind: str, filings: int, times: int = TIMES) -> list[Figure]:
        counts = zip(self._with_few, self._query_counts(), strict=True)
        figures = []
        for (reader, session), (few, count) in zip(self._sessions.items(), counts, strict=True):
            figure = latency(
                f"Queue at {filings:,} filings, for {reader}, {kind}",
                Browser(self._site.port, session).seconds_to_get(QUEUE, times),
                must=150,
                aim=50,
                more=f"; {count} queries ({few} with far fewer filings)",
            )
            figures.append(figure._replace(met=figure.met and count == few))
        return figures


def measure(kind: str, filings: int, times: int) -> list[Figure]:
    with running(kind) as site:
        site.manage("industry", "--companies", FEW)
        queue = Queue(site)
        site.manage("industry", "--companies", filings - FEW, "--seed", 1)
        return queue.figures(kind, filings, times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", action="append", choices=KINDS)
    parser.add_argument("--filings", type=int, default=7250)
    parser.add_argument("--times", type=int, default=TIMES)
    options = parser.parse_args()
    for kind in runnable(options.site, "Queue"):
        report(measure(kind, options.filings, options.times))


if __name__ == "__main__":
    main()
