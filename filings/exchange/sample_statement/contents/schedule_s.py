"""Schedule S: the lists of treaties, the restated balance sheet, and the assets under treaties."""

from dataclasses import replace
from random import Random

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.contents.book import STUB, Book, amount_in, cross_out
from filings.exchange.sample_statement.contents.names import date, issuer
from filings.exchange.sample_statement.printing.blocks import (
    CAPTION,
    Cell,
    Column,
    Row,
    Sheet,
    Table,
)

_LISTS = {
    "Schedule S Part 1 Section 1": (
        "41",
        "Reinsurance Assumed Life Insurance, Annuities, Deposit Funds and Other Liabilities",
    ),
    "Schedule S Part 1 Section 2": ("42", "Reinsurance Assumed Accident and Health Insurance"),
    "Schedule S Part 2": ("43", "Reinsurance Recoverable on Paid and Unpaid Losses"),
    "Schedule S Part 3 Section 1": (
        "44",
        "Reinsurance Ceded Life Insurance, Annuities, Deposit Funds and Other Liabilities",
    ),
    "Schedule S Part 3 Section 2": ("45", "Reinsurance Ceded Accident and Health Insurance"),
}
_IDENTITY = (
    "NAIC Company Code",
    "ID Number",
    "Effective Date",
    "Name of Company",
    "Domiciliary Jurisdiction",
    "Type of Reinsurance",
    "Type of Business",
)


def treaties(book: Book, name: str) -> Sheet:
    folio, subject = _LISTS[name]
    amounts = [
        replace(c, group=c.heading.rpartition(", ")[0], heading=c.heading.rpartition(", ")[2])
        for c in book.columns(name)
    ]
    columns = [
        Column(CAPTION if n == 4 else str(n), heading, str(n), kind="text")
        for n, heading in enumerate(_IDENTITY[: int(amounts[0].key) - 1], 1)
    ]
    random, rows, totals = book.random(name), [], book.rows(name)
    for total in totals:
        if total.kind == "line" and total.cells:
            is_long = name == "Schedule S Part 3 Section 1" and total.key == "1099999"
            rows += _treaties(book, random, total, 48 if is_long else 3, "Section 2" in name)
            if total.key in ("1099999", "2199999") and "non-affiliates" in total.caption.lower():
                # The blank first sums the U.S. companies, two lines earlier.
                number = book.number(f"{int(total.key) - 200000:07}")
                caption = total.caption.removeprefix("Total ").removeprefix("- ")
                caption = caption.replace("non-aff", "U.S. non-aff").replace(
                    "Non-Aff", "U.S. Non-Aff"
                )
                rows.append(Row(number, caption[0].upper() + caption[1:], total.cells, "subtotal"))
        rows.append(replace(total, kind="subtotal"))
    if book.layout.is_ruled:
        rows[-1].number = f"{rows[-1].key} -"
    title = name.replace(" Part", " - Part").replace(" Section", " - Section")
    subtitle = f"{subject} Listed by Company as of December 31, Current Year"
    table = Table(name, [*columns, *amounts], rows, caption_ems=20)
    return Sheet((title,), folio, [table], subtitle, is_wide=len(amounts) > 2)


def _treaties(book: Book, random: Random, total: Row, count: int, is_health: bool) -> list[Row]:
    rows = []
    for _ in range(count):
        cells: dict[str, Cell] = {
            "1": f"998{random.randrange(100):02}",
            "2": f"00-{random.randrange(10**7):07}",
            "3": date(random, book.year - random.randint(1, 25)),
            "5": random.choice(("CT", "IA", "MO", "NE", "TX")),
        }
        if "6" not in total.cells and "7" not in total.cells:
            cells["6"] = random.choice(("CO/I", "CO/G", "YRT/I"))
            cells["7"] = "LTDI" if is_health else random.choice(("OL", "XXXL", "FA"))
        rows.append(Row("", issuer(random, "Reinsurance Company"), cells))
    if any(int(column) > 11 for column in total.cells):
        for row in rows[:2]:
            row.cells["6"] = "COMB/I"
    sizes = [random.randint(2, 30) ** 2 for _ in rows]
    for column in total.cells:
        holders = rows[: 2 if int(column) > 11 else count]
        weights = [size * random.randint(90, 110) for size in sizes[: len(holders)]]
        for row, share in zip(holders, split(amount_in(total, column), weights), strict=True):
            row.cells[column] = share
    return rows


def restated_balance_sheet(book: Book, name: str) -> Sheet:
    rows, total = book.rows(name), book.total
    assets = {"1": "12", "2": "16.1 16.2 16.3", "3": "15.1 15.2 15.3"}
    owed = {"9": "1 2", "10": "3", "11": "4.1 4.2", "12": "5 6.1 6.2 6.3 7", "13": "8"}
    owed |= {"14": "9.1 9.2 9.3 9.4", "15": "24.02", "16": "24.03"}
    held = {n: total("Page 2", lines, "3") for n, lines in assets.items()}
    due = {n: total("Page 3", lines) for n, lines in owed.items()}
    reported = held | due
    reported["5"] = total("Page 2", "26", "3") - sum(held.values())
    reported["19"] = total("Page 3", "26") - sum(due.values())
    reported |= {
        "7": total("Page 2", "27", "3"),
        "21": total("Page 3", "27"),
        "23": total("Page 3", "38"),
    }
    credit = total("Schedule S Part 3 Section 1", "9999999", "9")
    changes = {"2": -held["2"], "9": credit, "15": -due["15"], "16": -due["16"]}
    changes["4"] = credit + held["2"] - due["15"] - due["16"]
    net_credit = {"25": credit, "31": held["2"], "35": due["15"], "36": due["16"]}
    book.fill(name, rows, "1", reported | net_credit)
    book.fill(name, rows, "2", changes)
    book.fill(
        name, rows, "3", {n: reported.get(n, 0) + changes.get(n, 0) for n in reported | changes}
    )
    cross_out(rows, "1", ["4"])
    cross_out(rows, "2", ["23"])
    headings = (
        "As Reported (net of ceded)",
        "Restatement Adjustments",
        "Restated (gross of ceded)",
    )
    columns = [Column(str(n), heading, str(n)) for n, heading in enumerate(headings, 1)]
    subtitle = "Restatement of Balance Sheet to Identify Net Credit for Ceded Reinsurance"
    return Sheet(("Schedule S - Part 7",), "49", [Table(name, [*STUB, *columns], rows)], subtitle)


def assets_under_treaties(book: Book, name: str) -> Sheet:
    columns = []
    for column in book.columns(name):
        group, _, kind = column.heading.partition(", ")
        heading = "Modco B/ACV" if kind == "Modco" else "FWH B/ACV"
        if terms := book.schedules[name].across.get(column.key):
            heading += f"\nCol {terms[0].first}+{terms[1].first}"
        columns.append(replace(column, heading=heading, group=f"{group} Assets"))
    subtitle = (
        "Reinsurance Agreements With Funds Withheld and Modified Coinsurance as of December "
        "31, Current Year"
    )
    table = Table(name, [*STUB, *columns], book.rows(name), caption_ems=22)
    return Sheet(("Schedule S - Part 8",), "50", [table], book.layout.title(subtitle), is_wide=True)
