"""The general interrogatories."""

from filings.exchange.sample_statement.contents.book import STUB, Book
from filings.exchange.sample_statement.printing.blocks import Column, Sheet, Table, Text

_ANSWERED_NO = ("2.1", "4.1", "5.1", "10.1", "10.3", "22.1", "24.1", "25.06")


def interrogatories(book: Book, name: str) -> Sheet:
    rows, total = book.rows(name), book.total
    if name.endswith("1"):
        folio, part = "20", "Part 1 - Common Interrogatories"
        others = {"23.2": total("Page 2", "23", "3"), "41.1": total("Exhibit 2", "6.2", "7")}
        others["42.1"] = total("Exhibit 2", "4.1", "7")
    else:
        folio, part = (
            "21",
            "Part 2 - Life, Accident and Health Companies/Fraternal Benefit Societies "
            "Interrogatories",
        )
        others = {
            "1.2": total("Schedule H Part 1", "2", "7"),
            "7.1": total("Schedule T", "59", "2"),
        }
        others["13.1"] = total("Page 3", "33")
    book.fill(name, rows, "", others)
    for row in rows:
        if name in book.none:
            row.cells.clear()
        if row.kind == "total":
            row.kind = "line"
        if row.caption.endswith("?"):
            row.cells[""] = (
                "Yes [  ]  No [ X ]" if row.key in _ANSWERED_NO else "Yes [ X ]  No [  ]"
            )
        if book.layout.is_ruled and "26.21" <= row.key <= "26.32":
            row.indent = 36
    if book.layout.is_ruled and name.endswith("1"):
        # The first answer shares a line with its question.
        position = next(position for position, row in enumerate(rows) if row.key == "26.2")
        question = rows.pop(position)
        rows[position].lead = f"{question.number}     {question.caption}"
    blocks: list[Table | Text] = [
        Text(book.layout.title(part), style="centred", schedule=name),
        Table(name, [*STUB, Column("")], rows, "questions"),
    ]
    return Sheet(("General Interrogatories",), folio, blocks)
