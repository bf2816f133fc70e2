"""Serving the heaviest form pages, a long list page and the summary, over HTTP."""

import argparse

from benchmarks.report import Figure, report
from benchmarks.sites import KINDS, Browser, inside, latency, runnable, running

# The most cells; the most fields; the longest formulas; the busiest; and the widest list.
FORMS = ("LR030", "LR010-01", "LR031", "LR002", "LR004-W")
LIST_PAGE = "LR004-W"


def measure(kind: str, rows: int, times: int) -> list[Figure]:
    with running(kind) as site:
        usual, long = (Browser(site.port, **filer) for filer in inside(site, "filers", 2))
        inside(site, "lengthen", long.filing, LIST_PAGE, rows)
        long.current_state("")
        visits = {f"Form {code}": (usual, f"pages/{code}/") for code in FORMS}
        visits["Summary"] = (usual, "")
        visits[f"Form {LIST_PAGE} with {rows:,} rows"] = (long, f"pages/{LIST_PAGE}/")
        visits["Form LR002 of that filing"] = (long, "pages/LR002/")
        visits["Summary of that filing"] = (long, "")
        paths = {work: f"/filings/{by.filing}/{path}" for work, (by, path) in visits.items()}
        counts = inside(site, "query_counts", [(visits[w][0].session, paths[w]) for w in visits])
        return [
            latency(
                f"{work}, {kind}",
                browser.seconds_to_get(paths[work], times),
                must=150,
                aim=50,
                more=f"; {count} queries",
            )
            for (work, (browser, _)), count in zip(visits.items(), counts, strict=True)
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", action="append", choices=KINDS)
    parser.add_argument("--rows", type=int, default=5000)
    parser.add_argument("--times", type=int, default=100)
    options = parser.parse_args()
    for kind in runnable(options.site, "Forms"):
        report(measure(kind, options.rows, options.times))


if __name__ == "__main__":
    main()
