"""CONTROL: the Assets page's invested assets, so that one on no page raises a finding."""

from calculations.engine.blank import Blank
from calculations.engine.cells import statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    count_rows,
    is_blank,
    least,
    not_negative,
    ref,
    total,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.rulebook.designations import CLASSES
from calculations.rulebook.pages.citing import assets, avr_default, summed
from calculations.rulebook.pages.counterparties.control_lines import (
    ask_for,
    differs,
    figure,
    has_finding,
    is_over,
    is_short,
    set_beside,
    warn,
)

# Dollars of rounding: one for each line that a page sums.
_MORTGAGE_LINES = 25
_STOCK_LINES = 7
_ALL_LINES = 200
_EXPOSURES = ("cleared_derivatives", *(f"derivatives_{n}" for n in CLASSES))
_AFFILIATES = count_rows(ref("LR044.row.rbc"))


def define(blank: Blank) -> None:
    page = blank["CONTROL"]
    stock = _stock(page)
    page.heading("Other Invested Assets on the Assets Page")
    compared = [*stock, _mortgages(page), _real_estate(page), _cash(blank)]
    uncharged = [_contract_loans(page), _derivatives(page)]
    compared += [
        _on_lr012(page, "receivables", "Receivables for Securities", "9", "receivable"),
        _on_lr012(page, "write_ins", "Aggregate Write-ins for Invested Assets", "11", "write_ins"),
    ]
    _all_invested_assets(blank, compared, uncharged, _lending_collateral(page))


def _held(page: Page, name: str, caption: str, lines: list[str], report: Expr) -> Line:
    line = figure(page, name, caption, summed("Page 2", lines, [3]))
    set_beside(line, report)
    line.put(nonadmitted=summed("Page 2", lines, [2]))
    return line


def _stock(page: Page) -> list[Line]:
    page.heading("Stock (LR005 and LR044)")
    lines = []
    for kind, in_assets, in_history, unaffiliated in (
        ("preferred", "2.1", "45", ref("LR005.preferred_total.net")),
        ("common", "2.2", "46", ref("LR005.common_total.value")),
    ):
        listed, caption = ref(f"LR044.total.{kind}"), f"{kind.title()} Stocks"
        whole = _held(page, f"{kind}_stock", caption, [in_assets], unaffiliated + listed)
        advice = "Unaffiliated stock belongs on LR005, and affiliated stock on LR044."
        warn(whole, differs(whole, _AFFILIATES + _STOCK_LINES), advice)
        lines.append(whole)

        printed = statement("Five-Year Historical Data", line=in_history, column="1")
        part = figure(page, f"affiliated_{kind}", f"Affiliated {caption}", printed)
        set_beside(part, listed)
        # The five-year data count nonadmitted stock, which LR044 need not list.
        unlisted = is_short(part, not_negative(whole["nonadmitted"]) + _AFFILIATES + 1)
        warn(part, unlisted | is_over(part, _AFFILIATES + 1), "List each affiliate on LR044.")
    return lines


def _mortgages(page: Page) -> Line:
    taxes = ref("LR004.overdue_taxes.value") + ref("LR004.foreclosed_taxes.value")
    loans = ref("LR004.gross.value") - taxes
    line = _held(page, "mortgages", "Mortgage Loans on Real Estate", ["3.1", "3.2"], loans)
    rounding = count_rows(ref("LR004-W.row.value")) + _MORTGAGE_LINES
    warn(line, differs(line, rounding), "They belong on LR004.")
    return line


def _real_estate(page: Page) -> Line:
    kinds = ("company_occupied", "foreclosed", "investment")
    owned = total(ref(f"LR007.{kind}.value") for kind in kinds)
    line = _held(page, "real_estate", "Real Estate", ["4.1", "4.2", "4.3"], owned)
    rounding = count_rows(ref("LR007-W.row.base_factor")) + len(kinds)
    warn(line, differs(line, rounding), "List each property on LR007-W.")
    return line


def _inset(page: Page, name: str, caption: str, line: str, place: int, entry: str) -> Line:
    inset = figure(page, name, caption, assets(line, f"inside {place}"))
    set_beside(inset, ref(f"LR012.{entry}.value"))
    warn(inset, differs(inset, 1), "The amount belongs on LR012.")
    return inset


def _cash(blank: Blank) -> Line:
    page = blank["CONTROL"]
    insets = [
        _inset(page, "cash", "Cash", "5", 1, "cash"),
        _inset(page, "equivalents", "Cash Equivalents", "5", 2, "equivalents"),
        _inset(page, "short_investments", "Short-Term Investments", "5", 3, "short_term"),
    ]
    caption = "Cash, Cash Equivalents and Short-Term Investments"
    line = _held(page, "all_cash", caption, ["5"], total(inset["report"] for inset in insets))
    warn(line, differs(line, len(insets)) & ~has_finding(blank, *insets), "They belong on LR012.")
    return line


def _contract_loans(page: Page) -> Expr:
    """They take no charge but on premium notes. LR027 may take them off its life reserves."""
    deducted = ref("LR027.life_loans.value")
    line = _held(page, "contract_loans", "Contract Loans", ["6"], deducted)
    fails = ~is_blank(deducted) & differs(line, 1)
    warn(line, fails, "LR027 takes them off its life reserves.")
    _inset(page, "premium_notes", "Premium Notes within Contract Loans", "6", 1, "premium_notes")
    return when(is_blank(line["statement"]), deducted, line["statement"])


def _derivatives(page: Page) -> Expr:
    """LR012 charges exposure and collateral, which need not add up to the carrying value."""
    line = figure(page, "derivatives", "Derivatives", assets("7"))
    charged = ref("LR012.derivatives_total.value")
    advice = "LR012 has no exposure to their counterparties, and no collateral."
    ask_for(line, charged, charged <= 0, advice)

    caption = "Exposure to Derivative Counterparties"
    exposure = figure(page, "counterparties", caption, avr_default(33))
    set_beside(exposure, total(ref(f"LR012.{name}.value") for name in _EXPOSURES))
    warn(exposure, differs(exposure, len(_EXPOSURES)), "It belongs on LR012, by NAIC class.")
    return line["statement"]


def _on_lr012(page: Page, name: str, caption: str, in_assets: str, entry: str) -> Line:
    line = _held(page, name, caption, [in_assets], ref(f"LR012.{entry}.value"))
    warn(line, differs(line, 1), "They belong on LR012.")
    return line


def _lending_collateral(page: Page) -> Line:
    """LR018 has collateral that is off the balance sheet too, so it may well be the larger."""
    caption = "Securities Lending Reinvested Collateral Assets"
    line = figure(page, "lending_collateral", caption, assets("10"))
    bonds = page["long_lending"]["statement"] + page["short_lending"]["statement"]
    set_beside(line, bonds + ref("LR018.total.value"))
    advice = "Enter the bonds that LR002 includes at the top of this page, and the rest on LR018."
    warn(line, is_short(line, _MORTGAGE_LINES), advice)
    return line


def _all_invested_assets(
    blank: Blank, compared: list[Line], uncharged: list[Expr], lending: Line
) -> None:
    page = blank["CONTROL"]
    bonds, schedule_ba = page["long_term"], page["other_invested_assets"]
    placed = [
        bonds["report"] - page["long_lending"]["statement"],
        *(line["report"] for line in (*compared, schedule_ba)),
        *uncharged,
        least(lending["report"], lending["statement"]),
    ]
    line = _held(page, "invested_assets", "Cash and Invested Assets", ["12"], total(placed))
    line.is_total = True
    insets = (page[name] for name in ("cash", "equivalents", "short_investments"))
    explained = has_finding(blank, bonds, schedule_ba, lending, *compared, *insets)
    rows = _AFFILIATES + count_rows(ref("LR004-W.row.value"))
    rows = rows + count_rows(ref("LR007-W.row.base_factor"))
    advice = "Enter the Assets page's other lines on CONTROL, to see which of them differs."
    warn(line, differs(line, rows + _ALL_LINES) & ~explained, advice)
