"""LR005 Unaffiliated Preferred and Common Stock."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, statement
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import count_rows, factor, least, own, ref
from calculations.engine.pages import Page
from calculations.rulebook.columns import carrying_value, factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import assets, avr_default, avr_equity, in_part
from calculations.rulebook.pages.investments.lines import (
    BETA,
    BETA_COLUMN,
    NET_COLUMN,
    beta_adjusted,
    net_of_modco,
    remainder,
    six_class_lines,
)

_COLUMNS = (
    carrying_value("1"),
    Column("deduction", "2", "Less Affiliated Preferred Stock Without AVR"),
    NET_COLUMN,
    BETA_COLUMN,
    factor_column("4"),
    requirement("5"),
)


def define(blank: Blank) -> None:
    title = "Unaffiliated Preferred and Common Stock"
    page = blank.add_page("LR005", title, Group.ASSETS, _COLUMNS)
    page.numbers_recalled = True

    page.heading("Preferred Stock")
    classes = six_class_lines(page, "preferred", 1, "Preferred Stock", lambda n: avr_default(9 + n))
    caption = "Total Unaffiliated Preferred Stock"
    gross = page.total("7", "preferred_total", caption, classes)
    net_of_modco(page, 8, caption, [gross], prefix="preferred_")
    # What a line cannot bear is reported on that line.
    deducted = gross["deduction"] + least(gross["net"], 0)
    _check_listed(page, "preferred", gross["deduction"], deducted)
    _common_stock(page)


def _common_stock(page: Page) -> None:
    def summary(line: str) -> CellSpec:
        return statement("Schedule D Summary", line=line, column="1")

    page.heading("Common Stock")
    whole = page.line("11", "all_common", "Total Common Stock", value=summary("29"))
    left_out = [
        page.line("12", "affiliated", "Less Affiliated Common Stock", value=summary("28")),
        page.line(
            "13",
            "nonadmitted",
            "Less Non-Admitted Unaffiliated Common Stock",
            value=in_part(assets("2.2", column="2")),
        ),
    ]
    unlisted = [
        page.charge(number, name, caption, avr_equity(in_avr), factor(f"common_stock.{name}"))
        for number, name, caption, in_avr in (
            ("14", "fhlb", "Less Federal Home Loan Bank Common Stock", 3),
            ("15", "private", "Less Unaffiliated Private Common Stock", 2),
        )
    ]
    public = page.charge(
        "16",
        "public",
        "Net Other Unaffiliated Public Common Stock",
        remainder(page, whole, [*left_out, *unlisted]),
        beta_adjusted(own("beta")),
    )
    public.put(beta=BETA)
    caption = "Total Admitted Unaffiliated Common Stock"
    gross = page.total("17", "common_total", caption, [*unlisted, public])
    hedging = page.entry("18", "hedging", "Credit for Hedging", ref("LR015.total.credit"))
    net_of_modco(page, 19, caption, [gross], prefix="common_", less=[hedging])
    affiliated = page["affiliated"]["value"]
    _check_listed(page, "common", affiliated, affiliated)


def _check_listed(page: Page, stock: str, at: Ref, deducted: Expr) -> None:
    """Affiliated stock leaves this page only to be charged on LR044."""
    listed = ref(f"LR044.total.{stock}")
    page.warning(
        f"affiliated-{stock}-not-listed",
        at,
        (deducted > 1) & (deducted > listed + count_rows(ref(f"LR044.row.{stock}"))),
        f"Affiliated {stock} stock of {{deducted}} is taken off this page, but LR044 lists "
        "{listed}, so the rest takes no charge. List each affiliate there, or take off less.",
        deducted=at,
        listed=listed,
    )
