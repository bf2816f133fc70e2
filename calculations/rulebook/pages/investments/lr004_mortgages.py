"""LR004 Mortgages."""

from calculations.engine.blank import Blank
from calculations.engine.cells import statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, own
from calculations.engine.pages import Line, Page
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import avr_default
from calculations.rulebook.pages.investments import mortgages
from calculations.rulebook.pages.investments.lines import net_charge, net_of_modco

_FARM = ("farm", "Farm Mortgages")
_COMMERCIAL = ("commercial", "Commercial Mortgages - All Other")
_RESIDENTIAL = ("residential", "Residential Mortgages - All Other")
_RESIDENTIAL_INSURED = ("residential_insured", "Residential Mortgages - Insured or Guaranteed")
_COMMERCIAL_INSURED = ("commercial_insured", "Commercial Mortgages - Insured or Guaranteed")

# Each troubled kind of loan, with its factors: overdue, in foreclosure, and in good standing
# unless that goes by CM class.
_BY_CLASS = (mortgages.OVERDUE_FACTOR, mortgages.FORECLOSED_FACTOR, None)
_INSURED = (mortgages.OVERDUE_INSURED, mortgages.FORECLOSED_INSURED, mortgages.INSURED)
_HOMES = (mortgages.OVERDUE_RESIDENTIAL, mortgages.FORECLOSED_RESIDENTIAL, mortgages.RESIDENTIAL)
_TROUBLED: dict[tuple[str, str], tuple[Expr, Expr, Expr | None]] = {
    _FARM: _BY_CLASS,
    _RESIDENTIAL_INSURED: _INSURED,
    _RESIDENTIAL: _HOMES,
    _COMMERCIAL_INSURED: _INSURED,
    _COMMERCIAL: _BY_CLASS,
}


def define(blank: Blank) -> None:
    page = blank.add_page("LR004", "Mortgages", Group.ASSETS, mortgages.COLUMNS)
    page.numbers_recalled = True

    page.heading("In Good Standing")
    lines = [
        net_charge(page, "1", *_RESIDENTIAL_INSURED, avr_default(40), mortgages.INSURED),
        net_charge(page, "2", *_RESIDENTIAL, avr_default(41), mortgages.RESIDENTIAL),
        net_charge(page, "3", *_COMMERCIAL_INSURED, avr_default(42), mortgages.INSURED),
        _by_class(page, 4, *_COMMERCIAL, in_avr=43),
        _by_class(page, 10, *_FARM, in_avr=35),
    ]
    page.heading("90 Days Overdue, Not in Process of Foreclosure")
    lines += _troubled(page, 16, "overdue", [rates[0] for rates in _TROUBLED.values()], in_avr=48)
    page.heading("In Process of Foreclosure")
    lines += _troubled(
        page, 21, "foreclosed", [rates[1] for rates in _TROUBLED.values()], in_avr=53
    )
    page.heading("Due and Unpaid Taxes")
    lines += [
        _unpaid_taxes(page, "26", "overdue", "Mortgages Overdue"),
        _unpaid_taxes(page, "27", "foreclosed", "Mortgages in Process of Foreclosure"),
    ]
    gross = page.total("28", "gross", "Total Mortgages (pre-MODCO/Funds Withheld)", lines)
    gross.source = "Lines (1) to (3), (9), (15), and (16) to (27)"
    net_of_modco(page, 29, "Total Mortgages", [gross])


def _by_class(page: Page, first: int, name: str, caption: str, in_avr: int) -> Line:
    amounts = [avr_default(in_avr + n) for n in range(len(mortgages.GOOD_STANDING))]
    lines = mortgages.class_lines(page, name, first, caption, amounts)
    return page.total(str(first + len(lines)), f"{name}_total", f"Total {caption}", lines)


def _troubled(page: Page, first: int, state: str, rates: list[Expr], in_avr: int) -> list[Line]:
    return [
        mortgages.troubled_line(
            page, str(first + n), f"{state}_{name}", caption, avr_default(in_avr + n), rate
        )
        for n, ((name, caption), rate) in enumerate(zip(_TROUBLED, rates, strict=True))
    ]


def _unpaid_taxes(page: Page, number: str, state: str, loans: str) -> Line:
    rate = factor(f"{state}_mortgages.unpaid_taxes")
    amount = statement("Schedule B Part 1", part=True)
    line = page.charge(number, f"{state}_taxes", f"Due and Unpaid Taxes on {loans}", amount, rate)
    line.put(net=own("value"))
    return line


def as_of_2021(blank: Blank) -> None:
    good_standing = {
        f"{state}_{name}": rates[2]
        for state in ("overdue", "foreclosed")
        for (name, _), rates in _TROUBLED.items()
    }
    mortgages.credit_writedowns(blank["LR004"], good_standing)
