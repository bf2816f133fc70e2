"""The notes. Each row of `notes.txt` is `LABEL|WORDS`, then `|SCHEDULE` if a table follows."""

from pathlib import Path

from filings.exchange.sample_statement.contents.book import Book
from filings.exchange.sample_statement.contents.note_tables import note_tables
from filings.exchange.sample_statement.printing.blocks import Sheet, Table, Text

_SLIP = 270_000  # filed statements can disagree with themselves, and so does this one's Note 1


def notes(book: Book, name: str) -> Sheet | None:
    """All the notes are one sheet, which is made for the first of them that is printed."""
    if name != next(part for part in book.parts if part.startswith("Note")):
        return None
    blocks: list[Table | Text] = []
    facts = _facts(book)
    for row in Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines():
        label, words, schedule = [*row.lstrip().split("|"), ""][:3]
        depth = len(row) - len(row.lstrip())
        text = Text(
            words.format_map(facts), label, depth, "prose" if depth else "note title", schedule
        )
        if schedule and schedule not in book.parts:
            continue
        blocks.append(text)
        if schedule in book.none or (schedule == "Note 14A" and not book.cells(schedule, "1")):
            text.words += " - None"
        elif schedule == "Note 14A":
            promised = (
                f"At December 31, {book.year} the Company had promised partnerships a further "
                f"${book.total(schedule, '1', ''):,}."
            )
            blocks.append(Text(promised, depth=depth + 1, schedule=schedule))
        elif schedule:
            if schedule == "Note 11B(4)":
                blocks.append(Text("Amount as of the reporting date", "(a)", depth + 1))
            blocks += note_tables(book, schedule)
    title = (
        "Notes to the Financial Statements"
        if book.layout.is_ruled
        else "NOTES TO FINANCIAL STATEMENTS"
    )
    return Sheet((title,), "19", blocks, is_notes=True)


def _facts(book: Book) -> dict[str, str]:
    total = book.total
    amounts = {
        "income": total("Page 4", "37"),
        "misstated_surplus": total("Page 3", "38") + _SLIP,
        "for_sale": total("Page 2", "4.3"),
        "accrued": total("Page 2", "14"),
        "deferred_tax": total("Page 2", "18.2", "3"),
        "from_parent": total("Page 2", "23"),
        "surplus_notes": total("Page 3", "32"),
        "deferred_premiums": total("Page 2", "15.2"),
        "separate_accounts": total("Page 2", "27"),
    }
    facts = {name: f"${book.layout.amount(amount)}" for name, amount in amounts.items()}
    return facts | {
        "company": book.company,
        "year": str(book.year),
        "next_year": str(book.year + 1),
    }
