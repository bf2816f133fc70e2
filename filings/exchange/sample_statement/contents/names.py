"""Invented names, dates and identifiers for the rows of lists."""

from random import Random

_PLACES = ("Alder", "Birch", "Cedar", "Dune", "Fjord", "Glen", "Heath", "Isle", "Moor", "Tarn")
_TRADES = ("Power Co", "Rail Corp", "Foods Inc", "Water Auth", "Paper LLC", "Finance Ltd")


def issuer(random: Random, trade: str = "") -> str:
    return f"Example {random.choice(_PLACES)} {trade or random.choice(_TRADES)}"


def cusip(random: Random) -> str:
    issue = "".join(random.choices("ABCDEFGH", k=2))
    return f"99{random.randrange(10000):04}-{issue}-{random.randrange(10)}"


def date(random: Random, year: int, month: int = 0) -> str:
    return f"{month or random.randint(1, 12):02}/{random.randint(1, 28):02}/{year}"
