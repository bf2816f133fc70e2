"""LR033 Calculation of Total Adjusted Capital."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, calculated, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, least, not_negative, own, ratio, ref
from calculations.engine.pages import Line, Page
from calculations.engine.values import PERCENT, number
from calculations.rulebook.columns import factor_column
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.capital import lr033_checks

_SUBSIDIARY = "Subsidiaries' Annual Statement Page 3"
_TAX_ASSET = statement("Page 2", line="18.2", column="3")


def define(blank: Blank) -> None:
    columns = [
        Column("value", "1", "Statement Value"),
        factor_column(type=number(3)),
        Column("capital", "2", "Adjusted Capital"),
    ]
    page = blank.add_page("LR033", "Calculation of Total Adjusted Capital", Group.RESULTS, columns)
    subtotal = _before_capital_notes(page)
    notes = _capital_notes(page, subtotal["capital"])
    shortfall = page.entry(
        "12", "shortfall", "XXX/AXXX Reinsurance RBC Shortfall", ref("LR037.shortfall.total")
    )
    capital = page.total(
        "13", "tac", "Total Adjusted Capital", [subtotal, notes], [shortfall], ["capital"]
    )
    _tax_sensitivity(page, capital)
    _without_tax_asset(page, capital)
    lr033_checks.define(page)
    page.footnotes += [
        "\u2020 Includes subsidiaries held through holding companies, each by the share owned.",
        "\u00a7 Leave out any AVR that asset adequacy testing relied on.",
    ]
    blank.summary["total_adjusted_capital"] = capital["capital"]


def _counted(page: Page, number: str, name: str, caption: str, amount: CellSpec | Expr) -> Line:
    # Capital may be negative, so this is a plain product and not a charge.
    weight = factor(f"capital.{name}")
    counted = own("value") * own("factor")
    return page.line(number, name, caption, value=amount, factor=weight, capital=counted)


def _page_3(line: str) -> CellSpec:
    return statement("Page 3", line=line, column="1")


def _before_capital_notes(page: Page) -> Line:
    page.heading("Company Amounts")
    added = [
        _counted(page, "1", "surplus", "Capital and Surplus", _page_3("38")),
        _counted(page, "2", "avr", "Asset Valuation Reserve \u00a7", _page_3("24.01")),
        _counted(page, "3", "apportioned", "Dividends Apportioned for Payment", _page_3("6.1")),
        _counted(page, "4", "unapportioned", "Dividends Not Yet Apportioned", _page_3("6.2")),
        _counted(page, "5", "hedging", "Hedging Fair Value Adjustment", manual()),
    ]
    page.heading("Life Subsidiary Company Amounts \u2020")
    avr = statement(_SUBSIDIARY, line="24.01", column="1", part=True)
    dividends = statement(_SUBSIDIARY, line="6.1 + Line 6.2", column="1", part=True)
    added += [
        _counted(page, "6", "subsidiary_avr", "Asset Valuation Reserve \u00a7", avr),
        _counted(page, "7", "subsidiary_dividends", "Dividend Liability", dividends),
        _counted(page, "8", "nonadmitted", "Non-Admitted Insurance Affiliates", manual()),
    ]
    page.heading("Property and Casualty and Other Non-U.S. Affiliated Amounts")
    discount = _counted(
        page,
        "9",
        "discount",
        "Non-Tabular discount and/or Alien Insurance Subsidiaries: Other",
        statement(
            f"{_SUBSIDIARY} Column 1 Lines 1 + 3, and/or Schedule D Part 6 Section 1",
            line="0599999 and Line 1499999",
            column="8",
            part=True,
        ),
    )
    caption = "Total Adjusted Capital Before Capital Notes"
    return page.total("10", "subtotal", caption, added, [discount], ["capital"])


def _capital_notes(page: Page, subtotal: Expr) -> Line:
    page.heading("Credit for Capital Notes")
    surplus_notes = page.line("11.1", "surplus_notes", "Surplus Notes", value=_page_3("32"))[
        "value"
    ]
    room = factor("capital.notes_limit") * (subtotal - surplus_notes) - surplus_notes
    limit = page.line(
        "11.2", "notes_limit", "Limitation on Capital Notes", value=not_negative(room)
    )
    notes = page.line(
        "11.3", "notes", "Capital Notes Before Limitation", value=ref("LR032.total.credit")
    )
    credit = least(limit["value"], notes["value"])
    return page.entry("11.4", "notes_credit", "Credit for Capital Notes", credit)


def _tax_sensitivity(page: Page, capital: Line) -> None:
    asset, liability = "Deferred Tax Asset (DTA) Value", "Deferred Tax Liability (DTL) Value"
    page.heading("Tax Sensitivity Test: Company Amounts")
    lines = [
        _counted(page, "14", "tax_asset", asset, _TAX_ASSET),
        _counted(page, "15", "tax_liability", liability, _page_3("15.2")),
    ]
    page.heading("Tax Sensitivity Test: Subsidiary Amounts")
    lines += [
        _counted(page, "16", "subsidiary_tax_asset", asset, manual()),
        _counted(page, "17", "subsidiary_tax_liability", liability, manual()),
    ]
    caption = "Tax Sensitivity Test: Total Adjusted Capital"
    page.total("18", "pre_tax_tac", caption, [capital, *lines], columns=["capital"])


def _without_tax_asset(page: Page, capital: Line) -> None:
    page.heading("Ex DTA ACL RBC Ratio Sensitivity Test")
    asset = _counted(page, "19", "ex_dta", "Deferred Tax Asset-Company Amounts", _TAX_ASSET)
    _ratio_without(page, capital, asset, "Deferred Tax Asset Amounts", "Ex DTA ACL RBC Ratio")
    # Of the two such tests, the blank prints a statement value and a factor on this one only.
    page["ex_dta_acl"].put(
        value=ref("LR034.control.amount"), factor=1, capital=own("value") * own("factor")
    )
    page.should_equal(
        "tax-asset-differs",
        asset["value"],
        page["tax_asset"]["value"],
        "The deferred tax asset is {this} here and {other} in the tax sensitivity test.",
    )


def _ratio_without(page: Page, capital: Line, removed: Line, what: str, ratio_caption: str) -> None:
    first, name = int(removed.number), removed.name
    caption = f"Total Adjusted Capital Less {what}"
    rest = page.total(str(first + 1), f"{name}_tac", caption, [capital], [removed], ["capital"])
    control = page.entry(
        str(first + 2), f"{name}_acl", "Authorized Control Level RBC", ref("LR034.control.amount")
    )
    share = calculated(ratio(rest["capital"], control["capital"]), PERCENT)
    page.result(str(first + 3), f"{name}_ratio", ratio_caption, capital=share)


def as_of_2021(blank: Blank) -> None:
    page = blank["LR033"]
    page.remove("nonadmitted")
    lr033_checks.as_of_2021(page)
    page.shift("discount", -1)
    page.heading("ACA Fee RBC Ratio Sensitivity Test")
    caption = "ACA Fee (Data Year Amount to be Paid in the Fee Year)"
    fee = _counted(page, "22", "aca_fee", caption, statement("Note 22B"))
    _ratio_without(page, page["tac"], fee, "ACA Fee", "ACA Fee RBC Ratio")
