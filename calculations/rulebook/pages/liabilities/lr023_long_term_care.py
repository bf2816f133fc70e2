"""LR023 Long-Term Care."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.expressions import Expr
from calculations.engine.formulas import all_of, factor, least, own, ratio, ref, when
from calculations.engine.pages import Content, Line, Page
from calculations.engine.values import PERCENT
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group

_COLUMNS = (
    Column("value", "1", "Amount"),
    Column("claims", "2", "Incurred Claims"),
    Column("loss_ratio", "3", "Loss Ratio", PERCENT),
    factor_column(),
    requirement("4"),
)


def define(blank: Blank) -> None:
    page = blank.add_page("LR023", "Long-Term Care", Group.INSURANCE, _COLUMNS)
    page.numbers_recalled = True

    page.heading("Premium")
    earned = ref("LR019.care_noncancellable.value") + ref("LR019.care_other.value")
    within = least(earned, factor("care.premium_tier"))
    first = page.charge("1", "first_premium", "Premium, First Tier", within, factor("care.premium"))
    excess = page.charge(
        "2",
        "excess_premium",
        "Premium, Above the Tier",
        earned - first["value"],
        factor("care.premium_excess"),
    )
    premium = page.total("3", "premium", "Premium-Based RBC", [first, excess])

    page.heading("Claims")
    claims = _claims_charge(page, _adjusted_claims(page, premium["value"]), premium["value"] > 0)
    page.total("7", "total", "Total Long-Term Care RBC", [premium, claims], columns=["rbc"])


def _adjusted_claims(page: Page, premium: Expr) -> Expr:
    experience: dict[str, Content] = {
        "claims": manual(),
        "loss_ratio": ratio(own("claims"), own("value")),
    }
    current = page.line("4.1", "current", "Current Year", "", value=premium, **experience)
    prior = page.line(
        "4.2",
        "prior",
        "Immediate Prior Year",
        "",
        value=manual(note="Last year's earned premium."),
        **experience,
    )
    usable = all_of((year["value"] > 0) & (year["claims"] >= 0) for year in (current, prior))
    average = page.line(
        "4.3",
        "average",
        "Average Loss Ratio",
        source="Mean of the two years, if each has premium and no negative claims",
        loss_ratio=when(usable, (current["loss_ratio"] + prior["loss_ratio"]) / 2, 0),
    )["loss_ratio"]
    return page.line(
        "5",
        "adjusted_claims",
        "Adjusted Claims for RBC",
        source="Line (4.1) premium \u00d7 Line (4.3); its claims if Line (4.3) is zero",
        value=when(average > 0, current["value"] * average, current["claims"]),
    )["value"]


def _claims_charge(page: Page, claims: Expr, has_premium: Expr) -> Line:
    def rate(key: str) -> Expr:
        return when(has_premium, factor(f"care.{key}"), factor(f"care.{key}_without_premium"))

    within = least(claims, factor("care.claims_tier"))
    first = page.charge("5.1", "first_claims", "Claims, First Tier", within, rate("claims"))
    above = claims - first["value"]
    excess = page.charge(
        "5.2", "excess_claims", "Claims, Above the Tier", above, rate("claims_excess")
    )
    return page.total("6", "claims", "Claims-Based RBC", [first, excess], columns=["rbc"])
