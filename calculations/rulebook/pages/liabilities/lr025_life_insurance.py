"""LR025 Life Insurance: the charge for mortality."""

from collections.abc import Sequence
from itertools import count

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, not_negative, own, ref, total
from calculations.engine.pages import Content, Line, Page
from calculations.engine.values import FINE_FACTOR
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, in_part, summed
from calculations.rulebook.pages.liabilities.bands import banded_factor
from calculations.rulebook.pages.liabilities.lr025_amount_at_risk import add_worksheet, rounding
from calculations.rulebook.pages.liabilities.lr025_checks import check_other_pages

_INDIVIDUAL, _GROUP = "Individual and Industrial", "Group and Credit"
_AT_RISK = "In force, less general account, separate account and net modco reserves."
_INDIVIDUAL_AT_RISK = from_records(
    in_part(summed("Exhibit of Life Insurance", [23], [2, 4])),
    note=f"{_AT_RISK} Net of reinsurance, in dollars.",
)
_GROUP_AT_RISK = from_records(
    in_part(summed("Exhibit of Life Insurance", [23], [6, 9])),
    note=f"{_AT_RISK} Net of reinsurance, in dollars, without FEGLI/SGLI.",
)

# Lasting name, caption, line of the interrogatories, and the factors' group.
Category = tuple[str, str, str, str]

_INDIVIDUAL_CATEGORIES: Sequence[Category] = (
    ("flexible", "Life Policies with Pricing Flexibility", "10.08", "flexible"),
    ("term", "Term Life Policies without Pricing Flexibility", "10.14", "term"),
)
_GROUP_CATEGORIES: Sequence[Category] = (
    ("short_term", "Term Life with Remaining Rate Terms of 36 Months or Less", "10.22", "short"),
    ("long_term", "Term Life with Remaining Rate Terms Over 36 Months", "10.28", "long"),
    ("flexible", "Permanent Life Policies with Pricing Flexibility", "10.34", "group_flexible"),
)


def define(blank: Blank) -> None:
    page = _add_page(blank)

    page.heading(f"{_INDIVIDUAL} Life Net Amount at Risk")
    caption = "Total Net Amount at Risk \u2021"
    add_worksheet(page, page.line("1", "individual", caption, value=_INDIVIDUAL_AT_RISK))
    lines = _categories(page, "individual", _INDIVIDUAL_CATEGORIES, "permanent")
    individual = _block_total(page, "5", "individual", f"Total {_INDIVIDUAL} Life", lines, [])

    page.heading(f"{_GROUP} Life Net Amount at Risk")
    caption = "Total Net Amount at Risk, without FEGLI/SGLI \u2021"
    add_worksheet(page, page.line("6", "group", caption, value=_GROUP_AT_RISK))
    lines = _categories(page, "group", _GROUP_CATEGORIES, "group_permanent")
    caption = f"Total {_GROUP} Life (RBC includes FEGLI/SGLI)"
    group = _block_total(page, "12", "group", caption, lines, [_federal(page, "11")])

    page.total("13", "total", "Total Life", [individual, group], columns=["rbc"])
    check_other_pages(page)
    page.footnotes += [
        "Each factor is the category's average over the size bands, which are measured on "
        "Line (5) for individual business and on Line (12) for group.",
        "A policy has pricing flexibility if the company can reprice it materially "
        "within five policy years.",
        "\u2021 Enter the amount, or leave it blank and fill in the lines under it. An entry "
        "replaces their result and is never added to it. Their numbers are rbcsite's.",
    ]


def as_of_2021(blank: Blank) -> None:
    """Before pricing flexibility: one scale for individual business and one for group."""
    blank.drop_page("LR025")
    page = _add_page(blank)

    def at_risk(number: str, block: str, title: str, amount: Content) -> Line:
        rate = banded_factor(own("value"), "mortality_limit", f"mortality_{block}", bands=3)
        caption = f"Total {title} Net Amount at Risk"
        return page.charge(number, f"{block}_total", caption, amount, rate)

    lines = [
        at_risk("8", "individual", _INDIVIDUAL, _INDIVIDUAL_AT_RISK),
        at_risk("20", "group", _GROUP, _GROUP_AT_RISK),
        _federal(page, "21"),
    ]
    page.total("22", "total", "Total Life", lines, columns=["rbc"])
    page.footnotes.append(
        "Each factor is the average over the size bands. The blank's lines that build up "
        "each net amount at risk were not seen, so the two amounts are entered."
    )


def _add_page(blank: Blank) -> Page:
    columns = [Column("value", "1", "Amount"), factor_column(type=FINE_FACTOR), requirement("2")]
    page = blank.add_page("LR025", "Life Insurance", Group.INSURANCE, columns)
    page.numbers_recalled = True
    return page


def _federal(page: Page, number: str) -> Line:
    in_force = statement(
        "Five-Year Historical Data",
        line="6",
        column="1",
        times=1_000,
        note="In dollars, not thousands.",
    )
    return page.charge(
        number, "federal", "FEGLI/SGLI Life in Force", in_force, factor("mortality.federal")
    )


def _categories(
    page: Page, block: str, categories: Sequence[Category], remainder_rates: str
) -> list[Line]:
    """The entered categories, then the remainder, which takes the highest factors."""
    numbers = count(int(page[block].number) + 1)

    def category(name: str, caption: str, amount: Content, rates: str) -> Line:
        banded = ref(f"LR025.{block}_total.value")
        rate = banded_factor(banded, "mortality_limit", f"mortality_{rates}", bands=2)
        return page.charge(str(next(numbers)), f"{block}_{name}", caption, amount, rate)

    lines = [
        category(name, caption, statement("General Interrogatories Part 2", line=line), rates)
        for name, caption, line, rates in categories
    ]
    whole, parts = page[f"{block}_used"]["value"], total(line["value"] for line in lines)
    remainder: Expr = whole
    for line in lines:
        remainder = remainder - line["value"]
    page.warning(
        f"{block}-categories-exceed-total",
        page[block]["value"],
        (parts > 0) & (remainder + rounding(block) < -len(lines)),
        f"The {block} categories come to {{parts}}, more than the total net amount at risk, "
        "{whole}. They are charged in full. Check that they take off the same reserves as the "
        "total does, those of modco included.",
        parts=parts,
        whole=whole,
    )
    caption = "Permanent Life Policies without Pricing Flexibility"
    return [*lines, category("permanent", caption, remainder, remainder_rates)]


def _block_total(
    page: Page, number: str, block: str, caption: str, banded: list[Line], flat: list[Line]
) -> Line:
    line = page.total(number, f"{block}_total", caption, [*banded, *flat], columns=["rbc"])
    line.put(value=total(not_negative(category["value"]) for category in banded))
    line.source = f"Sum of Lines ({banded[0].number}) through ({[*banded, *flat][-1].number})"
    return line
