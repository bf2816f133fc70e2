"""LR012 Miscellaneous Assets."""

from collections.abc import Sequence

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, not_negative, ref
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import carrying_value, factor_column, requirement
from calculations.rulebook.designations import CATEGORIES, CLASSES, class_line
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import assets, avr_default, in_part
from calculations.rulebook.pages.investments.lines import class_factor, net_of_modco, remainder

_EQUIVALENT_BONDS = statement("Schedule E Part 2", line="0509999999", column="7")
_EXEMPT_FUNDS = statement("Schedule E Part 2", line="8209999999", column="7")
_SHORT_TERM_BONDS = statement("Schedule DA Verification", line="12", column="2")
_OFF_BALANCE_SHEET = statement("Schedule DB Part D", part=True)
_ON_BALANCE_SHEET = statement("Note 5L(1)", line="o", column="1")

# An entered amount's lasting name, caption and cell.
Amount = tuple[str, str, CellSpec]

_EQUIVALENTS: Sequence[Amount] = (
    ("equivalents", "Cash Equivalents", assets("5", "inside 2")),
    ("equivalent_bonds", "Less Cash Equivalent Bonds Included on LR002", _EQUIVALENT_BONDS),
    ("exempt_funds", "Less Exempt Money Market Funds", _EXEMPT_FUNDS),
)
_SHORT_TERM: Sequence[Amount] = (
    ("short_term", "Short-Term Investments", assets("5", "inside 3")),
    ("short_term_bonds", "Less Short-Term Bonds", _SHORT_TERM_BONDS),
)
_WRITE_INS: Sequence[Amount] = (
    ("write_ins", "Aggregate Write-ins for Invested Assets", assets("11")),
    ("collateral_receivable", "Less Derivative Collateral Receivable", in_part(assets("11"))),
)


def _factor(name: str) -> Expr:
    return factor(f"miscellaneous.{name}")


def define(blank: Blank) -> None:
    columns = [carrying_value("1"), factor_column(), requirement("2")]
    page = blank.add_page("LR012", "Miscellaneous Assets", Group.ASSETS, columns)
    page.numbers_recalled = True

    page.heading("Miscellaneous")
    receivable = _factor("receivable_for_securities")
    lines = [
        page.charge("1", "cash", "Cash", assets("5", "inside 1"), _factor("cash")),
        _net_amount(page, 2, _EQUIVALENTS, _factor("cash")),
        _net_amount(page, 3, _SHORT_TERM, _factor("cash")),
        page.charge(
            "4", "premium_notes", "Premium Notes", assets("6", "inside 1"), _factor("premium_notes")
        ),
        page.charge("5", "receivable", "Receivable for Securities", assets("9"), receivable),
        _net_amount(page, 6, _WRITE_INS, _factor("write_ins")),
    ]
    sundry = page.total("7", "sundry_total", "Total Miscellaneous Excluding Derivatives", lines)
    caption = "Total Miscellaneous Assets"
    parts = [sundry, _derivatives(page)]
    gross = page.total("18", "gross", f"{caption} (pre-MODCO/Funds Withheld)", parts)
    net_of_modco(page, 19, caption, [gross])
    _check_bonds_charged(page)


def _check_bonds_charged(page: Page) -> None:
    bonds = page["short_term_bonds"]["value"]
    deducted = page["equivalent_bonds"]["value"] + bonds
    # LR002's short-term total, with its CLOs in the editions that show them apart.
    charged = ref("CONTROL.short_term.report")
    # A deduction beyond its own line has a finding already.
    fits = (page["equivalents_net"]["value"] >= -2) & (page["short_term_net"]["value"] >= -1)
    page.warning(
        "bonds-not-on-lr002",
        bonds,
        fits & (deducted > not_negative(charged) + len(CATEGORIES) + 1),
        "Cash equivalent and short-term bonds of {deducted} are taken off this page, but LR002 "
        "has {charged} of short-term bonds, so the rest takes no charge. Enter them there too.",
        deducted=deducted,
        charged=charged,
    )


def _net_amount(page: Page, number: int, amounts: Sequence[Amount], rate: Expr) -> Line:
    """The first amount less the others, and the charge on what is left."""
    whole, *parts = (
        page.line(f"{number}.{place}", name, caption, value=cell)
        for place, (name, caption, cell) in enumerate(amounts, start=1)
    )
    printed, rest = f"{number}.{len(amounts) + 1}", remainder(page, whole, parts)
    return page.charge(printed, f"{whole.name}_net", f"Net {whole.caption}", rest, rate)


def _derivatives(page: Page) -> Line:
    page.heading("Derivative Instruments")
    lines = [
        page.charge(number, name, caption, amount, _factor(name))
        for number, name, caption, amount in (
            (
                "8",
                "collateral_off_balance_sheet",
                "Collateral - Off Balance Sheet",
                _OFF_BALANCE_SHEET,
            ),
            (
                "9",
                "collateral_on_balance_sheet",
                "Collateral - On Balance Sheet",
                _ON_BALANCE_SHEET,
            ),
            ("10", "cleared_derivatives", "Exchange Traded and Centrally Cleared", avr_default(26)),
        )
    ]
    for n in CLASSES:
        name, caption = class_line("derivatives", n), f"Over the Counter NAIC {n}"
        lines.append(page.charge(str(10 + n), name, caption, avr_default(26 + n), class_factor(n)))
    return page.total("17", "derivatives_total", "Total Derivative Instruments", lines)
