"""The modco worksheet's crosschecks. None fires on a filing that has no figure on the page."""

from calculations.engine.blank import Blank
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    absolute,
    greatest,
    is_blank,
    is_no,
    is_yes,
    least,
    not_negative,
    ref,
    total,
)
from calculations.engine.pages import Line, Page
from calculations.rulebook.pages.counterparties.lr045_modco import (
    CEDED_PAGES,
    barred_treaties,
    pledged_treaties,
)
from calculations.rulebook.pages.modco import feeding
from calculations.rulebook.pages.modco.blocks import BLOCKS, BOND_BLOCK, SIDES
from calculations.rulebook.pages.modco.categories import CASH, CATEGORIES, Category
from calculations.rulebook.pages.modco.holdings import counted

# Each figure is two of the statement's, and each of those is rounded.
_ROUNDING = 2
_ASSETS = ("ceded", "assumed", "ceded_separate", "assumed_separate")


def check(blank: Blank, page: Page) -> None:
    for category in CATEGORIES:
        _check_line(page[category.name], category)
    _check_pledges(page)
    _check_barred_treaties(page)
    _check_separate_accounts(page)
    _check_agency_bonds(blank["LR002"], page)
    for side in SIDES:
        _ask_for_treaties(page, side)
        _compare_with_treaties(page, side)
        _compare_with_entries(page, side)


def _check_line(line: Line, category: Category) -> None:
    page, assets, pledged = line.page, [line[column] for column in _ASSETS], line["pledged"]
    ceded = not_negative(line["ceded"]) + not_negative(line["ceded_separate"])
    page.error(
        "pledged-out-of-range",
        pledged,
        ~is_blank(pledged) & ((pledged < 0) | (pledged > ceded + _ROUNDING)),
        "Pledged assets of {pledged} must be a positive part of the {ceded} ceded on this line.",
        pledged=pledged,
        ceded=ceded,
    )
    if category.number == CASH:  # overdrafts are real, and cash has no price
        return
    page.warning(
        "assets-negative",
        line["ceded"],
        least(*assets) < 0,
        "This line has assets of {amount}, which count as none. Check the sign, or explain it.",
        amount=least(*assets),
    )
    if category.holding:
        page.warning(
            "ceded-exceeds-held",
            line["ceded"],
            (line["ceded"] > 0) & (line["ceded"] > line["held"] + _ROUNDING),
            "Assets of {ceded} are ceded, but the report holds {held} of this kind, so the rest "
            "gives no reduction. Enter the assets on their own page, or move them to their line.",
            ceded=line["ceded"],
            held=line["held"],
        )
    else:
        page.warning(
            "not-priced",
            line["ceded"],
            greatest(*assets) > 0,
            "Affiliated stock has no modco line, so {ceded} ceded gives no reduction and {assumed} "
            "assumed takes no charge. Enter the RBC on any that is assumed on LR005 and LR048.",
            ceded=ceded,
            assumed=line["assumed"] + line["assumed_separate"],
        )


def _check_pledges(page: Page) -> None:
    answer, noted = page["pledged"]["ceded"], page["noted"]["pledged"]
    taken_out, priced = page["assets"]["pledged"], page["assets"]["ceded_rbc"]
    carried = page["carried_bonds"]["ceded_rbc"] + page["carried_other"]["ceded_rbc"]
    page.warning(
        "pledge-unanswered",
        answer,
        is_blank(answer) & (carried > 0),
        "Say whether the company pledged any of the ceded assets during the year. Until then the "
        "worksheet's reduction of {amount} stands.",
        amount=carried,
    )
    has_credit = (priced > 0) | (page["separate_total"]["ceded_rbc"] > 0)
    is_withheld = is_yes(page["withheld"]["ceded"]) & has_credit
    page.warning(
        "pledged-not-taken-out",
        answer,
        is_withheld,
        "Ceded assets were pledged, but the {taken_out} taken out in Column (2) lowers no RBC, so "
        "the worksheet gives no reduction at all. Take out each such treaty's assets, or enter "
        "your own amounts on LR045, LR047 and the pages' modco lines.",
        taken_out=taken_out,
    )
    page.warning(
        "pledged-taken-out",
        answer,
        is_yes(answer) & ~is_withheld,
        "Ceded assets were pledged. Column (2) takes out {taken_out} of the {ceded} ceded, and the "
        "worksheet still gives a reduction of {credit}. Say which treaties' assets were pledged, "
        "and why the rest qualify.",
        taken_out=taken_out,
        ceded=page["assets"]["ceded"] + page["assets"]["ceded_separate"],
        credit=page["total"]["ceded_rbc"],
    )
    page.warning(
        "pledged-though-denied",
        answer,
        is_no(answer) & (taken_out > 0),
        "The answer is No, but {amount} of pledged assets is taken out. Change one or the other.",
        amount=taken_out,
    )
    page.warning(
        "pledged-below-notes",
        noted,
        noted > not_negative(taken_out) + _ROUNDING,
        "Note 5L(5) has {noted} of these assets pledged for the company's own purposes, but "
        "{taken_out} is taken out. Take the rest out in Column (2): it earns no reduction.",
        noted=noted,
        taken_out=taken_out,
    )


def _check_barred_treaties(page: Page) -> None:
    """One treaty may hold both bonds and other assets, but be marked on only one page."""
    answer = page["pledged"]["ceded"]
    page.warning(
        "pledged-in-treaties",
        answer,
        is_no(answer) & (total(map(pledged_treaties, CEDED_PAGES)) > 0),
        "The answer is No, but a treaty on LR045 or LR047 is marked as pledged for the company's "
        "own benefit. Change one or the other.",
    )
    unlisted = page["carried_bonds"]["ceded_rbc"] + page["unlisted"]["ceded_rbc"]
    is_barred = total(map(barred_treaties, CEDED_PAGES)) > 0
    page.warning(
        "barred-not-taken-out",
        page["total"]["ceded_rbc"],
        is_barred & (unlisted > 0) & (page["assets"]["pledged"] <= 0),
        "A treaty on LR045 or LR047 gives no reduction, but the worksheet still gives {amount} "
        "with nothing taken out. Take that treaty's assets out in Column (2), or list the "
        "treaties on both pages.",
        amount=unlisted,
    )


def _check_separate_accounts(page: Page) -> None:
    ceded, held = page["assets"]["ceded_separate"], ref("LR006.guaranteed_total.value")
    page.warning(
        "separate-accounts-exceed-held",
        ceded,
        (ceded > 0) & (ceded > held + _ROUNDING),
        "Guaranteed separate account assets of {ceded} are ceded, but LR006 holds {held}. The "
        "reduction is held to LR006's charge. Enter the assets and their charge there.",
        ceded=ceded,
        held=held,
    )


def _check_agency_bonds(bonds: Page, page: Page) -> None:
    """They escape the size factor, which a credit on them would not."""
    naic_1 = [page[c.name] for c in CATEGORIES if c.number.startswith(("2.", "18."))]
    retained = total(line["held"] - counted(line) for line in naic_1)
    agency = bonds["agency"]["value"]
    page.warning(
        "agency-bonds-ceded",
        page[BOND_BLOCK.name]["ceded_rbc"],
        (page["carried_bonds"]["ceded_rbc"] > 0) & (agency > retained + len(naic_1)),
        "LR002 has {agency} of agency bonds, but only {retained} of NAIC 1 bonds is not ceded. "
        "Leave the ceded ones out of its agency line.",
        agency=agency,
        retained=retained,
    )


def _ask_for_treaties(page: Page, side: str) -> None:
    for line, pages in (
        ("carried_bonds", feeding.BOND_TREATIES),
        ("unlisted", feeding.OTHER_TREATIES),
    ):
        amount = page[line][f"{side}_rbc"]
        page.warning(
            "treaties-not-listed",
            amount,
            amount > 0,
            f"RBC of {{amount}} {side} comes from this worksheet. "
            f"Its treaties are still to be listed on {pages[side]}.",
            amount=amount,
        )


def _compare_with_treaties(page: Page, side: str) -> None:
    share, offered = page["share"][f"{side}_rbc"], page["offered"][f"{side}_rbc"]
    page.error(
        "treaties-fall-short",
        share,
        (share > 0) & (share < 1),
        f"The worksheet has {{offered}} of RBC {side} for the blank modco lines, but the treaties "
        f"on {feeding.OTHER_TREATIES[side]} bear out {{listed}}. List the rest, or enter your own "
        "amount on each page's modco line.",
        offered=offered,
        listed=page["carried_other"][f"{side}_rbc"],
    )


def _has_figures(page: Page, side: str) -> Expr:
    assets = page["assets"]
    priced = assets[f"{side}_rbc"] > 0
    return priced | (assets[side] > 0) | (assets[f"{side}_separate"] > 0)


def _compare_with_entries(page: Page, side: str) -> None:
    for block in BLOCKS:
        worked, entered = feeding.worked(page, block, side), block.entry(side)
        rounding = max(_ROUNDING, sum(category.block == block.name for category in CATEGORIES))
        treaties = (feeding.BOND_TREATIES if block is BOND_BLOCK else feeding.OTHER_TREATIES)[side]
        page.warning(
            f"{side}-differs",
            worked,
            _has_figures(page, side)
            & ~feeding.takes_worksheet(page, block, side)
            & (absolute(worked - entered) > rounding),
            f"{block.caption}: the worksheet gives {{worked}} of RBC {side}, but {block.page} "
            f"uses {{entered}}, from your own entries there or on {treaties}. Mend whichever is "
            "wrong, or explain the difference.",
            worked=worked,
            entered=total([entered]),
        )


def check_assumed_clos(page: Page) -> None:
    amount = page["carried_bonds"]["assumed_rbc"]
    page.warning(
        "assumed-clos-unknown",
        amount,
        amount > 0,
        "The assumed bonds are priced at {amount}, as if none were a CLO. If any is, work out "
        "their RBC at the CLO factors and list the treaties on LR046.",
        amount=amount,
    )
