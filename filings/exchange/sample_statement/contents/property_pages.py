"""The pages by which a property and casualty statement differs."""

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.contents.book import STUB, Book
from filings.exchange.sample_statement.printing.blocks import Column, Sheet, Table

_WEIGHTS = {
    "1": 380,
    "3": 80,
    "4": 12,
    "5": 9,
    "6": 4,
    "9": 190,
    "12": 15,
    "30": 2,
    "34": 60,
    "35": 248,
}


def liabilities(book: Book, name: str) -> Sheet:
    blank = "Property Liabilities"
    rows = book.rows(blank)
    for column, assets in (("1", "3"), ("2", "4")):
        shares = split(book.total("Page 2", "28", assets), list(_WEIGHTS.values()))
        book.fill(blank, rows, column, dict(zip(_WEIGHTS, shares, strict=True)))
    table = Table(name, [*STUB, *book.columns("Page 3")], rows + book.write_ins(rows))
    return Sheet(("Liabilities, Surplus and Other Funds",), "3", [table])


def premiums_earned(book: Book, name: str) -> Sheet:
    blank, random = "Property Premiums", book.random(name)
    rows = book.rows(blank)
    written = {row.key: random.randint(20_000_000, 400_000_000) for row in rows}
    before = {line: amount * 44 // 100 for line, amount in written.items()}
    now = {line: amount * 47 // 100 for line, amount in written.items()}
    amounts = {
        "Net Premiums Written": written,
        "Unearned Premiums Dec. 31 Prior Year": before,
        "Unearned Premiums Dec. 31 Current Year": now,
        "Premiums Earned During Year (Cols. 1 + 2 - 3)": {
            n: written[n] + before[n] - now[n] for n in written
        },
    }
    columns = [Column(str(n), heading, str(n)) for n, heading in enumerate(amounts, 1)]
    for column in columns:
        book.fill(blank, rows, column.key, amounts[column.heading])
    titles = ("Underwriting and Investment Exhibit", "Part 1 - Premiums Earned")
    return Sheet(titles, "6", [Table(name, [*STUB, *columns], rows)])
