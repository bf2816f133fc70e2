"""The exhibits with fixed lines, and Schedules H and T."""

from dataclasses import replace
from itertools import pairwise

from filings.exchange.sample_statement.contents.book import (
    STUB,
    Book,
    amount_in,
    cross_out,
    percent,
)
from filings.exchange.sample_statement.printing.blocks import Column, Row, Sheet, Table, Text

_POSTAL_CODES = (
    "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ "
    "NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY AS GU PR VI MP CAN OT"
)
_EXPENSES = {
    "Exhibit 2": ("Exhibit 2 - General Expenses", "1 2 3 4"),
    "Exhibit 3": ("Exhibit 3 - Taxes, Licenses and Fees (Excluding Federal Income Taxes)", "1 2 3"),
}


def expenses(book: Book, name: str) -> Sheet | None:
    """Ruled, Exhibits 2 and 3 share a page, which is made for the first that is printed."""
    names = [n for n in _EXPENSES if n in book.parts and n not in book.none]
    if not book.layout.is_ruled:
        names = [name]
    if name != names[0]:
        return None
    blocks: list[Table | Text] = []
    for exhibit in names:
        title, insurance = _EXPENSES[exhibit]
        if blocks:
            blocks.append(Text(book.layout.title(title), style="title", schedule=exhibit, space=8))
        rows = book.rows(exhibit)
        columns = [*STUB, *book.columns(exhibit, {"Insurance": insurance})]
        blocks.append(Table(exhibit, columns, rows + book.write_ins(rows)))
    return Sheet((_EXPENSES[name][0],), "11", blocks)


def health_reserves(book: Book, name: str) -> Sheet:
    rows = book.rows(name)
    columns = [*STUB, *book.columns(name, {"Comprehensive": "2 3"})]
    table = Table(name, columns, rows + book.write_ins(rows))
    return Sheet(book.schedules[name].titles[:1], "14", [table], is_wide=True)


def deposits(book: Book, name: str) -> Sheet:
    table = Table(name, [*STUB, *book.columns(name)], book.rows(name))
    title = (
        "Exhibit 7 - Deposit Type Contracts"
        if book.layout.is_ruled
        else book.schedules[name].titles[0]
    )
    return Sheet((title,), "15", [table], is_wide=True)


def life_insurance(book: Book, name: str) -> Sheet:
    amount, credit = "Amount of Insurance", "Credit Life (Group and Individual)"
    headings = (
        ("Number of Policies", "Industrial"),
        (amount, "Industrial"),
        ("Number of Policies", "Ordinary"),
        (amount, "Ordinary"),
        ("Number of Individual Policies and Group Certificates", credit),
        (amount, credit),
        ("Number of Policies", "Group"),
        ("Number of Certificates", "Group"),
        (amount, "Group"),
        (f"Total {amount}", ""),
    )
    columns = [Column(str(n), words, str(n), group) for n, (words, group) in enumerate(headings, 1)]
    rows, uncounted = book.rows(name), ("7", "22", "23")
    for column, beside, average in (
        ("1", "2", 2),
        ("3", "4", 140),
        ("5", "6", 9),
        ("7", "9", 7000),
        ("8", "9", 45),
    ):
        counts = {r.key: amount_in(r, beside) // average for r in rows if r.key not in uncounted}
        book.fill(name, [r for r in rows if r.key not in uncounted], column, counts)
    cross_out(rows, "1 3 5 7 8", uncounted)
    deductions = next(position for position, row in enumerate(rows) if row.key == "10")
    rows.insert(deductions, Row("", book.layout.caption("Deductions during year:"), kind="label"))
    table = Table(name, [*STUB, *columns], rows + book.write_ins(rows))
    return Sheet(
        (name,), "25", [table], "($000 Omitted for Amounts of Life Insurance)", is_wide=True
    )


def accident_and_health(book: Book, name: str) -> Sheet:
    rows, columns = book.rows(name), []
    for column in book.columns(name):
        ratio, earned = str(int(column.key) + 1), book.total(name, "2", column.key)
        columns.append(replace(column, heading="Amount", group=column.heading))
        columns.append(
            Column(
                ratio,
                "Percent" if not book.layout.is_ruled else "%",
                ratio,
                column.heading,
                "ratio",
            )
        )
        for row in rows:
            share = percent(amount_in(row, column.key), earned, book.layout)
            row.cells[ratio] = "XXX" if row.key in ("1", "2") else share
    rows += book.write_ins(rows)
    breaks = (0, 14, 26) if book.layout.is_ruled else (0, 10, 18, 26)
    blocks: list[Table | Text] = [
        Table(
            name,
            [*STUB, *columns[start:end]],
            rows if book.layout.is_ruled else rows[:-6],
            caption_ems=32,
        )
        for start, end in pairwise(breaks)
    ]
    titles = (
        "Schedule H - Accident and Health Exhibit",
        "Part 1 - Analysis of Underwriting Operations",
    )
    return Sheet(titles, "38", blocks, is_wide=True)


def premiums_by_state(book: Book, name: str) -> Sheet:
    rows = book.rows(name)
    codes = {str(number): code for number, code in enumerate(_POSTAL_CODES.split(), 1)}
    for row in rows:
        if row.key in codes and row.key != "58":
            row.cells["1"] = "L" if row.cells else "N"
        row.cells["state"] = codes.get(row.key, "")
    licensed = sum(row.cells.get("1") == "L" for row in rows)
    rows += book.write_ins(rows)
    cross_out(rows, "1")
    columns = [
        STUB[0],
        replace(STUB[1], heading="States, Etc."),
        Column("state", kind="text"),
        Column("1", "Active Status (a)", "1", kind="text"),
        *book.columns(name, {"Life Contracts": "2 3"}),
    ]
    counts = (
        f"(a) Active Status Counts: 1. L - Licensed or Chartered {licensed}; 5. N - None of the "
        f"above {57 - licensed}"
    )
    blocks: list[Table | Text] = [Table(name, columns, rows), Text(counts, style="small")]
    return Sheet(
        book.schedules[name].titles[:1], "56", blocks, "Allocated by States and Territories"
    )
