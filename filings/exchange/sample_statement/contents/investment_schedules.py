"""Schedules D, DA, DB and E."""

from dataclasses import replace
from random import Random

from calculations.engine.cells import Place
from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.contents.book import STUB, Book, amount_in, cross_out
from filings.exchange.sample_statement.contents.names import cusip, date, issuer
from filings.exchange.sample_statement.printing.blocks import (
    CAPTION,
    TIE,
    Cell,
    Column,
    Row,
    Sheet,
    Table,
    Text,
)

FOOTNOTE = "Schedule E Part 2 Footnote"
# Words at the left of the summary, by the line that they fall beside.
_SIDE_HEADINGS = {
    "2": "Governments and Municipalities",
    "6": "All Other Issuer Credit",
    "7": "Obligations (unaffiliated)",
    "9": "Issuer Credit Obligations (affiliated)",
    "12": "Asset-Backed Securities",
    "13": "(unaffiliated)",
    "15": "Asset-Backed Securities (affiliated)",
    "19": "Industrial and Miscellaneous",
    "20": "(unaffiliated)",
    "22": "Parent, Subsidiaries and Affiliates",
    "25": "Industrial and Miscellaneous",
    "26": "(unaffiliated), Mutual Funds",
    "28": "Parent, Subsidiaries and Affiliates",
}


def summary_by_country(book: Book, name: str) -> Sheet:
    rows = book.rows(name)
    shares = split(book.total(name, "17"), (9, 1, 55, 4, 11, 17, 3))
    book.fill(
        name, rows, "1", dict(zip(("1", "3", "5", "6", "7", "11", "13"), shares, strict=True))
    )
    columns = [
        Column("side", kind="text"),
        STUB[0],
        replace(STUB[1], heading="Description"),
        *book.columns(name),
    ]
    bonds = [str(number) for number in range(1, 18)]
    for column, heading, per_mille in (
        ("2", "Fair Value", 962),
        ("3", "Actual Cost", 996),
        ("4", "Par Value of Bonds", 1013),
    ):
        columns.append(Column(column, heading, column))
        amounts = {row.key: amount_in(row, "1") * per_mille // 1000 for row in rows}
        amounts["17"] = sum(amounts[n] for n in ("1", "3", "5", "6", "7", "11", "13"))
        book.fill(name, [r for r in rows if column != "4" or r.key in bonds], column, amounts)
    if not book.layout.is_ruled:
        cross_out(rows, "4", [row.key for row in rows if row.key not in bonds])
    for row in rows:
        row.cells["side"] = _SIDE_HEADINGS.get(row.key, "")
    subtitle = "Long-Term Bonds and Stocks OWNED December 31 of Current Year"
    return Sheet(
        book.schedules[name].titles[:1],
        "SI05",
        [Table(name, columns, rows, caption_ems=16)],
        subtitle,
    )


def short_term(book: Book, name: str) -> Sheet:
    rows = book.rows(name)
    book.fill(name, rows, "3", {row.key: amount_in(row, "1") - amount_in(row, "2") for row in rows})
    columns = [*STUB, *book.columns(name), Column("3", "Other Short-term Investment Assets", "3")]
    titles = ("Schedule DA - Verification Between Years",)
    return Sheet(
        titles, "SI16", [Table(name, columns, rows)], "Short-Term Investments", is_wide=True
    )


def derivatives(book: Book, name: str) -> Sheet:
    rows = book.rows(name)
    held, owed = book.total("Page 2", "7"), book.total("Page 3", "24.08")
    checks = {"1": held - owed, "4": held, "5": -owed}
    book.fill(name, rows, "", checks | {"7": held - owed, "10": held, "11": -owed})
    subtitle = (
        "Verification of Book/Adjusted Carrying Value, Fair Value and Potential Exposure of "
        "all Open Derivative Contracts"
    )
    return Sheet(
        book.schedules[name].titles[:1],
        "SI20",
        [Table(name, [*STUB, Column("")], rows, "questions")],
        subtitle,
    )


def cash_equivalents(book: Book, name: str) -> Sheet:
    random = book.random(name)
    rows: list[Row] = []
    for total in book.rows(name):
        amount, is_bonds = amount_in(total, "7"), total.key == "0509999999"
        if total.key == "8609999999":
            total.cells["8"] = sum(amount_in(row, "8") for row in rows if row.kind == "line")
            if book.layout.is_ruled:
                rows += [Row() for _ in range(6)]
                total.number = f"{total.key} -"
        elif amount:
            shares = split(amount, [random.randint(10, 99) for _ in range(5 if is_bonds else 3)])
            holdings = [_holding(random, share, is_bonds, book.year) for share in shares]
            total.cells["8"] = sum(amount_in(row, "8") for row in holdings)
            rows += holdings
            for number, caption in (
                (
                    "0089999999",
                    "Subtotal - issuer credit obligations - corporate bonds (unaffiliated)",
                ),
                ("0489999999", "Total - issuer credit obligations (unaffiliated)"),
            )[: 2 * is_bonds]:
                rows.append(
                    Row(book.number(number), book.layout.caption(caption), total.cells, "subtotal")
                )
        elif book.layout.is_ruled:
            continue
        rows.append(replace(total, kind="subtotal"))
    columns = [
        Column("1", "CUSIP", "1", kind="text"),
        Column(CAPTION, "Description", "2", kind="text"),
        Column("3", "Restricted Asset Code", "3", kind="text"),
        Column("4", "Date Acquired", "4", kind="text"),
        Column("5", "Stated Rate of Interest", "5", kind="ratio"),
        Column("6", "Maturity Date", "6", kind="text"),
        *book.columns(name),
        Column("8", "Amount of Interest Due and Accrued", "8"),
        Column("9", "Amount Received During Year", "9"),
    ]
    blocks: list[Table | Text] = [Table(name, columns, rows)]
    if FOOTNOTE in book.parts:
        blocks += _footnote(book)
    subtitle = "Show Investments Owned December 31 of Current Year"
    return Sheet(("Schedule E - Part 2 - Cash Equivalents",), "E29", blocks, subtitle, is_wide=True)


def _holding(random: Random, amount: int, is_bond: bool, year: int) -> Row:
    cells: dict[str, Cell] = {
        "4": date(random, year, month=12),
        "5": f"{random.randint(3, 5)}.{random.randrange(1000):03}",
        "7": amount,
        "8": amount // random.randint(300, 900),
    }
    cells |= {"6": date(random, year + 1, month=1)} if is_bond else {"1": cusip(random)}
    return Row("", issuer(random, "" if is_bond else "Liquidity Fund").upper(), cells)


def _footnote(book: Book) -> list[Text]:
    texts = [
        Text(
            "Book/Adjusted Carrying Value by NAIC Designation Category Footnote:",
            "1.",
            schedule=FOOTNOTE,
        )
    ]
    for designation, letter in zip("123456", "ABCDEF", strict=True):
        words = []
        for line in book.schedules[FOOTNOTE].lines:
            if line.startswith(designation):
                amount = (
                    None if FOOTNOTE in book.none else book.figures.get(Place(FOOTNOTE, line, ""))
                )
                dots = " ..." if book.layout.is_ruled else " "
                words.append(line.replace(".", "") + dots + book.layout.inside_amount(amount))
        texts.append(Text(f" {TIE * 4} ".join(words), f"1{letter}", 1, "small", FOOTNOTE))
    return texts
