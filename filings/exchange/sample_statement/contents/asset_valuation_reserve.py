"""The AVR's two components."""

import re
from dataclasses import replace

from filings.exchange.sample_statement.contents.book import STUB, Book, amount_in, cross_out
from filings.exchange.sample_statement.printing.blocks import Column, Row, Sheet, Table, Text

_QUALITIES = (
    "highest quality",
    "high quality",
    "medium quality",
    "low quality",
    "lower quality",
    "in or near default",
)
# Each pair of columns, and how many times the basic contribution it is.
_RESERVES = (("Basic Contribution", 5, 1), ("Reserve Objective", 7, 3), ("Maximum Reserve", 9, 5))


def component(book: Book, name: str) -> Sheet:
    rows, is_default = book.rows(name), "Default" in name
    columns = [
        replace(STUB[0], heading="Line Number"),
        Column("designation", "NAIC Desig- nation", kind="text"),
        replace(STUB[1], heading="Description"),
        *book.columns(name),
    ]
    columns[-1] = replace(columns[-1], heading=f"{columns[-1].heading}\n(Cols. 1 + 2 + 3)")
    lines = [row for row in rows if row.kind == "line"]
    for row in lines:
        row.cells["designation"] = _designation(row)
        if row.key == "73" and not is_default:
            row.number = row.number.removesuffix(".")
    for group, first, times in _RESERVES:
        factor, amount = str(first), str(first + 1)
        columns.append(Column(factor, "Factor", factor, group, "ratio"))
        columns.append(Column(amount, f"Amount\n(Cols. 4 x {factor})", amount, group))
        reserves = {}
        for row in lines:
            points = _basis_points(row) * times
            row.cells[factor] = f"0.{points:04}"
            reserves[row.key] = amount_in(row, "4") * points // 10000
        book.fill(name, rows, amount, reserves)
        cross_out(rows, factor)
    if is_default:
        cross_out(
            rows,
            "2 3",
            [row.key for row in rows if row.key.partition(".")[0] in map(str, range(35))],
        )
        cross_out(rows, "3")
        cross_out(rows, "1 4 6 8 10", ["8"])
    else:
        cross_out(
            rows, "2 3", [str(n) for n in (*range(1, 14), 15, 16, *range(22, 38), *range(65, 71))]
        )
    titles = (
        "Asset Valuation Reserve",
        "Basic Contribution, Reserve Objective and Maximum Reserve Calculations",
        book.schedules[name].titles[0],
    )
    blocks: list[Table | Text] = [
        Table(name, columns, rows, caption_ems=28),
        Text("The factors in columns 5, 7 and 9 are invented too.", style="small"),
    ]
    return Sheet(titles, "30" if is_default else "33", blocks, is_wide=True)


def _designation(row: Row) -> str:
    words = row.caption.lower()
    if found := re.match(r"naic (?:designation category )?(\d)", words):
        return found[1]
    return str(_QUALITIES.index(words) + 1) if words in _QUALITIES else ""


def _basis_points(row: Row) -> int:
    if "exempt" in row.caption.lower():
        return 0
    designation = _designation(row)
    return 4 * int(designation) ** 3 if designation else 25
