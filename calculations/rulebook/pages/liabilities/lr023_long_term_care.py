"""LR023 Long-Term Care."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.expressions import Expr
from calculations.engine.formulas import all_of, factor, is_blank, least, own, ratio, ref, when
from calculations.engine.pages import Content, Line, Page
from calculations.engine.values import PERCENT
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, incurred_claims
from calculations.rulebook.pages.signs import doubt_negative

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
    _check_years(page)
    _check_relief(page)


def _adjusted_claims(page: Page, premium: Expr) -> Expr:
    experience: dict[str, Content] = {
        "claims": manual(),
        "loss_ratio": ratio(own("claims"), own("value")),
    }
    current = page.line("4.1", "current", "Current Year", "", value=premium, **experience)
    current.put(claims=from_records(incurred_claims(23)))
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


def _check_years(page: Page) -> None:
    current, prior = page["current"], page["prior"]
    writing = current["value"] > 0
    for year, applies in ((current, writing), (prior, writing & (prior["value"] > 0))):
        page.warning(
            f"{year.name}-claims-missing",
            year["claims"],
            applies & is_blank(year["claims"]),
            "The year has premium of {premium} but no incurred claims, so its loss ratio counts "
            "as zero. Enter them, or zero.",
            premium=year["value"],
        )
        doubt_negative(page, "claims", year["claims"], "stops the two years being averaged")
    doubt_negative(page, "premium", prior["value"], "stops the two years being averaged")
    page.warning(
        "prior-premium-missing",
        prior["value"],
        writing & is_blank(prior["value"]),
        "Last year's premium is blank, so the charge rests on this year's claims alone. "
        "Enter it, or zero.",
    )


def _check_relief(page: Page) -> None:
    premium, claims = page["current"]["value"], page["current"]["claims"]
    adjusted = page["adjusted_claims"]["value"]
    page.warning(
        "prior-ratio-low",
        page["prior"]["value"],
        (claims > 0) & ~is_blank(page["prior"]["claims"]) & (4 * adjusted < 3 * claims),
        "Last year's loss ratio is under half this year's, and cuts the claims charged from "
        "{claims} to {adjusted}. Check both years' premium and claims.",
        claims=claims,
        adjusted=adjusted,
    )
    page.warning(
        "premium-nominal",
        claims,
        (premium > 0) & (claims > 10 * premium),
        "Premium of {premium} is under a tenth of claims of {claims}, yet earns them the lower "
        "factors of business that still has premium. Check it on LR019.",
        premium=premium,
        claims=claims,
    )
