"""LR045-W: the RBC on the modco and funds withheld assets of Schedule S Part 8."""

from dataclasses import replace
from itertools import groupby

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, Place, calculated, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    NOTHING,
    charge,
    is_yes,
    least,
    not_negative,
    own,
    ref,
    rounded,
    total,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import FINE_FACTOR, YES_NO
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.modco import checks, feeding
from calculations.rulebook.pages.modco.blocks import BLOCKS, Block
from calculations.rulebook.pages.modco.categories import CATEGORIES, SECTIONS
from calculations.rulebook.pages.modco.holdings import Holding, counted

CODE = "LR045-W"
_PART_8 = "Schedule S Part 8"
_COLUMNS = (
    Column("ceded", "1", "Assets Ceded"),
    Column("pledged", "2", "Less Pledged"),
    Column("held", "3", "Held in This Report"),
    Column("factor", "4", "Factor", FINE_FACTOR),
    Column("ceded_rbc", "5", "RBC Ceded"),
    Column("assumed", "6", "Assets Assumed"),
    Column("assumed_rbc", "7", "RBC Assumed"),
    Column("ceded_separate", "8", "Separate Account Ceded"),
    Column("assumed_separate", "9", "Separate Account Assumed"),
    Column("pledged_rbc", "10", "RBC on Pledged"),
)
# Part 8's columns for funds withheld. Modco is in the next.
_IN_PART_8 = {"ceded": 1, "ceded_separate": 3, "assumed": 7, "assumed_separate": 9}
_TOTALLED = (*_IN_PART_8, "pledged", "ceded_rbc", "assumed_rbc")


def define(blank: Blank) -> None:
    title = "Modco and Funds Withheld Worksheet"
    page = blank.add_page(CODE, title, Group.REINSURANCE, _COLUMNS)
    _pledge_question(page)
    _assets(page)
    _separate_accounts(page)
    page.heading("RBC for Each Page's Modco Lines")
    _withhold_for_pledges(page)
    lines = [_block(page, number, block) for number, block in enumerate(BLOCKS, start=201)]
    page.total(str(201 + len(lines)), "total", "Total", lines)
    feeding.feed(blank, page)
    checks.check(blank, page)
    page.footnotes += [
        "Columns (8) and (9) are guaranteed separate accounts' assets. "
        "Columns (1) and (6) are the general account's.",
        "This page is rbcsite's. Lines (1) to (163) have the numbers of Schedule S Part 8.",
    ]


def _pledge_question(page: Page) -> None:
    page.heading("Pledged Assets")
    question = "Did the company pledge any ceded assets for its own purposes during the year?"
    note = "If Yes, take them out in Column (2)."
    page.line("A", "pledged", question, ceded=manual(YES_NO, note=note))
    noted = statement("Note 5L(5)", line="h", column="2", plus=[Place("Note 5L(5)", "h", "3")])
    page.line("B", "noted", "Pledged Assets in the Notes, for Comparison", pledged=noted)


def _from_part_8(number: str, column: int) -> CellSpec:
    modco = Place(_PART_8, number, str(column + 1))
    return statement(_PART_8, line=number, column=str(column), plus=[modco])


def _assets(page: Page) -> None:
    last_to_draw_on: dict[Holding, Line] = {}
    totals = []
    for section in SECTIONS:
        page.heading(section.heading)
        lines = []
        for category in section.categories:
            cells = {name: _from_part_8(category.number, at) for name, at in _IN_PART_8.items()}
            source = f"{_PART_8} Line {category.number}"
            line = page.line(
                category.number, category.name, category.caption, source, pledged=manual(), **cells
            )
            if holding := category.holding:
                _price(line, holding, last_to_draw_on.get(holding))
                last_to_draw_on[holding] = line
            lines.append(line)
        number, caption = section.total_number, f"Total {section.heading}"
        totals.append(page.total(number, f"total_{number}", caption, lines, columns=_TOTALLED))
        totals[-1].source = f"Lines ({lines[0].number}) to ({lines[-1].number})"
    page.total("163", "assets", "Total Assets", totals).source = "The totals above"


def _price(line: Line, holding: Holding, earlier: Line | None) -> None:
    """An `earlier` line has drawn on the same holding, so this one has what is left."""
    left = not_negative(earlier["held"] - not_negative(earlier["ceded"])) if earlier else None
    line.put(
        held=holding.whole if left is None else left,
        factor=holding.factor,
        ceded_rbc=holding.credit(counted(line), line["factor"]),
        assumed_rbc=charge(own("assumed"), _plain_factor(line, holding)),
    )


def _plain_factor(line: Line, holding: Holding) -> Expr:
    """For assets that are not among the holding's own."""
    return line["factor"] if holding.assumed_factor is None else holding.assumed_factor


def _charged(block: Block) -> Expr:
    gross = ref(f"{block.page}.{block.gross}.rbc")
    return gross - ref(f"{block.page}.hedging.rbc") if block.is_hedged else gross


def _withhold_for_pledges(page: Page) -> None:
    """Otherwise a dollar taken out of assets that earn no reduction would restore all of it."""
    is_costless = ref(f"{CODE}.total.pledged_rbc") <= 0
    page.line(
        "200",
        "withheld",
        "Is the Reduction Withheld for Pledges?",
        "Yes, if Line (A) is Yes and Column (10) totals nothing",
        ceded=calculated(when(is_yes(page["pledged"]["ceded"]), is_costless, NOTHING), YES_NO),
    )


def _lost_to_pledges(page: Page, block: Block) -> Expr:
    """The RBC on the assets taken out, unless the block's reduction is still at its limit."""
    limit = _charged(block)
    if block.name == "separate_accounts":
        priced, limit = page["separate_total"], least(limit, _share(page, limit))
        return when(priced["ceded_rbc"] < limit, priced["pledged_rbc"], 0)
    if block.name == "capital_notes":  # counted with surplus notes
        return total([])
    if block.name == "notes":
        limit += total(_charged(other) for other in BLOCKS if other.name == "capital_notes")
    lines = [page[category.name] for category in CATEGORIES if category.block == block.name]
    lost = total(charge(least(n["pledged"], n["ceded"], n["held"]), n["factor"]) for n in lines)
    return when(total(line["ceded_rbc"] for line in lines) < limit, lost, 0)


def _beyond_general(line: Line) -> Expr:
    """What is taken out beyond the general account's assets, and so of the separate accounts'."""
    return not_negative(line["pledged"] - not_negative(line["ceded"]))


def _share(page: Page, charged: Expr) -> Expr:
    """LR006 has no categories, so the credit is held to the ceded share of its charge."""
    held, assets = ref("LR006.guaranteed_total.value"), page["assets"]["ceded_separate"]
    return when(held > 0, charged * assets / held, 0)


def _block(page: Page, number: int, block: Block) -> Line:
    charged = _charged(block)
    ceded, assumed, source = _priced(page, block, charged)
    is_withheld = is_yes(page["withheld"]["ceded"])
    return page.line(
        str(number),
        block.name,
        f"{block.caption} ({block.page})",
        source,
        ceded_rbc=when(is_withheld, 0, not_negative(least(ceded, charged))),
        assumed_rbc=assumed,
        pledged_rbc=_lost_to_pledges(page, block),
    )


def _priced(page: Page, block: Block, charged: Expr) -> tuple[Expr, Expr, str]:
    """A block's RBC ceded and assumed, and where they come from."""
    if block.name == "separate_accounts":
        priced, share = page["separate_total"], _share(page, charged)
        source = f"Line ({priced.number}), up to the ceded share of the page's charge"
        return least(priced["ceded_rbc"], share), priced["assumed_rbc"], source
    # Part 8 has surplus and capital notes together, and they take the same factors.
    own_lines = "notes" if block.name == "capital_notes" else block.name
    lines = [page[category.name] for category in CATEGORIES if category.block == own_lines]
    ceded, assumed = (total(line[name] for line in lines) for name in ("ceded_rbc", "assumed_rbc"))
    if block.name == "capital_notes":
        return ceded - page["notes"]["ceded_rbc"], total([]), "What surplus notes leave"
    return ceded, assumed, f"Lines {_in_runs(block)}, up to the page's charge"


def _in_runs(block: Block) -> str:
    """Such as `(1) to (7), (17) to (23)`."""
    runs = (list(run) for name, run in groupby(CATEGORIES, lambda c: c.block) if name == block.name)
    return ", ".join(
        f"({run[0].number})" + f" to ({run[-1].number})" * (len(run) > 1) for run in runs
    )


def _separate_accounts(page: Page) -> None:
    def unpledged(line: Line) -> Expr:
        return line["ceded_separate"] - _beyond_general(line)

    page.heading("Guaranteed Separate Accounts, at General Account Factors")
    priced = []
    for number, section in enumerate(SECTIONS, start=171):
        lines = [(page[c.name], c.holding) for c in section.categories if c.holding]
        ceded = (charge(unpledged(line), line["factor"]) for line, _ in lines)
        assumed = (charge(line["assumed_separate"], _plain_factor(line, h)) for line, h in lines)
        pledged = (
            charge(least(_beyond_general(n), n["ceded_separate"]), n["factor"]) for n, _ in lines
        )
        priced.append(
            page.line(
                str(number),
                f"separate_{section.total_number}",
                section.heading,
                "Columns (8) and (9) \u00d7 Column (4)",
                ceded_rbc=total(ceded),
                assumed_rbc=total(assumed),
                pledged_rbc=when(page["assets"]["pledged"] > 0, total(pledged), 0),
            )
        )
    page.total(str(171 + len(priced)), "separate_total", "Total Separate Accounts", priced)


def as_of_2021(blank: Blank) -> None:
    """Schedule S Part 8 came in 2025."""
    feeding.stop_feeding(blank)
    blank.drop_page(CODE)


def as_of_2026(blank: Blank) -> None:
    """LR002 charges CLOs apart, and Part 8 does not show them apart."""
    page, on_clos = blank[CODE], []
    page.set_columns([*_COLUMNS[:4], Column("clo", "clo", "Priced as CLOs"), *_COLUMNS[4:]])
    for category in CATEGORIES:
        if category.holding and category.with_clos:
            line, bonds = page[category.name], category.with_clos
            rate = ref(f"{bonds}.clo_factor")
            holding = replace(category.holding, other=(ref(f"{bonds}.clo"), rate))
            clos = line["clo"] * rate
            priced = (counted(line) - line["clo"]) * line["factor"] + clos
            line.put(
                held=holding.whole,
                clo=holding.taken_from_other(counted(line)),
                ceded_rbc=not_negative(least(priced, holding.charged)),
            )
            on_clos.append(rounded(clos))
    carried = page["carried_bonds"]
    page.insert_after(carried.name)
    page.line(
        f"{carried.number}.1",
        "carried_clos",
        "Of Which on CLOs, Outside the Size Factor",
        "Priced as CLOs \u00d7 LR002's CLO Factor, summed",
        ceded_rbc=least(total(on_clos), carried["ceded_rbc"]),
    )
    checks.check_assumed_clos(page)
