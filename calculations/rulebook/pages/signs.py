"""Crosschecks on the sign of an entry."""

from collections.abc import Iterable

from calculations.engine.expressions import Ref
from calculations.engine.formulas import ref, total
from calculations.engine.pages import Page


def doubt_negative(
    page: Page, name: str, at: Ref, effect: str = "can understate the requirement"
) -> None:
    """For an amount that refunds or recoveries can really make negative."""
    message = f"The amount is {{amount}}, which {effect}. Check its sign, or explain it."
    page.warning(f"{name}-negative", at, at < 0, message, amount=at)


def refuse_negative(page: Page, name: str, at: Ref, what: str) -> None:
    message = f"{what} cannot be negative, but the entry is {{amount}}."
    page.error(f"{name}-negative", at, at < 0, message, amount=at)


def doubt_negatives(page: Page, cells: Iterable[Ref]) -> None:
    for cell in cells:
        doubt_negative(page, "entry", cell, "offsets the others")


def refuse_negatives(page: Page, cells: Iterable[Ref]) -> None:
    for cell in cells:
        refuse_negative(page, "amount", cell, "This amount")


def doubt_overdrawn(page: Page) -> None:
    """For each cell that takes what its sisters leave of a printed total."""
    for cell in page.cells():
        if cell.spec.citation and cell.spec.citation.shared_with:
            rest, others = ref(cell.key), total(map(ref, cell.spec.citation.shared_with))
            page.warning(
                "share-negative",
                rest,
                (rest < 0) & (others > 0),
                "The amount is {rest}, so the {others} entered as another part of the same line "
                "of the statement is more than that whole line. Correct whichever is wrong.",
                rest=rest,
                others=others,
            )
