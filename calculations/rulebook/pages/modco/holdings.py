"""What a page holds of one kind of asset, and how a ceded part of it is priced."""

from dataclasses import dataclass

from calculations.engine.expressions import Expr
from calculations.engine.formulas import least, not_negative, ref, when
from calculations.engine.pages import Line


@dataclass(frozen=True, eq=False)
class Holding:
    held: Expr
    factor: Expr
    charged: Expr
    # The company's own beta or average says nothing of another company's assets.
    assumed_factor: Expr | None = None
    # The amount and factor of more assets that Schedule S Part 8 puts on the same line.
    other: tuple[Expr, Expr] | None = None
    varies_by_asset: bool = False  # its charge is not its amount times its factor

    @property
    def whole(self) -> Expr:
        return self.held + self.other[0] if self.other else self.held

    def taken_from_other(self, amount: Expr) -> Expr:
        """Nothing says which assets are ceded, so those with the lower factor go first."""
        assert self.other
        held, rate = self.other
        beyond = amount - not_negative(self.held)
        return not_negative(when(rate < self.factor, least(amount, held), beyond))

    def credit(self, amount: Expr, factor: Expr) -> Expr:
        """The RBC on `amount`, which is no more than is held. `factor` shows this one's."""
        priced, limit = amount * factor, self.charged
        if self.other:
            priced += self.taken_from_other(amount) * (self.other[1] - factor)
        if self.varies_by_asset:
            limit = when(self.held > 0, limit * amount / self.held, 0)
        return not_negative(least(priced, limit))


def counted(line: Line) -> Expr:
    """The ceded assets of a worksheet line that earn a reduction."""
    return not_negative(least(line["ceded"], line["held"]) - not_negative(line["pledged"]))


def holding(line: str, column: str = "value", assumed_factor: Expr | None = None) -> Holding:
    """A line that charges one amount at one factor."""
    held, rate, charged = (ref(f"{line}.{name}") for name in (column, "factor", "rbc"))
    return Holding(held, rate, charged, assumed_factor)
