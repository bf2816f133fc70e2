"""How long a full workbook or PDF takes: `python -m benchmarks.exports`."""

from collections.abc import Callable
from functools import partial
from statistics import median
from timeit import repeat

from benchmarks.report import Figure, report
from calculations import Filing, load
from calculations.rulebook.samples import sample_document
from filings.exchange.exports import render
from filings.exchange.workbook import read_workbook

TARGET_SECONDS = 3
LONG_LIST, LONG_LIST_ROWS = "LR007-W", 5000
NAMES = {"xlsx": "workbook", "pdf": "PDF"}


def with_a_long_list(filing: Filing) -> Filing:
    first = filing.rulebook.pages[LONG_LIST].row_numbers[0]
    model = {at.cell: value for at, value in filing.values.items() if at.row == first}
    values = {
        cell.address(row): cell.type.to_json(value)
        for row in range(first, first + LONG_LIST_ROWS)
        for cell, value in model.items()
        if cell.line.page.code == LONG_LIST
    }
    return filing.changed(values)


def seconds(work: Callable[[], object], runs: int) -> float:
    return median(repeat(work, "import gc; gc.enable()", number=1, repeat=runs))


def main() -> None:
    filing = load(sample_document("life-2025"))
    figures = []
    for format, name in NAMES.items():
        took = seconds(partial(render, format, filing), 5)
        target = f"under {TARGET_SECONDS} s"
        figures.append(Figure(f"A full {name}", f"{took:.2f} s", target, took < TARGET_SECONDS))
    took = seconds(partial(read_workbook, render("xlsx", filing)), 5)
    figures.append(Figure("Reading that workbook back", f"{took:.2f} s"))
    for format, name in NAMES.items():
        took = seconds(partial(render, format, with_a_long_list(filing)), 1)
        figures.append(Figure(f"A {name} with {LONG_LIST_ROWS:,} properties", f"{took:.2f} s"))
    report(figures)


if __name__ == "__main__":
    main()
