"""How long an annual statement's PDF takes to read: `python -m benchmarks.statement [PDF]...`."""

import sys
from functools import partial
from pathlib import Path

from benchmarks.exports import seconds
from benchmarks.report import Figure, report
from filings.exchange.annual_statement import read_pdf
from filings.exchange.sample_statement import draw_statement

TARGET_SECONDS = 10


def main() -> None:
    pdfs = {
        f"An invented statement with {n:,} pages of bonds": draw_statement(filler_pages=n)
        for n in (0, 3000)
    }
    pdfs |= {name: Path(name).read_bytes() for name in sys.argv[1:]}
    figures = []
    for name, pdf in pdfs.items():
        took = seconds(partial(read_pdf, pdf), 3)
        target = f"under {TARGET_SECONDS} s"
        figures.append(Figure(name, f"{took:.1f} s", target, took < TARGET_SECONDS))
    report(figures)


if __name__ == "__main__":
    main()
