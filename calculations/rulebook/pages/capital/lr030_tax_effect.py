"""LR030 Calculation of Tax Effect."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from calculations.engine.blank import Blank
from calculations.engine.cells import Column
from calculations.engine.expressions import references
from calculations.engine.formulas import factor, own, ref, total
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import TAX_RATE, factor_column
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.capital import lr030_items as items
from calculations.rulebook.pages.capital.covariance import RISKS, mortality_with_longevity
from calculations.rulebook.pages.capital.lr030_items import Item, Sections
from calculations.rulebook.pages.capital.lr031_control_level import rbc

_AMOUNTS = ("rbc", "tax")
_ONE_LINE_RISKS = ("c3a", "c3b", "c3c", "c4a", "c4b")
# These are charged on their value, where other insurers' RBC is first grossed up for tax.
_ALIEN = ("direct_alien", "indirect_alien", "other_alien")


def define(blank: Blank) -> None:
    """Follows LR031, whose affiliate lines it repeats in whichever layout the edition has."""
    columns = [
        Column("rbc", "1", "RBC Amount"),
        replace(factor_column(), heading="Tax Factor"),
        Column("tax", "2", "RBC Tax Effect"),
    ]
    page = blank.add_page("LR030", "Calculation of Tax Effect", Group.RESULTS, columns)
    page.numbers_recalled = True
    numbers = count(1)

    for risk, sections in (
        ("c1o", items.other_assets),
        ("c0", items.off_balance_sheet),
        ("c1cs", items.common_stock),
    ):
        added, credits = _lines(page, numbers, sections(_affiliates(blank["LR031"], risk)))
        subtotal = page.total(str(next(numbers)), f"{risk}_total", _subtotal(risk), added, credits)
        subtotal.source = (
            f"Lines ({added[0].number}) through ({added[-1].number}), less those marked \u2020"
        )
    _insurance(page, numbers)

    page.heading("Interest Rate, Health Credit, Market and Business Risk")
    for risk in _ONE_LINE_RISKS:
        code, title = RISKS[risk]
        item = Item(f"{risk}_total", f"{title} ({code})", rbc("LR031", f"{risk}_pre_tax"), risk)
        _line(page, str(next(numbers)), item).is_total = True
    subtotals = [page[f"{risk}_total"] for risk in RISKS]
    page.total(str(next(numbers)), "total", "Total Tax Effect", subtotals)
    page.footnotes += [
        "\u2020 Subtracted in the subtotal.",
        "Each tax factor is a share of the corporate tax rate. The charges on deferred tax "
        "assets, and on health business other than that listed, have no tax effect.",
        "The subtotals' line numbers are the NAIC's.",
    ]


def _subtotal(risk: str) -> str:
    return f"Subtotal for {RISKS[risk][0]}"


def _affiliates(lr031: Page, risk: str) -> list[Item]:
    """The lines of one of LR031's asset risks that come from the affiliates page."""
    summed = lr031[f"{risk}_pre_tax"].cells["rbc"].formula
    assert summed is not None
    found = []
    for line in lr031.lines:
        cell = line.cells["rbc"]
        pulled = [] if cell.formula is None else references(cell.formula)
        if cell.key in references(summed) and pulled[0].startswith("LR042."):
            share = "alien_insurers" if line.name in _ALIEN else "affiliates"
            found.append(Item(line.name, line.caption, line["rbc"], share))
    return found


def _line(page: Page, number: str, item: Item) -> Line:
    return page.line(
        number,
        item.name,
        f"{item.caption} \u2020" if item.is_credit else item.caption,
        rbc=item.amount,
        factor=factor(f"tax_share.{item.share}") * TAX_RATE,
        # Not a charge: the size factor and replications can take an amount below zero.
        tax=own("rbc") * own("factor"),
    )


def _lines(page: Page, numbers: Iterator[int], sections: Sections) -> tuple[list[Line], list[Line]]:
    """The lines that a subtotal adds, and those that it subtracts."""
    added: list[Line] = []
    credits: list[Line] = []
    for heading, section in sections.items():
        page.heading(heading)
        for item in section:
            # Longevity came later, and took a letter so that no other line moved.
            number = f"{page.lines[-1].number}b" if item.name == "longevity" else str(next(numbers))
            (credits if item.is_credit else added).append(_line(page, number, item))
    return added, credits


def _insurance(page: Page, numbers: Iterator[int]) -> None:
    lines, _ = _lines(page, numbers, items.insurance())
    individual, group, longevity = (page[n] for n in ("individual_life", "group_life", "longevity"))
    health = [line for line in lines if line not in (individual, group, longevity)]
    amounts = {
        column: total(line[column] for line in health)
        + mortality_with_longevity(individual[column] + group[column], longevity[column])
        for column in _AMOUNTS
    }
    source = "The health lines, and mortality combined with longevity as on LR031"
    page.result(str(next(numbers)), "c2_total", _subtotal("c2"), source, **amounts)


def as_of_2021(blank: Blank) -> None:
    blank.drop_page("LR030")
    define(blank)
    page = blank["LR030"]
    page["ba_affiliated"].put(rbc=rbc("LR008", "affiliated_c1o"))
    page["ba_affiliated_stock"].put(rbc=rbc("LR008", "affiliated_stock"))
    federal = rbc("LR007", "federal_guaranteed_credits")
    blank.amend("LR030.guaranteed_credits.rbc", lambda state: federal + state)


def as_of_2026(blank: Blank) -> None:
    """CLOs are taxed with the bonds of their class, and are no part of the size factor's effect."""
    page = blank["LR030"]
    page.insert_after("long_6")
    surcharge = rbc("LR002", "thin_tranches")
    thin = _line(page, "6.1", Item("thin_tranches", "Thin CLO Tranches", surcharge, "bonds"))
    blank.amend("LR030.c1o_total.rbc", lambda others: others + thin["rbc"])
    blank.amend("LR030.c1o_total.tax", lambda others: others + thin["tax"])
    blank.amend("LR030.size.rbc", lambda effect: effect + ref("LR002.clo_rbc.rbc"))
