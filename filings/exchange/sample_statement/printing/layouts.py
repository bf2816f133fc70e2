"""The habits of two vendors: one like the filed statements that were seen, and one unlike."""

import re
from dataclasses import dataclass

from filings.exchange.sample_statement.printing.blocks import TIE

_SMALL_WORDS = frozenset(re.split(" ", "a an and as at by for from in of on or the to with"))


@dataclass(frozen=True)
class Layout:
    is_ruled: bool
    paper: tuple[int, int]
    margin: int
    font: str
    bold: str
    size: float
    leading: float  # in ems
    spare_to_figures: float  # the share of a table's spare width that widens its columns

    def amount(self, amount: int) -> str:
        return f"({-amount:,})" if amount < 0 and self.is_ruled else f"{amount:,}"

    def inside_amount(self, amount: int | None) -> str:
        if not self.is_ruled:
            return f"${self.amount(amount or 0)}"
        figure = "" if amount is None else self.amount(amount)
        return f"${TIE}{'.' * max(4, 28 - 2 * len(figure))}{figure} "

    def title(self, words: str) -> str:
        return words.upper() if self.is_ruled else words

    def caption(self, words: str) -> str:
        if self.is_ruled:
            return words
        return re.sub(
            r"(?<![\w'.])[a-z][a-z']+",
            lambda word: word[0] if word[0] in _SMALL_WORDS else word[0].capitalize(),
            words.replace("\n", " "),
        )

    def running_head(self, company: str, year: int, is_quarterly: bool) -> str:
        if not self.is_ruled:
            day = "September 30" if is_quarterly else "December 31"
            return f"Statement as of {day}, {year} of the {company}"
        if is_quarterly:
            return f"STATEMENT AS OF SEPTEMBER 30, {year} OF THE {company}"
        return f"ANNUAL STATEMENT FOR THE YEAR {year} OF THE {company}"


LAYOUTS = {
    "ruled": Layout(True, (612, 1008), 26, "Helvetica", "Helvetica-Bold", 6.8, 1.3, 0.55),
    "plain": Layout(False, (612, 792), 44, "Times-Roman", "Times-Bold", 8.5, 1.36, 0.3),
}
