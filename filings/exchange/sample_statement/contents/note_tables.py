"""The tables in the notes."""

from dataclasses import replace

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.contents.book import (
    STUB,
    Book,
    amount_in,
    cross_out,
    percent,
)
from filings.exchange.sample_statement.printing.blocks import Cell, Column, Row, Table

_RESTRICTED = "Gross (Admitted & Nonadmitted) Restricted, Current Year"


def note_tables(book: Book, name: str) -> list[Table]:
    rows = book.rows(name)
    for row in rows:
        if row.key:
            row.number = _label(name, row.key)
    if name == "Note 5L(1)":
        return _restricted_assets(book, name, rows)
    if name == "Note 5L(2)":
        return [_pledged_assets(book, name, rows)]
    if name == "Note 9A(2)":
        return [_admitted_taxes(book, name, rows)]
    if name == "Note 11B(4)":
        return [_borrowing(book, name, rows)]
    if name == "Note 5L(5)":
        return [_table(name, _numbered(book.columns(name)), rows)]
    columns = [replace(column, number="") for column in book.columns(name)]
    if name in ("Note 32A", "Note 32B", "Note 32C"):
        columns.append(Column("5", "Percent of Total", kind="ratio"))
        for row in rows:
            if row.key not in ("4", "5"):
                share = percent(amount_in(row, "4"), book.total(name, "3", "4"), book.layout)
                row.cells["5"] = share and f"{share} %"
        moving: dict[str, Cell] = {c: book.total(name, "1b", "1") // 7 or "" for c in "14"}
        caption = (
            f"Amount included in {name[-1]}(1)b above that will move to {name[-1]}(1)e for the "
            "first time within the year after the statement date"
        )
        rows.append(Row("(6)", caption, moving))
    elif name in ("Note 33A", "Note 33B", "Note 33C"):
        cross_out(rows, "1 2", ("2a", "2b", "2c", "2d", "2e"))
    elif name in ("Note 32D", "Note 33D"):
        rows.insert(0, Row("", "Life & Accident & Health Annual Statement:", kind="section"))
    elif name == "Note 35B":
        for column in columns:
            book.fill(name, rows, column.key, {"3a": book.total(name, "2c", column.key)})
    return [_table(name, columns, rows)]


def _label(name: str, key: str) -> str:
    if name in ("Note 9A(2)", "Note 11B(4)"):
        return f"({key})"
    if key.isdigit():
        return f"{key}." if name == "Note 33D" else f"({key})"
    return "" if name == "Note 5L(2)" else f"{key[-1]}."


def _table(name: str, columns: list[Column], rows: list[Row]) -> Table:
    return Table(name, [*STUB, *columns], rows, "note", 20)


def _numbered(columns: list[Column]) -> list[Column]:
    return [replace(column, number=f"({column.key})") for column in columns]


def _restricted_columns(book: Book) -> list[Column]:
    columns = book.columns("Note 5L(1)", {_RESTRICTED: "1 2 3 4 5"})
    columns[4] = replace(columns[4], heading="Total\n(1 + 3)")
    return [
        *columns,
        Column("6", "Total From Prior Year"),
        Column("7", "Increase / (Decrease)\n(5 - 6)"),
    ]


def _compare_with_last_year(row: Row) -> None:
    if now := amount_in(row, "5"):
        row.cells |= {"6": now * 9 // 10, "7": now - now * 9 // 10}


def _restricted_assets(book: Book, name: str, rows: list[Row]) -> list[Table]:
    before = {row.key: amount_in(row, "5") * 9 // 10 for row in rows}
    book.fill(name, rows, "6", before)
    book.fill(name, rows, "7", {row.key: amount_in(row, "5") - before[row.key] for row in rows})
    book.fill(name, rows, "9", {row.key: amount_in(row, "5") for row in rows})
    for row in rows:
        for column, assets in (("10", "1"), ("11", "3")):
            share = percent(amount_in(row, "5"), book.total("Page 2", "28", assets), book.layout)
            row.cells[column] = share and f"{share} %"
    admitted = [
        Column("8", "Total Nonadmitted Restricted", group="Current Year"),
        Column("9", "Total Admitted Restricted (5 - 8)", group="Current Year"),
        Column("10", "Gross Restricted to Total Assets", group="Current Year", kind="ratio"),
        Column(
            "11", "Admitted Restricted to Total Admitted Assets", group="Current Year", kind="ratio"
        ),
    ]
    return [
        _table(name, _numbered(columns), rows) for columns in (_restricted_columns(book), admitted)
    ]


def _pledged_assets(book: Book, name: str, rows: list[Row]) -> Table:
    total, derivatives = rows
    total.kind = "total"
    pledged = amount_in(total, "1")
    kinds = ("Derivative - Cash Pledged", "Derivative - Securities Pledged")
    details = [
        Row("", kind, {"1": share})
        for kind, share in zip(kinds, split(pledged, (1, 2)), strict=True)
        if share
    ]
    rest = Row("", book.layout.caption("Total excluding derivative collateral"), kind="total")
    rest.cells["1"] = pledged - amount_in(derivatives, "1")
    rows = [*details, total, derivatives, rest]
    for row in rows:
        row.cells["5"] = row.cells.get("1", "")
        _compare_with_last_year(row)
    for column in "67":
        total.cells[column] = sum(amount_in(row, column) for row in details)
        rest.cells[column] = amount_in(total, column) - amount_in(derivatives, column)
    return _table(name, _numbered(_restricted_columns(book)), rows)


def _admitted_taxes(book: Book, name: str, rows: list[Row]) -> Table:
    groups = (str(book.year), str(book.year - 1), "Change")
    columns = [
        Column(str(3 * block + position), heading, group=group)
        for block, group in enumerate(groups)
        for position, heading in enumerate(("Ordinary", "Capital", "Total"), 1)
    ]
    before = {c: {row.key: amount_in(row, c) * 9 // 10 for row in rows} for c in "12"}
    before["3"] = {key: amount + before["2"][key] for key, amount in before["1"].items()}
    for column, amounts in before.items():
        book.fill(name, rows, str(int(column) + 3), amounts)
        changes = {row.key: amount_in(row, column) - amounts[row.key] for row in rows}
        book.fill(name, rows, str(int(column) + 6), changes)
    expected = (
        "Adjusted gross deferred tax assets expected to be realized following the balance "
        "sheet date"
    )
    allowed = "Adjusted gross deferred tax assets allowed per limitation threshold"
    limit: dict[str, Cell] = {"3": book.total("Page 3", "38") * 14 // 100}
    limit["6"] = book.total("Page 3", "38", "2") * 14 // 100
    limits = [
        Row("1.", book.layout.caption(expected), dict(rows[1].cells), indent=1.5),
        Row("2.", book.layout.caption(allowed), limit, indent=1.5),
    ]
    limits[1].cells["9"] = amount_in(limits[1], "3") - amount_in(limits[1], "6")
    cross_out(limits[1:], "1 2 4 5 7 8")
    return _table(name, _numbered(columns), [*rows[:2], *limits, *rows[2:]])


def _borrowing(book: Book, name: str, rows: list[Row]) -> Table:
    lines = [replace(row, indent=2) for row in rows if row.key]
    book.fill(name, lines, "4", {"b": book.total(name, "b") * 1004 // 1000})
    cross_out(lines, "4", ("a", "c"))
    earlier = [
        replace(
            row, cells={c: v * 4 // 5 if isinstance(v, int) else v for c, v in row.cells.items()}
        )
        for row in lines
    ]
    columns = [*book.columns(name), Column("4", "Funding Agreements Reserves Established")]
    now, before = Row("1.", "Current Year", kind="label"), Row("2.", "Prior Year-end", kind="label")
    return _table(name, _numbered(columns), [now, *lines, before, *earlier])
