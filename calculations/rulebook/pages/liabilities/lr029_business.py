"""LR029 Business Risk."""

from decimal import Decimal

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    between,
    charge,
    factor,
    is_blank,
    not_negative,
    own,
    ref,
    total,
)
from calculations.engine.pages import Content, Line, Page
from calculations.engine.values import FACTOR
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, liabilities, summed
from calculations.rulebook.pages.liabilities.bands import average_factor
from calculations.rulebook.pages.signs import doubt_negatives

_PREMIUMS = {
    "life": "Life Premiums",
    "annuity": "Annuity Considerations",
    "health": "Accident and Health Premiums",
}
_ABROAD = {
    "samoa": "American Samoa",
    "guam": "Guam",
    "puerto_rico": "Puerto Rico",
    "virgin_islands": "U.S. Virgin Islands",
    "marianas": "Northern Mariana Islands",
    "canada": "Canada",
    "other_alien": "Other Alien",
}
# Lasting name, caption and the factor's key.
_SERVICES = (
    ("asc_expenses", "Administrative Expenses for Administrative Services Contracts", "expenses"),
    ("aso_expenses", "Administrative Expenses for Administrative Services Only", "expenses"),
    ("asc_claims", "ASC Claims Reported as Incurred Claims", "payments"),
    ("asc_costs", "Other Medical Costs Paid through ASC Arrangements", "payments"),
    ("fees_received", "Fee-for-Service Received from Health Entities", "payments"),
)
_SCHEDULE_T_COLUMNS = {"life": 2, "annuity": 3, "health": 4}
_FIRST_ABROAD, _SUBTOTAL = 52, 59
# The note has life and annuity premiums together, with deposits.
_SEPARATE_PREMIUMS = statement("Note 35B", line="1", column="5", part=True)
_VARIABLE_AND_OTHER = "All variable business, and any other that is reserved in a separate account."
# These only prompt warnings. Loads, withdrawals and a falling market can leave a new account
# with less than the year's premiums.
_MOST_PREMIUMS = Decimal("1.25")
_MOST_TRANSFERS = Decimal("0.25")


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Statement Value"), factor_column(), requirement("2")]
    page = blank.add_page("LR029", "Business Risk", Group.BUSINESS, columns)
    page.numbers_recalled = True

    lines = [_premiums(page, kind, title) for kind, title in _PREMIUMS.items()]
    lines.append(_separate_accounts(page))
    page.total("40", "c4a_total", "Business Risk (C-4a)", lines, columns=["rbc"])

    page.heading("Administrative Expenses for Certain Health Coverages")
    lines = [_administration(page)]
    page.heading("Health Administrative Services")
    lines += [
        page.charge(_next(page), name, caption, manual(), factor(f"health_services.{key}"))
        for name, caption, key in _SERVICES
    ]
    page.total("57", "c4b_total", "Business Risk (C-4b)", lines, columns=["rbc"])
    page.footnotes += [
        "Premiums are before reinsurance, and leave out deposit-type funds.",
        "Variable and other premiums are those of all variable business, and of any other business "
        "that is reserved in a separate account, even if it is fixed or guaranteed.",
    ]


def _next(page: Page) -> str:
    return str(len(page.lines) + 1)


def _amount(page: Page, name: str, caption: str, content: Content, source: str = "") -> Line:
    return page.line(_next(page), name, caption, source, value=content)


def _charged(line: Line, rate: Expr) -> Line:
    line.put(factor=rate, rbc=charge(own("value"), own("factor")))
    return line


def _premiums(page: Page, kind: str, title: str) -> Line:
    page.heading(title)
    column = [_SCHEDULE_T_COLUMNS[kind]]
    whole = _amount(
        page, f"{kind}_total", f"Total {title}", summed("Schedule T", [_SUBTOTAL], column)
    )
    abroad = [
        _amount(page, f"{kind}_{name}", f"Less {place}", summed("Schedule T", [line], column))
        for line, (name, place) in enumerate(_ABROAD.items(), _FIRST_ABROAD)
    ]
    domestic = page.total(_next(page), f"{kind}_domestic", "Subtotal", [whole], less=abroad)
    foreign = _amount(
        page,
        f"{kind}_foreign_variable",
        f"Plus Foreign Variable and Other {title}",
        manual(note="The variable and other business within the amounts taken off above."),
    )
    variable = _amount(
        page,
        f"{kind}_variable",
        f"Less Total Variable and Other {title}",
        manual(note=_VARIABLE_AND_OTHER)
        if kind == "health"
        else from_records(_SEPARATE_PREMIUMS, _VARIABLE_AND_OTHER),
    )
    net = page.total(_next(page), f"{kind}_net", f"Net {title}", [domestic, foreign], [variable])
    doubt_negatives(page, [foreign["value"]])
    _check_deductions(page, kind, [*abroad, variable])
    return _charged(net, factor(f"business.{kind}"))


def _check_deductions(page: Page, kind: str, deductions: list[Line]) -> None:
    whole, net, variable = (
        page[f"{kind}_{name}"]["value"] for name in ("total", "net", "variable")
    )
    is_claimed = total(not_negative(line["value"]) for line in deductions) > 0
    taken_off = whole - net
    page.error(
        "deduction-without-premiums",
        whole,
        is_claimed & is_blank(whole),
        "Premiums of {taken_off} are taken off a total that is not entered.",
        taken_off=taken_off,
    )
    # Refunds can make the rest of the business negative, so this is only a doubt.
    page.warning(
        "deductions-exceed-premiums",
        whole,
        is_claimed & ~is_blank(whole) & (taken_off > not_negative(whole) + len(deductions)),
        "The premiums taken off, {taken_off}, are more than the total of {whole}.",
        taken_off=taken_off,
        whole=whole,
    )
    page.warning(
        "variable-without-separate-accounts",
        variable,
        (variable > 0) & (ref("LR029.accounts.value") <= 0),
        "Premiums of {variable} are taken off as reserved in a separate account, but the page "
        "has no separate account liabilities to charge in their place.",
        variable=variable,
    )


def _separate_accounts(page: Page) -> Line:
    page.heading("Separate Account Liabilities")
    lines = [
        _amount(page, name, caption, liabilities(line))
        for name, caption, line in (
            ("accounts", "Total Liabilities from Separate Accounts Statement", "27"),
            ("transfers", "Transfers to Separate Accounts Due or Accrued", "13"),
        )
    ]
    both = page.total("39", "accounts_total", "Total Separate Account Liabilities", lines)
    accounts, transfers = (line["value"] for line in lines)
    page.warning(
        "transfers-exceed-liabilities",
        transfers,
        (transfers < 0) & (not_negative(accounts) + transfers < -2),
        "Transfers of {transfers} take off more than the {accounts} of liabilities.",
        transfers=transfers,
        accounts=accounts,
    )
    page.warning(
        "transfers-large",
        transfers,
        (accounts + transfers >= -2)
        & (accounts > 0)
        & (accounts * _MOST_TRANSFERS + transfers < 0),
        "Transfers of {transfers} take off more than a quarter of the {accounts} of liabilities. "
        "Check both against the statement.",
        transfers=transfers,
        accounts=accounts,
    )
    variable = total(not_negative(page[f"{kind}_variable"]["value"]) for kind in _PREMIUMS)
    page.warning(
        "variable-exceeds-separate-accounts",
        accounts,
        (accounts > 0) & (variable > accounts * _MOST_PREMIUMS),
        "Premiums of {variable} in all are taken off as reserved in a separate account, well "
        "above the {accounts} of separate account liabilities that are charged in their place.",
        variable=variable,
        accounts=accounts,
    )
    return _charged(both, factor("business.separate_accounts"))


def _administration(page: Page) -> Line:
    caption = "Accident and Health Premiums"
    earned = _amount(page, "earned", f"Total {caption}", ref("LR019.total.value"))["value"]
    underwritten = _amount(
        page, "underwritten", f"{caption} from Underwriting Risk", ref("LR020.premium.combined")
    )["value"]
    fraction = between(not_negative(underwritten) / earned, 0, 1)
    share = _amount(page, "share", "Premium Ratio", calculated(fraction, FACTOR))["value"]
    spent = [
        _amount(
            page, "expenses", "Health General Insurance Expenses", summed("Exhibit 2", [10], [2, 3])
        ),
        _amount(page, "taxes", "Health Taxes, Licenses and Fees", summed("Exhibit 3", [7], [2])),
    ]
    excluded = [
        _amount(page, "less_asc", "Less ASC Expenses", ref("LR029.asc_expenses.value")),
        _amount(page, "less_aso", "Less ASO Expenses", ref("LR029.aso_expenses.value")),
        _amount(page, "commissions", "Less Commissions and Premium Taxes", manual()),
    ]
    net = page.total("49", "net_expenses", "Net Administrative Expenses", spent, less=excluded)
    doubt_negatives(page, (line["value"] for line in spent))
    taken_off, whole = (total(line["value"] for line in lines) for lines in (excluded, spent))
    page.warning(
        "deductions-exceed-expenses",
        spent[0]["value"],
        (share > 0) & (taken_off > not_negative(whole) + len(excluded)),
        "The expenses taken off, {taken_off}, are more than the {whole} of health expenses and "
        "taxes, so no administrative expense is charged.",
        taken_off=taken_off,
        whole=whole,
    )
    tier = (factor("health_administration.tier"), factor("health_administration.first"))
    rate = _amount(
        page,
        "composite_factor",
        "Composite Health Administrative Expense Factor",
        calculated(
            average_factor(underwritten, [tier], factor("health_administration.rest")), FACTOR
        ),
        "Two tiers' factors, weighted by the premium on Line (42)",
    )["value"]
    return page.line(
        "51",
        "administration",
        "Administrative Expense Component for Health",
        source="Line (49) \u00d7 Line (43) \u00d7 Line (50)",
        rbc=charge(net["value"], share * rate),
    )
