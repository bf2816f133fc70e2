"""Carries the worksheet's RBC to each modco line that the company has left to it."""

from calculations.engine.blank import Blank
from calculations.engine.cells import calculated
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import count_rows, first_that, is_blank, ref, total, when
from calculations.engine.pages import Page
from calculations.engine.values import FACTOR
from calculations.rulebook.pages.counterparties.lr045_modco import (
    CEDED_PAGES,
    barred_treaties,
    entered_lines,
)
from calculations.rulebook.pages.investments.lines import worksheet_line
from calculations.rulebook.pages.modco.blocks import BOND_BLOCK, OTHER_BLOCKS, SIDES, Block

BOND_TREATIES = {"ceded": "LR045", "assumed": "LR046"}
OTHER_TREATIES = {"ceded": "LR047", "assumed": "LR048"}
_CAPTIONS = {"ceded": "Reduction", "assumed": "Increase"}


def feed(blank: Blank, page: Page) -> None:
    page.heading("Carried to the Asset Pages")
    page.line(
        "301",
        "carried_bonds",
        "Carried to LR002",
        f"Line ({page[BOND_BLOCK.name].number}), unless LR045 or LR046 prices or bars a treaty",
        **{
            f"{side}_rbc": when(has_treaties(code), 0, worked(page, BOND_BLOCK, side))
            for side, code in BOND_TREATIES.items()
        },
    )
    offered = page.line(
        "302",
        "offered",
        "For the Other Pages' Blank Modco Lines",
        "The lines above, where the page has no entry",
        **{f"{side}_rbc": _offered(page, side) for side in SIDES},
    )
    page.line(
        "303",
        "share",
        "Share That the Treaties Bear Out",
        "All of it, until LR047 or LR048 prices or bars a treaty",
        **{
            f"{side}_rbc": calculated(_share(side, offered[f"{side}_rbc"]), FACTOR)
            for side in SIDES
        },
    )
    carried = page.line(
        "304",
        "carried_other",
        "Carried to the Other Pages",
        "The worksheet's lines on those pages",
        **{
            f"{side}_rbc": total(_add_line(blank, page, block, side) for block in OTHER_BLOCKS)
            for side in SIDES
        },
    )
    page.line(
        "305",
        "unlisted",
        "Of Which Awaiting Treaties",
        "Line (304), until LR047 or LR048 prices or bars a treaty",
        **{
            f"{side}_rbc": when(has_treaties(code), 0, carried[f"{side}_rbc"])
            for side, code in OTHER_TREATIES.items()
        },
    )


def worked(page: Page, block: Block, side: str) -> Ref:
    return page[block.name][f"{side}_rbc"]


def has_treaties(code: str) -> Expr:
    """A treaty that counts for nothing is still the company's own answer."""
    has_amount = (count_rows(ref(f"{code}.row.rbc")) > 0) | (ref(f"{code}.total.rbc") > 0)
    return has_amount | (barred_treaties(code) > 0) if code in CEDED_PAGES else has_amount


def takes_worksheet(page: Page, block: Block, side: str) -> Expr:
    if block is BOND_BLOCK:
        return ~has_treaties(BOND_TREATIES[side])
    return is_blank(block.entry(side)) & (page["share"][f"{side}_rbc"] > 0)


def _offered(page: Page, side: str) -> Expr:
    return total(when(is_blank(b.entry(side)), worked(page, b, side), 0) for b in OTHER_BLOCKS)


def _share(side: str, offered: Ref) -> Expr:
    """No more than the treaties leave after the entered lines.

    A share between none and all is an error, but keeps a what-if from losing the whole amount.
    """
    code, entered = OTHER_TREATIES[side], entered_lines(side)
    left = ref(f"{code}.total.rbc") - total(entered)
    return first_that(
        (~has_treaties(code), 1),
        (left <= len(entered), 0),
        (left >= offered - len(entered), 1),
        otherwise=left / offered,
    )


def _add_line(blank: Blank, worksheet: Page, block: Block, side: str) -> Ref:
    page = blank[block.page]
    entered = page[f"{block.prefix}{side}"]
    page.insert_after(entered.name)
    carried = worked(worksheet, block, side) * worksheet["share"][f"{side}_rbc"]
    amount = page.line(
        f"{entered.number}.1",
        worksheet_line(block.prefix, side),
        f"{_CAPTIONS[side]} for MODCO/Funds Withheld {side.title()}, from the Worksheet",
        f"{worksheet.code} Line ({worksheet[block.name].number}), if Line ({entered.number}) "
        "is blank",
        rbc=when(is_blank(entered["rbc"]), carried, 0),
    )["rbc"]
    net = page[block.net or f"{block.prefix}net"]["rbc"]
    blank.amend(net.key, lambda rest: rest - amount if side == "ceded" else rest + amount)
    return amount


def stop_feeding(blank: Blank) -> None:
    for block in OTHER_BLOCKS:
        blank[block.page].remove(*(worksheet_line(block.prefix, side) for side in SIDES))
