"""LR006 Separate Accounts."""

from decimal import Decimal

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.formulas import factor, greatest, is_blank, least, not_negative
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import in_part, liabilities, rest_of
from calculations.rulebook.pages.investments.lines import net_of_modco

_AS_IF_OWNED = "Enter the pre-tax charge on these assets at general account factors"
_LESS_MARGINS = f"{_AS_IF_OWNED}, less the margins already held in reserves."
# An account's liabilities are seldom a smaller share of its assets. It only prompts a warning.
_NEARLY_EQUAL = Decimal("0.9")
_NET_AMOUNTS = "Each line takes assets less liabilities: do not enter liabilities as an amount."
_STATED_SURPLUS = liabilities("37", column="inside 1")
# Statements print the allowances with either sign, so they fill no cell.
_ALLOWANCES = in_part(liabilities("13", column="inside 1"))
_AMOUNTS = {
    "insulated_surplus": rest_of(_STATED_SURPLUS, ["LR006.other_surplus.value"]),
    "other_surplus": in_part(_STATED_SURPLUS),
    "expense_allowance": _ALLOWANCES,
    "covered_allowance": _ALLOWANCES,
}

# fmt: off
_GUARANTEED = (
    ("1", "indexed", "Guaranteed Indexed", f"{_AS_IF_OWNED}, or by the tracking error method."),
    ("2", "book_value", "Non-Indexed, Reserved at Book Value", f"{_AS_IF_OWNED}."),
    ("3", "market_value", "Non-Indexed, Reserved at Market Value", _LESS_MARGINS),
)
_SURPLUS = (
    ("9", "insulated_surplus", "Assets Less Liabilities, Insulated Accounts", "surplus"),
    ("10", "other_surplus", "Assets Less Liabilities, Other Accounts", "surplus"),
    ("11", "expense_allowance", "Expense Allowance Transfers - All Other", "expense_allowance"),
    ("12", "covered_allowance",
     "Expense Allowance Transfers - Surrender Charge Based on Fund Contribution, "
     "and Fund Balance Above Net Premiums", "covered_allowance"),
)
# fmt: on


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Amount"), factor_column("2"), requirement("3")]
    page = blank.add_page("LR006", "Separate Accounts", Group.ASSETS, columns)
    page.numbers_recalled = True

    page.heading("Separate Accounts with Guarantees")
    lines = [_own_figure(page, *line) for line in _GUARANTEED]
    caption = "Total Separate Accounts with Guarantees"
    gross = page.total("4", "guaranteed_total", caption, lines)
    net_of_modco(page, 5, caption, [gross], net_name="guaranteed_net")

    page.heading("Synthetic GICs")
    _own_figure(page, "8", "synthetic_gics", "Synthetic GICs", _LESS_MARGINS)

    page.heading("Surplus in Non-Guaranteed Separate Accounts")
    lines = [
        page.charge(number, name, caption, _AMOUNTS[name], factor(f"separate_accounts.{rate}"))
        for number, name, caption, rate in _SURPLUS
    ]
    page.total("13", "surplus_total", "Total Surplus in Non-Guaranteed Separate Accounts", lines)
    _check_surplus(page)
    page.footnotes.append(
        "The split between Lines (9) and (10) is rbcsite's. They take one factor, and each takes "
        "assets less liabilities. Line (13.1) is rbcsite's too, and changes no charge."
    )


def _check_surplus(page: Page) -> None:
    """Catches assets keyed on one surplus line and liabilities on the other."""
    caption = "Surplus in the Separate Accounts Statement, for Comparison"
    stated = page.line("13.1", "statement_surplus", caption, value=_STATED_SURPLUS)["value"]
    insulated, other = page["insulated_surplus"]["value"], page["other_surplus"]["value"]
    charged = not_negative(insulated) + not_negative(other)
    page.warning(
        "surplus-exceeds-statement",
        insulated,
        ~is_blank(stated) & (charged > not_negative(stated) + 2),
        "The two surplus lines are charged on {charged}, but the annual statement has {stated} of "
        f"surplus in separate accounts. {_NET_AMOUNTS}",
        charged=charged,
        stated=stated,
    )
    smaller, larger = least(insulated, other), greatest(insulated, other)
    page.warning(
        "surplus-lines-alike",
        other,
        is_blank(stated) & (smaller > 0) & (smaller >= larger * _NEARLY_EQUAL),
        "The two surplus lines, {insulated} and {other}, look like assets and liabilities, and "
        f"both are charged. {_NET_AMOUNTS} If they are right, enter the statement's surplus below.",
        insulated=insulated,
        other=other,
    )


def _own_figure(page: Page, number: str, name: str, caption: str, note: str) -> Line:
    """A line whose charge the company works out."""
    line = page.line(number, name, caption, value=manual(), rbc=manual(note=note))
    page.warning(
        "charge-missing",
        line["rbc"],
        (line["value"] > 0) & is_blank(line["rbc"]),
        "Assets of {value} have no RBC requirement entered.",
        value=line["value"],
    )
    page.error(
        "negative-charge",
        line["rbc"],
        line["rbc"] < 0,
        "An RBC requirement cannot be negative, but this is {rbc}.",
        rbc=line["rbc"],
    )
    return line
