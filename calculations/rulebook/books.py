"""Where the NAIC's book for an edition is posted."""

from dataclasses import dataclass
from functools import cache

from calculations.engine.editions import Edition
from calculations.engine.factors import read_toml
from calculations.rulebook.factor_files import FOLDER


@dataclass(frozen=True)
class Book:
    year: int
    host: str
    url: str


@cache
def _books(formula: str) -> list[Book]:
    return [Book(**entry) for entry in read_toml(FOLDER / "books.toml").get(formula, ())]


def book_for(edition: Edition) -> Book | None:
    """Its own year's, or else the nearest year's that is known."""
    books = _books(edition.formula)
    return min(books, key=lambda book: abs(book.year - edition.year), default=None)
