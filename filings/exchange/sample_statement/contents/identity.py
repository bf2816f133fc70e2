"""The pages that say whose statement it is: the cover, the jurat and the state page."""

from filings.exchange.sample_statement.contents.book import STUB, Book
from filings.exchange.sample_statement.printing.blocks import TIE, Column, Row, Sheet, Table, Text


def _heading(book: Book) -> tuple[str, str, str]:
    """The statement's name, its period, and the kind of company that files it."""
    companies = "Life, Accident and Health Companies/Fraternal Benefit Societies"
    if book.kind == "property":
        companies = "Property and Casualty Companies"
    if book.kind == "quarterly":
        return "QUARTERLY STATEMENT", f"AS OF SEPTEMBER 30, {book.year}", companies.upper()
    return "ANNUAL STATEMENT", f"FOR THE YEAR ENDED DECEMBER 31, {book.year}", companies.upper()


def cover(book: Book, name: str) -> Sheet:
    statement, period, companies = _heading(book)
    gap = 46 if book.layout.is_ruled else 26
    blocks: list[Table | Text] = [
        Text(statement, style="title", schedule=name, space=2 * gap),
        Text("OF THE", style="centred", space=gap),
        Text(book.company, style="title", space=gap),
        Text("TO THE", style="centred", space=gap),
        Text("Insurance Department", style="title", space=gap),
        Text("OF ITS STATE OF DOMICILE", style="centred", space=gap),
        Text(period, style="centred", space=gap),
        Text(companies, style="centred", space=gap),
        Text(str(book.year), style="title", space=gap),
        Text("INVENTED: a sample for trying the import", style="title", space=gap),
    ]
    return Sheet((), "", blocks, has_head=False)


def jurat(book: Book, name: str) -> Sheet:
    statement, period, companies = _heading(book)
    blocks: list[Table | Text] = [
        Text(f"{companies} - ASSOCIATION EDITION", style="centred", schedule=name),
        Text(statement, style="title", space=14),
        Text(period, style="centred"),
        Text("OF THE CONDITION AND AFFAIRS OF THE", style="centred"),
        Text(book.company, style="title"),
        Text(
            f"NAIC Group Code 0000, NAIC Company Code {book.code}, Employer's ID Number 00-0000000",
            style="centred",
            space=10,
        ),
        Text("Incorporated/Organized 03/14/1921. Commenced Business 07/01/1921.", space=14),
        Text("Statutory Home Office: 1 Example Street, Exampleton, US 00000"),
        Text("OFFICERS", style="centred", space=20),
        Text("President: Alex Example. Secretary: Blair Example. Treasurer: Casey Example."),
        Text("DIRECTORS OR TRUSTEES", style="centred", space=20),
        Text("Alex Example, Devon Example, Emery Example, Finley Example, Gray Example"),
        Text("These officers are invented, and have sworn to nothing.", space=30),
        Text((TIE * 8).join(["_" * 24] * 3), style="centred", space=40),
    ]
    return Sheet((), "1", blocks, has_head=False, bar_code=f"{book.code}{book.year}20100100")


def state_page(book: Book, name: str) -> Sheet:
    kinds = {
        "2": "Life insurance",
        "3": "Annuities",
        "4": "Accident and health",
        "5": "Other",
        "6": "Total",
    }
    rows = [
        Row(
            book.number(str(number)),
            book.layout.caption(caption),
            {
                "1": book.total("Schedule T", "95", column),
                "2": book.total("Schedule T", "91", column) or "",
            },
            "total" if column == "6" else "line",
        )
        for number, (column, caption) in enumerate(kinds.items(), 1)
    ]
    columns = [
        Column("1", "Premiums and Annuities Considerations", "1"),
        Column("2", "Dividends Applied to Provide Paid-Up Additions", "2"),
    ]
    subtitle = (
        "NAIC Group Code 0000     BUSINESS IN THE STATE OF Grand Total     DURING THE YEAR "
        f"{book.year}     NAIC Company Code {book.code}"
    )
    table = Table(name, [*STUB, *columns], rows)
    bar_code = f"{book.code}{book.year}43059100"
    return Sheet(
        ("Life Insurance (State Page)",),
        "24.GT",
        [table],
        subtitle,
        is_wide=True,
        bar_code=bar_code,
    )
