"""Groups bonds by issuer."""

from collections.abc import Iterable
from decimal import Decimal, localcontext

from calculations.engine.arithmetic import EXACT
from calculations.rulebook.designations import CLASSES
from filings.exchange.importing.holdings.cusips import ISSUER_LENGTH
from filings.exchange.importing.holdings.reading import Bond
from filings.exchange.tables import heading_key, row_list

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


def group_by_issuer(bonds: list[Bond]) -> tuple[list[Issuer], list[str]]:
    """By the issuer's name if it is given, else the CUSIP's prefix, else the description.

    The notes say which bonds with no CUSIP were joined to an issuer by their description.
    """
    named = {
        bond.cusip[:ISSUER_LENGTH]: bond.issuer for bond in bonds if bond.issuer and bond.cusip
    }
    issuers: dict[object, Issuer] = {}

    def add(key: object, name: str, bond: Bond) -> None:
        if issuer := issuers.get(key):
            issuer.name = issuer.name or name
            issuer.add(bond)
        else:
            issuers[key] = Issuer(name, bond)

    for bond in bonds:
        if prefix := bond.cusip[:ISSUER_LENGTH]:
            name = bond.issuer or named.get(prefix, "")
            add(("name", heading_key(name) or bond.row) if name else prefix, name, bond)
    # Those with an issuer's name go first, so that the rest can follow them.
    loose = sorted((bond for bond in bonds if not bond.cusip), key=lambda bond: not bond.issuer)
    described = _by_description(issuers) if loose else {}
    joined = []
    for bond in loose:
        name, description = heading_key(bond.issuer), heading_key(bond.description)
        key: object = ("name", name or description or bond.row)
        alike = described.get(name) or described.get(description)
        # Two names are two issuers, however their bonds are described.
        if alike and (not name or (key not in issuers and _is_free(issuers[alike], name))):
            joined += [bond.row] * (alike != key)
            key = alike
        add(key, bond.issuer, bond)
        if name and description:
            described.setdefault(description, key)
        if name and key != ("name", name):
            described[name] = key
    note = (
        f"For want of a CUSIP, {row_list(sorted(joined))} went to the issuer of another bond with "
        "the same description. Add an Issuer column if that is wrong."
    )
    return list(issuers.values()), [note] * bool(joined)


def _is_free(issuer: Issuer, name: str) -> bool:
    return heading_key(issuer.name) in ("", name)


def _by_description(issuers: dict[object, Issuer]) -> dict[str, object]:
    """Where several issuers share one, it is the largest exposure's, which understates none."""
    by_size = sorted(issuers.items(), key=lambda pair: (pair[1].below_first_class, pair[1].label))
    described = {
        heading_key(description): key
        for key, issuer in by_size
        for description in {bond.description for bond in issuer.bonds}
    }
    described.pop("", None)
    return described
