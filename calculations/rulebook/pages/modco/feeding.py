"""Carries the worksheet's RBC to each modco line that the company has left to it."""

from calculations.engine.blank import Blank
from calculations.engine.cells import calculated
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import absolute, count_rows, is_blank, is_yes, ref, total, when
from calculations.engine.pages import Page
from calculations.engine.values import YES_NO
from calculations.rulebook.pages.counterparties.lr045_modco import entered_lines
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
        f"Line ({page[BOND_BLOCK.name].number}), unless LR045 or LR046 has a treaty's amount",
        **{
            f"{side}_rbc": when(has_treaties(code), 0, worked(page, BOND_BLOCK, side))
            for side, code in BOND_TREATIES.items()
        },
    )
    page.line(
        "302",
        "in_use",
        "Do the other pages' blank modco lines take this page's RBC?",
        "Not if LR047 or LR048 shows otherwise",
        **{f"{side}_rbc": calculated(_is_in_use(page, side), YES_NO) for side in SIDES},
    )
    carried = page.line(
        "303",
        "carried_other",
        "Carried to the Other Pages",
        "The worksheet's lines on those pages",
        **{
            f"{side}_rbc": total(_add_line(blank, page, block, side) for block in OTHER_BLOCKS)
            for side in SIDES
        },
    )
    page.line(
        "304",
        "unlisted",
        "Of Which Awaiting Treaties",
        "Line (303), until LR047 or LR048 has a treaty's amount",
        **{
            f"{side}_rbc": when(has_treaties(code), 0, carried[f"{side}_rbc"])
            for side, code in OTHER_TREATIES.items()
        },
    )


def worked(page: Page, block: Block, side: str) -> Ref:
    return page[block.name][f"{side}_rbc"]


def has_treaties(code: str) -> Expr:
    """A treaty that counts for nothing is still the company's own answer."""
    return (count_rows(ref(f"{code}.row.rbc")) > 0) | (ref(f"{code}.total.rbc") > 0)


def takes_worksheet(page: Page, block: Block, side: str) -> Expr:
    if block is BOND_BLOCK:
        return ~has_treaties(BOND_TREATIES[side])
    return is_blank(block.entry(side)) & is_yes(page["in_use"][f"{side}_rbc"])


def _is_in_use(page: Page, side: str) -> Expr:
    """Listed treaties must bear a credit out. A charge stays until they are all accounted for."""
    code, entered = OTHER_TREATIES[side], entered_lines(side)
    unaccounted = ref(f"{code}.total.rbc") - total(entered)
    if side == "assumed":
        return ~has_treaties(code) | (absolute(unaccounted) > len(entered))
    offered = total(when(is_blank(b.entry(side)), worked(page, b, side), 0) for b in OTHER_BLOCKS)
    return ~has_treaties(code) | (absolute(unaccounted - offered) <= len(entered))


def _add_line(blank: Blank, worksheet: Page, block: Block, side: str) -> Ref:
    page = blank[block.page]
    entered = page[f"{block.prefix}{side}"]
    page.insert_after(entered.name)
    amount = page.line(
        f"{entered.number}.1",
        worksheet_line(block.prefix, side),
        f"Or the {_CAPTIONS[side]} from the Modco Worksheet",
        f"{worksheet.code} Line ({worksheet[block.name].number}), if the line above is blank",
        rbc=when(takes_worksheet(worksheet, block, side), worked(worksheet, block, side), 0),
    )["rbc"]
    net = page[block.net or f"{block.prefix}net"]["rbc"]
    blank.amend(net.key, lambda rest: rest - amount if side == "ceded" else rest + amount)
    return amount


def stop_feeding(blank: Blank) -> None:
    for block in OTHER_BLOCKS:
        blank[block.page].remove(*(worksheet_line(block.prefix, side) for side in SIDES))
