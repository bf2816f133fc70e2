"""LR008 Other Long-Term Assets."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, Place, statement
from calculations.engine.formulas import factor, is_blank, own, total
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import carrying_value, factor_column, requirement
from calculations.rulebook.designations import class_line
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import avr_equity, in_part, rest_of
from calculations.rulebook.pages.investments.lines import (
    BETA,
    BETA_COLUMN,
    NET_COLUMN,
    beta_adjusted,
    net_charge,
    net_of_modco,
    six_class_lines,
)
from calculations.rulebook.pages.signs import doubt_overdrawn

_COLUMNS = (
    carrying_value("1"),
    Column("deduction", "2", "Unrated Items"),
    NET_COLUMN,
    BETA_COLUMN,
    factor_column("4"),
    requirement("5"),
)
_AMOUNTS = {
    "affiliated_stock": avr_equity(68, 69),
    "residuals": avr_equity(92),
    # The loans backed by mortgages are among the AVR's mortgages, and so on LR009.
    "collateral_loans": statement(
        "Note 5S", line="11", column="2", less=[Place("Note 5S", n, "2") for n in ("7a", "7b")]
    ),
    # Such an insurer's preferred stock has no line of its own.
    "affiliated_life": avr_equity(67, 36),
    "working_capital_1": avr_equity(100),
    "working_capital_2": avr_equity(101),
    "affiliated_certain_other": avr_equity(68),
    "affiliated_all_other": avr_equity(69),
}
# The AVR's line for NAIC 1 of each block. It has surplus and capital notes together.
_FIRST_IN_AVR = {"bonds": 23, "preferred": 30, "surplus_notes": 93, "capital_notes": 93}
_AFFILIATED = "Schedule BA Affiliated Common Stock"
# The blocks charged by NAIC class: lasting prefix, line of NAIC 1, and caption.
_RATED = (
    ("bonds", 2, "Fixed Income - Bonds"),
    ("preferred", 12, "Fixed Income - Preferred Stock"),
    ("surplus_notes", 22, "Rated Surplus Notes"),
    ("capital_notes", 32, "Rated Capital Notes"),
)


def define(blank: Blank) -> None:
    page = blank.add_page("LR008", "Other Long-Term Assets", Group.ASSETS, _COLUMNS)
    page.numbers_recalled = True
    rated = [_rated_block(page, *block) for block in _RATED]
    doubt_overdrawn(page)
    stock = _stock_block(page)
    other = _other_block(page, rated)
    page.total("58", "total", "Total Schedule BA Assets, C-1o and C-1cs", [stock, other])
    page.footnotes.append(
        "Unrated items in Column (2) move to the other Schedule BA assets. "
        "The order of the lines after the common stock is rbcsite's: the adopted page was not seen."
    )


def _charge(page: Page, number: str, name: str, caption: str, rate: str = "") -> Line:
    return page.charge(number, name, caption, _AMOUNTS[name], factor(f"schedule_ba.{rate or name}"))


def _rated_amount(prefix: str, naic_class: int) -> CellSpec:
    whole = avr_equity(_FIRST_IN_AVR[prefix] + naic_class - 1)
    if prefix == "surplus_notes":
        return rest_of(whole, [f"LR008.{class_line('capital_notes', naic_class)}.value"])
    return in_part(whole) if prefix == "capital_notes" else whole


def _rated_block(page: Page, prefix: str, first: int, caption: str) -> Line:
    page.heading(caption)
    lines = []
    if prefix == "bonds":
        rate = factor("schedule_ba.exempt")
        lines.append(
            net_charge(page, "1", "bonds_exempt", "Exempt Obligations", avr_equity(22), rate)
        )
    lines += six_class_lines(page, prefix, first, caption, lambda n: _rated_amount(prefix, n))
    gross = page.total(str(first + 6), f"{prefix}_total", f"Total {caption}", lines)
    return net_of_modco(page, first + 7, f"Total {caption}", [gross], prefix=f"{prefix}_")


def _stock_block(page: Page) -> Line:
    page.heading("Common Stock and Equity Interests (C-1cs)")
    unaffiliated = "Schedule BA Unaffiliated Common Stock"
    public = page.charge(
        "42", "public_stock", f"{unaffiliated} - Public", avr_equity(65), beta_adjusted(own("beta"))
    )
    public.put(beta=BETA)
    page.warning(
        "beta-not-positive",
        public["beta"],
        (public["value"] > 0) & ~is_blank(public["beta"]) & (public["beta"] <= 0),
        "A beta of {beta} gives the lowest factor. If the beta is not known, leave it blank.",
        beta=public["beta"],
    )
    private = factor("common_stock.private")
    lines = [
        public,
        page.charge("43", "private_stock", f"{unaffiliated} - Private", avr_equity(66), private),
        _charge(page, "44", "affiliated_stock", f"{_AFFILIATED} - Non-Insurers"),
        _charge(page, "45", "residuals", "Residual Tranches or Interests"),
    ]
    caption = "Total Schedule BA Common Stock"
    gross = page.total("46", "stock_total", caption, lines)
    return net_of_modco(page, 47, caption, [gross], prefix="stock_")


def _other_block(page: Page, rated: list[Line]) -> Line:
    page.heading("All Other (C-1o)")
    notes = "Working Capital Finance Notes"
    lines = [
        _charge(page, "50", "collateral_loans", "Collateral Loans"),
        _charge(
            page, "51", "affiliated_life", f"{_AFFILIATED} - Life with AVR", "affiliated_stock"
        ),
        page.total(
            "52.3",
            "working_capital",
            f"Total {notes}",
            [
                _charge(page, f"52.{n}", f"working_capital_{n}", f"NAIC 0{n} {notes}")
                for n in (1, 2)
            ],
        ),
    ]
    listed = page.line("53.1", "other_listed", "Other Schedule BA Assets", value=avr_equity(102))
    unrated = page.line(
        "53.2",
        "unrated",
        "Unrated Items Moved from the Lines Above",
        value=total(page[f"{prefix}_total"]["deduction"] for prefix, _, _ in _RATED),
    )
    page.warning(
        "other-assets-negative",
        listed["value"],
        (listed["value"] < 0) & (unrated["value"] > 0),
        "Other Schedule BA assets of {listed} lower the charge on {unrated} of unrated items. "
        "Check the amount and its sign.",
        listed=listed["value"],
        unrated=unrated["value"],
    )
    amount, rate = listed["value"] + unrated["value"], factor("schedule_ba.other")
    lines.append(page.charge("53.3", "other_assets", "Total Other Assets", amount, rate))
    gross = page.total("54", "other_total", "Total All Other Schedule BA Assets, C-1o", lines)
    return net_of_modco(
        page, 55, "Total Schedule BA Assets, C-1o", [gross, *rated], prefix="other_"
    )


def as_of_2021(blank: Blank) -> None:
    """No residuals, and affiliated stock outside the common stock block and its modco lines."""
    page = blank["LR008"]
    page.remove("affiliated_stock", "residuals", "affiliated_life")
    page["stock_total"].put(
        **{
            column: page["public_stock"][column] + page["private_stock"][column]
            for column in ("value", "rbc")
        }
    )
    page.shift("stock_total", -2, "stock_net")
    page.shift("working_capital_1", -1)

    def affiliated(number: str, name: str, kind: str) -> Line:
        return _charge(page, number, name, f"{_AFFILIATED} - {kind}", "affiliated_stock")

    page.insert_after("stock_net")
    page.heading("Affiliated Common Stock")
    lines = [
        affiliated("48.1", "affiliated_life", "Life with AVR"),
        affiliated("48.2", "affiliated_certain_other", "Certain Other"),
    ]
    page.total("48.3", "affiliated_c1o", f"Total {_AFFILIATED} - C-1o", lines)
    others = affiliated("49.1", "affiliated_all_other", "All Other")
    stock = page.total("49.2", "affiliated_stock", f"Total {_AFFILIATED} - C-1cs", [others])

    charged = ("affiliated_c1o", "collateral_loans", "working_capital", "other_assets")
    page["other_total"].put(
        **{column: total(page[name][column] for name in charged) for column in ("value", "rbc")}
    )
    blank.amend("LR008.total.rbc", lambda rest: rest + stock["rbc"])
