"""Exhibit 5, with a row for each valuation standard."""

from dataclasses import replace
from random import Random

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.contents.book import STUB, Book, amount_in, cross_out
from filings.exchange.sample_statement.printing.blocks import Row, Sheet, Table

# By section: how many rows it has, and their mortality tables.
_STANDARDS = {
    "01": (44, ("58 CSO", "80 CSO", "2001 CSO", "2017 CSO")),
    "02": (38, ("1983a", "A-2000", "2012 IAR")),
    "03": (9, ("1983a", "A-2000", "2012 IAR")),
    "04": (2, ("1959 ADB",)),
    "05": (3, ("1952 Disability Study",)),
    "06": (3, ("1952 Disability Study",)),
    "07": (2, ("For excess of valuation net premiums over gross premiums, 80 CSO",)),
}


def life_reserves(book: Book, name: str) -> Sheet:
    random, rows = book.random(name), []
    for row in book.rows(name):
        if row.key.endswith("97") and row.cells:
            rows += _standards(book, random, row)
        rows.append(replace(row, kind="total") if row.key else row)
    cross_out(rows, "3 5", [row.key for row in rows if row.key.startswith("02")])
    columns = [
        STUB[0],
        replace(STUB[1], heading="Valuation Standard", number="1"),
        *book.columns(name),
    ]
    return Sheet(book.schedules[name].titles[:1], "12", [Table(name, columns, rows)])


def _standards(book: Book, random: Random, gross: Row) -> list[Row]:
    section = gross.key[:2]
    count, tables = _STANDARDS[section]
    rows = []
    for position in range(count):
        table, since = tables[position * len(tables) // count], book.year - count + position - 3
        rate = f"{random.randint(2, 5)}.{random.choice(('00', '25', '50', '75'))}%"
        method = "CARVM" if section in ("02", "03") else random.choice(("CRVM", "NLP"))
        number = f"{section}{position + 1:05}"
        rows.append(
            Row(book.number(number), f"{table} {rate} {method} {since}-{since + 4}", key=number)
        )
    for column in "3456":
        if amount := amount_in(gross, column):
            holders = rows if column == "4" else rows[:: int(column)]
            weights = [random.randint(5, 400) for _ in holders]
            for row, share in zip(holders, split(amount, weights), strict=True):
                row.cells |= {column: share, "2": amount_in(row, "2") + share}
    return rows
