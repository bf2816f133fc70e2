"""LR006 Separate Accounts."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual, statement
from calculations.engine.formulas import factor, is_blank
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.investments.lines import net_of_modco

_AS_IF_OWNED = "Enter the pre-tax charge on these assets at general account factors"
_LESS_MARGINS = f"{_AS_IF_OWNED}, less the margins already held in reserves."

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
    amount = statement("Separate Accounts Statement", part=True)
    lines = [
        page.charge(number, name, caption, amount, factor(f"separate_accounts.{rate}"))
        for number, name, caption, rate in _SURPLUS
    ]
    page.total("13", "surplus_total", "Total Surplus in Non-Guaranteed Separate Accounts", lines)
    page.footnotes.append(
        "The split between Lines (9) and (10) is rbcsite's. They take one factor."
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
