"""Groups bonds by issuer."""

from collections.abc import Iterable
from decimal import Decimal, localcontext

from calculations.engine.arithmetic import EXACT
from calculations.rulebook.designations import CLASSES
from filings.exchange.importing.holdings.cusips import ISSUER_LENGTH
from filings.exchange.importing.holdings.reading import Bond
from filings.exchange.tables import heading_key

_ZERO = Decimal(0)
_FIRST_CLASS = frozenset(CLASSES[1])


def total_of(bonds: Iterable[Bond]) -> Decimal:
    with localcontext(EXACT):
        return sum((bond.amount for bond in bonds), _ZERO)


class Issuer:
    """Its figures are kept up as bonds are added: going back to scattered bonds is slow."""

    __slots__ = ("below_first_class", "bonds", "has_agency", "largest", "name", "total")

    def __init__(self, name: str, first: Bond) -> None:
        self.name = name  # empty unless the file has an issuer column
        self.bonds: list[Bond] = []
        self.largest = first
        self.total = self.below_first_class = _ZERO
        self.has_agency = False
        self.add(first)

    def add(self, bond: Bond) -> None:
        self.bonds.append(bond)
        self.total = EXACT.add(self.total, bond.amount)
        if bond.category not in _FIRST_CLASS:
            self.below_first_class = EXACT.add(self.below_first_class, bond.amount)
        if bond.amount >= self.largest.amount:
            self.largest = max(self.largest, bond, key=_size)
        self.has_agency |= "agency" in bond.flags

    def without_agency_bonds(self) -> "Issuer | None":
        if not self.has_agency:
            return self
        others = [bond for bond in self.bonds if "agency" not in bond.flags]
        if not others:
            return None
        issuer = Issuer(self.name, others[0])
        for bond in others[1:]:
            issuer.add(bond)
        return issuer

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


def _size(bond: Bond) -> tuple[Decimal, str, str]:
    return bond.amount, bond.cusip, bond.description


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
        if issuer := issuers.get(key):
            issuer.name = issuer.name or name
            issuer.add(bond)
        else:
            issuers[key] = Issuer(name, bond)
    return list(issuers.values())
