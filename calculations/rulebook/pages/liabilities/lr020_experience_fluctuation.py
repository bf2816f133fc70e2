"""LR020 Underwriting Risk - Experience Fluctuation Risk."""

from collections.abc import Callable

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    all_of,
    charge,
    factor,
    greatest,
    is_blank,
    least,
    not_negative,
    own,
    ref,
    total,
    when,
)
from calculations.engine.pages import Content, Line, Page
from calculations.engine.values import FACTOR
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import (
    earned_premium,
    from_records,
    incurred_claims,
    rest_of,
)
from calculations.rulebook.pages.liabilities.bands import average_factor
from calculations.rulebook.pages.liabilities.lr022_managed_care import COVERS_SUPPLEMENT
from calculations.rulebook.pages.signs import doubt_negative, refuse_negative

_PRODUCTS = {
    "medical": "Comprehensive Medical",
    "supplement": "Medicare Supplement",
    "dental": "Dental and Vision",
    "part_d": "Stand-Alone Medicare Part D",
}
_MANAGED_CARE = {
    "medical": ref("LR022.adjustment.medical"),
    "supplement": when(COVERS_SUPPLEMENT, ref("LR022.adjustment.medical"), 1),
    "dental": ref("LR022.adjustment.medical"),
    "part_d": ref("LR022.adjustment.part_d"),
}
_PASS_THROUGH = [f"LR019.{market}_pass_through.value" for market in ("individual", "group")]
# By line and product, the entries that Schedule H prints.
_PRINTED = {
    ("medicare", "medical"): earned_premium(15),
    ("medicaid", "medical"): rest_of(earned_premium(17), _PASS_THROUGH),
    ("incurred", "medical"): incurred_claims(3, 5, 15, 17),
    ("incurred", "supplement"): incurred_claims(7),
    ("incurred", "dental"): incurred_claims(9, 11),
}

ByProduct = Callable[[str], Content]


def define(blank: Blank) -> None:
    headings = {**_PRODUCTS, "combined": "Total"}
    columns = [Column(name, str(n), text) for n, (name, text) in enumerate(headings.items(), 1)]
    title = "Underwriting Risk - Experience Fluctuation Risk"
    page = blank.add_page("LR020", title, Group.INSURANCE, columns)
    page.numbers_recalled = True
    _experience(page)
    _claims_charge(page)
    _alternate_charge(page)
    _summed(
        page,
        "18",
        "total",
        "Net Underwriting Risk RBC",
        lambda p: greatest(page["loaded"][p], page["net_alternate"][p]),
    ).is_total = True


def _across(page: Page, number: str, name: str, caption: str, content: ByProduct) -> Line:
    return page.line(number, name, caption, "", **{p: content(p) for p in _PRODUCTS})


def _summed(page: Page, number: str, name: str, caption: str, content: ByProduct) -> Line:
    line = _across(page, number, name, caption, content)
    line.put(combined=total(own(product) for product in _PRODUCTS))
    return line


def _factors(
    page: Page, number: str, name: str, caption: str, formula: Callable[[str], Expr]
) -> Line:
    return _across(page, number, name, caption, lambda p: calculated(formula(p), FACTOR))


def _experience(page: Page) -> None:
    def entered(number: str, name: str, caption: str) -> Line:
        def cell(product: str) -> Content:
            printed = _PRINTED.get((name, product))
            return from_records(printed) if printed else manual()

        return _summed(page, number, name, caption, cell)

    def pulled(number: str, market: str) -> Line:
        caption = f"Premium - {market.title()}"
        line = _summed(page, number, market, caption, lambda p: ref(f"LR019.{market}_{p}.value"))
        line.source = f"LR019 Column (1), each product's {market} line"
        return line

    premium = page.total(
        "1.3", "premium", "Premium - Total", [pulled("1.1", "individual"), pulled("1.2", "group")]
    )
    other_revenue = [
        entered("2", "medicare", "Title XVIII Medicare"),
        entered("3", "medicaid", "Title XIX Medicaid"),
        entered("4", "other_revenue", "Other Health Risk Revenue"),
    ]
    revenue = page.total("5", "revenue", "Underwriting Risk Revenue", [premium, *other_revenue])
    incurred = entered("6", "incurred", "Net Incurred Claims")
    offset = entered("7", "fee_offset", "Fee-for-Service Offset")
    claims = page.total("8", "claims", "Underwriting Risk Incurred Claims", [incurred], [offset])
    _factors(
        page,
        "9",
        "claims_ratio",
        "Underwriting Risk Claims Ratio",
        lambda p: when((revenue[p] > 0) & (claims[p] > 0), claims[p] / revenue[p], 0),
    ).source = "Line (8) / Line (5), if both are positive"
    for product in _PRODUCTS:
        _check_experience(page, product)
        for line in other_revenue:
            doubt_negative(page, "revenue", line[product], "offsets the premium")


def _check_experience(page: Page, product: str) -> None:
    """The charge follows claims, and is nothing without revenue."""
    code, heading = product.replace("_", "-"), _PRODUCTS[product]
    revenue, incurred, offset, claims = (
        page[name][product] for name in ("revenue", "incurred", "fee_offset", "claims")
    )
    page.warning(
        f"{code}-claims-missing",
        incurred,
        (revenue > 0) & is_blank(incurred),
        f"{heading} has revenue of {{revenue}} but no incurred claims, which its charge needs.",
        revenue=revenue,
    )
    page.warning(
        f"{code}-claims-low",
        incurred,
        (revenue > 0) & ~is_blank(incurred) & (5 * claims < revenue),
        f"{heading} has claims of {{claims}}, under a fifth of its revenue of {{revenue}}. "
        "Too little of one or too much of the other lowers the charge, so check both.",
        claims=claims,
        revenue=revenue,
    )
    page.warning(
        f"{code}-revenue-missing",
        incurred,
        (claims > 0) & (revenue <= 0),
        f"{heading} has claims of {{claims}} but no positive revenue, so they take no charge. "
        "Enter the premium on LR019, or explain why there is none.",
        claims=claims,
    )
    page.error(
        f"{code}-offset-exceeds-claims",
        offset,
        offset > not_negative(incurred) + 1,
        "The fee-for-service offset of {offset} is more than the incurred claims, {incurred}. "
        "Offset only what those claims include.",
        offset=offset,
        incurred=incurred,
    )


def _claims_charge(page: Page) -> None:
    revenue, risk = page["revenue"], "Underwriting Risk Factor"
    first = _factors(
        page, "10.1", "first_factor", f"{risk}, First Tier", lambda p: factor(f"underwriting.{p}")
    )
    excess = _factors(
        page,
        "10.2",
        "excess_factor",
        f"{risk}, Above the Tier",
        lambda p: factor(f"underwriting_excess.{p}"),
    )
    composite = _factors(
        page,
        "10.3",
        "composite_factor",
        f"Composite {risk}",
        lambda p: average_factor(
            revenue[p], [(factor(f"underwriting_tier.{p}"), first[p])], excess[p]
        ),
    )
    composite.source = "Lines (10.1) and (10.2), weighted by the revenue in each tier"
    base = _summed(
        page,
        "11",
        "base",
        "Base Underwriting Risk RBC",
        lambda p: revenue[p] * page["claims_ratio"][p] * composite[p],
    )
    discount = _factors(
        page, "12", "managed_care", "Managed Care Discount Factor", _MANAGED_CARE.__getitem__
    )
    discount.source = "LR022 Line (17); for Medicare supplement, only if its factor says so"
    managed = _summed(
        page, "13", "managed", "RBC after Managed Care Discount", lambda p: base[p] * discount[p]
    )
    individual, group = (not_negative(page[name]["medical"]) for name in ("individual", "group"))
    load = 1 + factor("underwriting_load.individual") * individual / (individual + group)
    _summed(
        page,
        "14",
        "loaded",
        "RBC with the Load on Individual Medical Business",
        lambda p: managed[p] * load if p == "medical" else managed[p],
    ).source = "Line (13), with Column (1) loaded for Line (1.1)'s share of premium"


def _alternate_charge(page: Page) -> None:
    note = "The most that one person could cost, after reinsurance. Blank takes the cap."
    retained = _across(
        page, "15", "retained_risk", "Maximum Per-Individual Risk", lambda _: manual(note=note)
    )

    def missing(product: str) -> Expr:
        return is_blank(retained[product]) & (page["revenue"][product] > 0)

    def capped(product: str) -> Expr:
        cap = factor(f"alternate_cap.{product}")
        multiple = charge(retained[product], factor(f"alternate_multiple.{product}"))
        return when(missing(product), cap, least(multiple, cap))

    alternate = _across(page, "16", "alternate", "Alternate Risk Charge", capped)
    alternate.source = "A multiple of Line (15), up to each product's cap"
    charges = [alternate[product] for product in _PRODUCTS]
    _summed(
        page,
        "17",
        "net_alternate",
        "Net Alternate Risk Charge",
        lambda p: _if_largest(charges, list(_PRODUCTS).index(p)),
    ).source = "Line (16), in its largest column only"
    for product, heading in _PRODUCTS.items():
        page.warning(
            f"{product.replace('_', '-')}-retained-risk-missing",
            retained[product],
            missing(product),
            f"{heading} has revenue of {{revenue}} but no maximum risk on one person, "
            "so its alternate charge is the cap, {cap}.",
            revenue=page["revenue"][product],
            cap=alternate[product],
        )
        refuse_negative(page, "retained-risk", retained[product], "A retained risk")


def _if_largest(amounts: list[Ref], place: int) -> Expr:
    """A tie goes to the first column, so that exactly one counts."""
    amount = amounts[place]
    earlier = [amount > other for other in amounts[:place]]
    later = [amount >= other for other in amounts[place + 1 :]]
    return when(all_of([*earlier, *later]), amount, 0)
