"""LR009 Schedule BA Mortgages."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import between, factor, is_blank, own, total, when
from calculations.engine.pages import Line, Page
from calculations.engine.values import FACTOR
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import AVR_EQUITY, avr_equity
from calculations.rulebook.pages.investments import mortgages
from calculations.rulebook.pages.investments.lines import net_charge, net_of_modco

# The AVR's lines for troubled loans. Affiliated residential ones have no line of their own here.
_TROUBLED_IN_AVR = {
    "overdue_insured": (47, 49),
    "overdue_unaffiliated": (61,),
    "overdue_affiliated": (46, 48, 50),
    "foreclosed_insured": (52, 54),
    "foreclosed_unaffiliated": (62,),
    "foreclosed_affiliated": (51, 53, 55),
}
_INSURED = "Insured or Guaranteed Mortgages"
WITH_COVENANTS = "Unaffiliated Mortgages with Covenants"
# Lasting name, caption and factor of the lines that LR010 also prints.
UNAFFILIATED = tuple(
    (name, f"Unaffiliated Mortgages - {kind}", factor(f"ba_mortgages.{name}"))
    for name, kind in (
        ("defeased", "Defeased with Government Securities"),
        ("primarily_senior", "Primarily Senior"),
        ("all_other", "All Other"),
    )
)
_AVERAGE_COLUMN = Column("class_factor", "class_factor", "Average CM Factor", FACTOR)


def define(blank: Blank) -> None:
    page = blank.add_page("LR009", "Schedule BA Mortgages", Group.ASSETS, mortgages.COLUMNS)
    page.numbers_recalled = True
    _add_average_column(page)

    page.heading("In Good Standing")
    homes = factor("ba_mortgages.residential")
    by_class = [avr_equity(line) for line in range(38, 43)]
    lines = [
        net_charge(page, "1", "insured", _INSURED, avr_equity(43, 45), mortgages.INSURED),
        net_charge(
            page, "2", "residential", "Affiliated Residential Mortgages", avr_equity(44), homes
        ),
        _with_covenants(page),
        *(
            net_charge(page, str(4 + n), name, caption, avr_equity(58 + n), rate)
            for n, (name, caption, rate) in enumerate(UNAFFILIATED)
        ),
        *mortgages.class_lines(page, "affiliated", 7, "Affiliated Mortgages", by_class),
    ]
    blocks = [
        page.total("12", "good_standing_total", "Total In Good Standing", lines),
        _troubled(
            page,
            13,
            "overdue",
            "90 Days Overdue",
            mortgages.OVERDUE_INSURED,
            mortgages.OVERDUE_FACTOR,
        ),
        _troubled(
            page,
            17,
            "foreclosed",
            "In Process of Foreclosure",
            mortgages.FORECLOSED_INSURED,
            mortgages.FORECLOSED_FACTOR,
        ),
    ]
    caption = "Total Schedule BA Mortgages"
    gross = page.total("21", "gross", f"{caption} (pre-MODCO/Funds Withheld)", blocks)
    net_of_modco(page, 22, caption, [gross])


def _add_average_column(page: Page) -> None:
    *amounts, rate, rbc = page.columns.values()
    page.set_columns([*amounts, _AVERAGE_COLUMN, rate, rbc])


def _with_covenants(page: Page) -> Line:
    """These loans take the factors of their CM classes, so the line takes their average."""
    best, worst = mortgages.cm_factor("CM1"), mortgages.cm_factor("CM5")
    rate = when(is_blank(own("class_factor")), worst, between(own("class_factor"), best, worst))
    line = net_charge(page, "3", "with_covenants", WITH_COVENANTS, avr_equity(57), rate)
    line.put(class_factor=manual(note="The loans' CM factors, weighted by value. Blank means CM5."))
    page.warning(
        "average-factor",
        line["class_factor"],
        (line["net"] > 0) & ~line["class_factor"].equals(line["factor"]),
        "The average CM factor is {entered}; it should lie between {best} and {worst}. "
        "The charge uses {used}.",
        entered=line["class_factor"],
        best=best,
        worst=worst,
        used=line["factor"],
    )
    return line


def _troubled(page: Page, first: int, state: str, title: str, insured: Expr, other: Expr) -> Line:
    page.heading(title)
    kinds = (
        (f"{state}_insured", _INSURED, insured),
        (f"{state}_unaffiliated", "All Other Unaffiliated Mortgages", other),
        (f"{state}_affiliated", "All Other Affiliated Mortgages", other),
    )
    lines = [
        mortgages.troubled_line(
            page, str(number), name, caption, avr_equity(*_TROUBLED_IN_AVR[name]), rate
        )
        for number, (name, caption, rate) in enumerate(kinds, start=first)
    ]
    return page.total(str(first + len(lines)), f"{state}_total", f"Total {title}", lines)


def as_of_2021(blank: Blank) -> None:
    page = blank["LR009"]
    residential = page["residential"]["deduction"].key
    page.checks = [check for check in page.checks if check.at.key != residential]
    page.remove("residential")
    page.shift("with_covenants", -1)
    kinds = {"insured": mortgages.INSURED, "unaffiliated": None, "affiliated": None}
    good_standing = {
        f"{state}_{kind}": rate
        for state in ("overdue", "foreclosed")
        for kind, rate in kinds.items()
    }
    mortgages.credit_writedowns(page, good_standing)
    _add_average_column(page)


def as_of_2026(blank: Blank) -> None:
    """Unaffiliated residential loans in good standing have a line and a factor of their own."""
    page = blank["LR009"]
    page.insert_after("residential")
    name, caption = "unaffiliated_residential", "Unaffiliated Residential Mortgages \u2020"
    amount = statement(AVR_EQUITY, part=True)
    net_charge(page, "2.1", name, caption, amount, factor(f"ba_mortgages.{name}"))
    subtotal = page["good_standing_total"]
    lines = page.lines[: page.lines.index(subtotal)]
    subtotal.put(**{column: total(line[column] for line in lines) for column in subtotal.cells})
    page.footnotes.append(
        "\u2020 The NAIC's working group adopted this factor on 30 April 2026. The later votes "
        "that it needs were not seen, and the line's number is rbcsite's."
    )
