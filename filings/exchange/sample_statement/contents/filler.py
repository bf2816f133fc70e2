"""Schedule D's lists of bonds, which make up most of a long statement."""

from collections.abc import Iterator
from dataclasses import replace

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.contents.book import Book
from filings.exchange.sample_statement.contents.names import cusip, date, issuer
from filings.exchange.sample_statement.printing.blocks import (
    CAPTION,
    Cell,
    Column,
    Row,
    Sheet,
    Table,
)
from filings.exchange.sample_statement.printing.pages import Page, paginate

_ROWS = 130  # enough for two full pages, which are then repeated
_VALUES = ("Actual Cost", "Par Value", "Fair Value", "Book/Adjusted Carrying Value")
_PARTS = (
    ("Part 1 - Section 1", "E10", "Owned December 31 of", _VALUES),
    ("Part 3", "E14", "Acquired During", _VALUES[:2]),
    (
        "Part 4",
        "E15",
        "Sold, Redeemed or Otherwise Disposed of During",
        ("Consideration", *_VALUES),
    ),
)


def filler(book: Book, count: int) -> Iterator[Page]:
    for (part, folio, verb, values), share in zip(_PARTS, split(count, (2, 1, 1)), strict=True):
        if share:
            subtitle = f"Showing All Long-Term Bonds {verb} Current Year"
            sheet = Sheet(
                (f"Schedule D - {part}",),
                folio,
                [_bonds(book, part, values)],
                subtitle,
                is_wide=True,
            )
            full = paginate(sheet, book.layout)[:-1]
            for position in range(share):
                yield replace(
                    full[position % len(full)], folio=f"{folio}.{position}" if position else folio
                )


def _bonds(book: Book, part: str, values: tuple[str, ...]) -> Table:
    texts = (
        "CUSIP Identification",
        "Description",
        "NAIC Designation",
        "Date Acquired",
        "Maturity Date",
    )
    columns = [
        Column(CAPTION if n == 2 else str(n), words, str(n), kind="text")
        for n, words in enumerate(texts, 1)
    ]
    amounts = [
        Column(str(n), words, str(n)) for n, words in enumerate((*values, "Accrued Interest"), 6)
    ]
    random, rows = book.random(part), []
    for _ in range(_ROWS):
        par = random.randint(1, 90) * 50_000
        cells: dict[str, Cell] = {
            c.key: par * random.randint(91000, 104000) // 100000 for c in amounts
        }
        cells |= {c.key: par for c in amounts if c.heading == "Par Value"}
        cells |= {
            "1": cusip(random),
            "3": f"{random.randint(1, 2)}.{random.choice('ABC')} FE",
            "4": date(random, book.year - (0 if part == "Part 3" else random.randint(1, 12))),
            "5": date(random, book.year + random.randint(2, 30)),
            amounts[-1].key: par // random.randint(60, 400),
        }
        rows.append(Row("", issuer(random).upper(), cells))
    return Table(f"Schedule D {part}", [*columns, *amounts], rows)
