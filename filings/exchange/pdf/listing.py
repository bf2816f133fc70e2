"""A ruled list under column headings, which flows over as many sheets as it needs."""

from collections.abc import Mapping, Sequence

from filings.exchange import colours
from filings.exchange.pdf.rows import WIDTH, Box, Row, Table, rows_of
from filings.exchange.pdf.text import BOLD

LIST_SIZE = 8.5


def subhead(text: str, width: float = WIDTH) -> Box:
    return Box(text, width, BOLD, 10, colour=colours.NAVY, kind="heading")


def listing(widths: Mapping[str, float], lines: Sequence[Sequence[Box]]) -> Table:
    """`widths` gives each heading its share of the sheet. There is at least one line."""

    def row(boxes: list[Box]) -> list[Row]:
        sized = zip(boxes, widths.values(), strict=True)
        return rows_of(*(box._replace(width=share * WIDTH, size=LIST_SIZE) for box, share in sized))

    headings = zip(widths, lines[0], strict=True)
    head = row([Box(text, font=BOLD, align=box.align, kind="heading") for text, box in headings])
    body = [part for line in lines for part in row([box._replace(kind="listed") for box in line])]
    return Table(body, head)
