"""Groups bonds by issuer."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal, localcontext

from calculations.engine.arithmetic import EXACT
from filings.exchange.importing.holdings.cusips import ISSUER_LENGTH
from filings.exchange.importing.holdings.reading import Bond
from filings.exchange.tables import heading_key


def total_of(bonds: Iterable[Bond]) -> Decimal:
    with localcontext(EXACT):
        return sum((bond.amount for bond in bonds), Decimal(0))


@dataclass
class Issuer:
    name: str = ""  # empty unless the file has an issuer column
    bonds: list[Bond] = field(default_factory=list)

    @property
    def largest(self) -> Bond:
        return max(self.bonds, key=lambda bond: (bond.amount, bond.cusip, bond.description))

    @property
    def prefix(self) -> str:
        return self.largest.cusip[:ISSUER_LENGTH]

    @property
    def title(self) -> str:
        largest = self.largest
        return self.name or largest.description or self.prefix or f"Bond in row {largest.row}"

    @property
    def label(self) -> str:
        """The prefix lets the next import know the issuer, whichever bond is then the largest."""
        title, prefix = self.title[:200], self.prefix
        return title if self.name or prefix in ("", title) else f"{title} ({prefix})"


def group_by_issuer(bonds: list[Bond]) -> list[Issuer]:
    """By the issuer's name if it is given, else the CUSIP's prefix, else the description."""
    named = {
        bond.cusip[:ISSUER_LENGTH]: bond.issuer for bond in bonds if bond.issuer and bond.cusip
    }
    issuers: dict[object, Issuer] = {}
    for bond in bonds:
        prefix = bond.cusip[:ISSUER_LENGTH]
        name = bond.issuer or named.get(prefix, "")
        key: object = prefix
        if name or not prefix:
            key = ("name", heading_key(name or bond.description) or bond.row)
        issuer = issuers.get(key) or issuers.setdefault(key, Issuer())
        issuer.name = issuer.name or name
        issuer.bonds.append(bond)
    return list(issuers.values())
