"""LR011 Common Stock Concentration Factor."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.formulas import charge, factor, is_yes, not_negative, own, when
from calculations.engine.pages import Line, Page
from calculations.engine.values import TEXT, YES_NO
from calculations.rulebook.columns import carrying_value, factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.investments.lines import BETA_COLUMN, beta_adjusted

_HOLDINGS = 5
_COLUMNS = (
    Column("name", "1", "Issuer Name", TEXT),
    carrying_value("2"),
    Column("private", "private", "Private Stock", YES_NO),
    BETA_COLUMN,
    factor_column("3"),
    Column("additional", "4", "Additional RBC"),
    Column("adjustment", "5", "Adjustment / Subsidiary RBC"),
    requirement("6"),
)


def define(blank: Blank) -> None:
    page = blank.add_page("LR011", "Common Stock Concentration Factor", Group.ASSETS, _COLUMNS)
    page.numbers_recalled = True
    holdings = [_holding(page, place) for place in range(1, _HOLDINGS + 1)]
    page.total("6", "total", "Total of the Five Issuers", holdings)
    page.footnotes.append(
        "List the five largest holdings of common stock. Leave out affiliates, "
        "diversified funds and Federal Home Loan Bank stock."
    )


def _holding(page: Page, place: int) -> Line:
    base = when(is_yes(own("private")), factor("common_stock.private"), beta_adjusted(own("beta")))
    line = page.line(
        str(place),
        f"issuer_{place}",
        f"Issuer {place}",
        name=manual(descriptive=True),
        value=manual(),
        private=manual(note="Blank means public."),
        beta=manual(note="The stock's own beta. Blank takes the top factor."),
        factor=factor("concentration.stock_share") * base,
        additional=charge(own("value"), own("factor")),
        adjustment=manual(note="The part already in a subsidiary's concentration charge."),
        rbc=not_negative(own("additional") - own("adjustment")),
    )
    page.warning(
        "adjustment-exceeds-charge",
        line["adjustment"],
        line["adjustment"] > line["additional"],
        "The adjustment of {adjustment} counts only up to the additional RBC, {additional}.",
        adjustment=line["adjustment"],
        additional=line["additional"],
    )
    return line
