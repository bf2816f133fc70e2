"""Serving the examiner's queue over an invented industry of full, submitted filings."""

import argparse

from benchmarks.report import Figure, report
from benchmarks.sites import KINDS, Browser, inside, latency, runnable, running

QUEUE = "/queue/"
FEW = 60


def measure(kind: str, filings: int, times: int) -> list[Figure]:
    with running(kind) as site:
        site.manage("industry", "--companies", FEW)
        sessions = {
            "an NAIC analyst": inside(site, "regulator", None),
            "a state's examiner": inside(site, "regulator", "IA"),
        }
        visits = [(session, QUEUE) for session in sessions.values()]
        with_few = inside(site, "query_counts", visits)
        site.manage("industry", "--companies", filings - FEW, "--seed", 1)
        with_all = inside(site, "query_counts", visits)
        figures = []
        for (reader, session), few, count in zip(sessions.items(), with_few, with_all, strict=True):
            figure = latency(
                f"Queue at {filings:,} filings, for {reader}, {kind}",
                Browser(site.port, session).seconds_to_get(QUEUE, times),
                must=150,
                aim=50,
                more=f"; {count} queries ({few} at {FEW} filings)",
            )
            figures.append(figure._replace(met=figure.met and count == few))
        return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", action="append", choices=KINDS)
    parser.add_argument("--filings", type=int, default=7250)
    parser.add_argument("--times", type=int, default=100)
    options = parser.parse_args()
    for kind in runnable(options.site, "Queue"):
        report(measure(kind, options.filings, options.times))


if __name__ == "__main__":
    main()
