"""LR002 Bonds."""

from dataclasses import replace

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, Place, calculated, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    charge,
    factor,
    least,
    not_negative,
    own,
    ref,
    rounded,
    sum_rows,
    tiered,
    total,
    when,
)
from calculations.engine.pages import Page
from calculations.engine.values import COUNT, FACTOR, FINE_FACTOR
from calculations.rulebook.columns import carrying_value, factor_column, requirement
from calculations.rulebook.designations import (
    CATEGORIES,
    CLASSES,
    bond_factor,
    category_line,
    class_line,
    designation_lines,
)
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.signs import doubt_overdrawn

TERMS = ("long", "short")
THIN_TRANCHE_CATEGORIES = CATEGORIES[CATEGORIES.index("2.C") :]
_FACTOR_COLUMN = factor_column(type=FINE_FACTOR)


def define(blank: Blank) -> None:
    columns = [carrying_value("1"), _FACTOR_COLUMN, requirement("2")]
    page = blank.add_page("LR002", "Bonds", Group.ASSETS, columns)

    page.heading("Long Term Bonds")
    lines = designation_lines(page, "long", 1, _long_term)
    long_term = page.total("8", "long_total", "Total Long-Term Bonds", lines)
    page.heading("Short Term Bonds")
    lines = designation_lines(page, "short", 9, _short_term)
    short_term = page.total("16", "short_total", "Total Short-Term Bonds", lines)

    page.heading("Adjustments and Size Factor")
    both = "Total Long-Term and Short-Term Bonds"
    modco = "in RBC for MODCO/Funds Withheld Reinsurance"
    gross = page.total("17", "gross", f"{both} (pre-MODCO/Funds Withheld)", [long_term, short_term])
    hedging = page.entry("18", "hedging", "Credit for Hedging", ref("LR014.total.credit"))
    ceded = page.entry(
        "19", "ceded", f"Reduction {modco} Ceded Agreements", _modco("LR045", "ceded")
    )
    assumed = page.entry(
        "20", "assumed", f"Increase {modco} Assumed Agreements", _modco("LR046", "assumed")
    )
    net = page.total(
        "21",
        "net",
        f"{both} (including MODCO/Funds Withheld and Credit for Hedging adjustments)",
        [gross, assumed],
        less=[hedging, ceded],
        columns=["rbc"],
    )
    agency = page.charge(
        "22",
        "agency",
        "Non-exempt U.S. Government Agency Bonds \u2020",
        statement("Schedule D Part 1 and Schedule DA Part 1", part=True),
        bond_factor("1.A"),
    )
    exempt = [page[f"{term}_exempt"] for term in TERMS]
    subject = page.line(
        "23",
        "subject_to_size",
        "Bonds Subject to Size Factor",
        rbc=net["rbc"] - exempt[0]["rbc"] - exempt[1]["rbc"] - agency["rbc"],
    )
    issuers = page.line(
        "24",
        "issuers",
        "Number of Issuers",
        value=manual(COUNT, note="Leave out exempt and agency bonds. Blank takes the top factor."),
    )
    size = page.line(
        "25",
        "size_factor",
        "Size Factor for Bonds",
        source="Weighted issuers / number of issuers",
        value=calculated(_size_factor(issuers["value"]), FACTOR),
    )
    sized = page.entry(
        "26",
        "sized",
        "Bonds Subject to Size Factor after the Size Factor is Applied",
        charge(subject["rbc"], size["value"]),
    )
    page.total("27", "total", "Total Bonds", [agency, sized], columns=["rbc"])
    page.footnotes.append(
        "\u2020 Agency bonds that are already counted in NAIC 1 above, after modco. "
        "Exempt bonds do not belong here."
    )
    _checks(page)


def _modco(treaties: str, side: str) -> Expr:
    """The worksheet carries nothing once a treaty is listed."""
    return ref(f"{treaties}.total.rbc") + ref(f"LR045-W.carried_bonds.{side}_rbc")


def _checks(page: Page) -> None:
    gross, hedging, ceded, assumed, net = (
        page[name]["rbc"] for name in ("gross", "hedging", "ceded", "assumed", "net")
    )
    rounded_lines = len(TERMS) * len(CATEGORIES)
    are_credits_too_large = net < -rounded_lines
    page.error(
        "credits-exceed-charge",
        net,
        are_credits_too_large,
        "Hedging and modco credits of {credits} are more than the {charged} charged on bonds. "
        "Enter the hedged and ceded bonds on this page, or lower the credits on LR014 and LR045.",
        credits=hedging + ceded,
        charged=gross + assumed,
    )
    agency = page["agency"]
    naic_1 = total(page[class_line(term, 1)]["value"] for term in TERMS)
    is_agency_too_large = agency["value"] > naic_1 + len(TERMS)
    page.error(
        "agency-exceeds-naic1",
        agency["value"],
        is_agency_too_large,
        "Agency bonds of {agency} are more than all NAIC 1 bonds, {naic_1}. "
        "Enter them on their NAIC 1 lines as well as here.",
        agency=agency["value"],
        naic_1=naic_1,
    )
    page.warning(
        "agency-not-net-of-modco",
        agency["value"],
        (page["subject_to_size"]["rbc"] < -rounded_lines)
        & ~(are_credits_too_large | is_agency_too_large),
        "The charge on agency bonds, {agency}, is more than the {net} left on all bonds after "
        "hedging and modco. Leave out of this line the agency bonds whose risk is ceded.",
        agency=agency["rbc"],
        net=net,
    )


def _long_term(line: str) -> CellSpec:
    return statement("AVR Default Component", line=line, column="1")


def _short_term(line: str) -> CellSpec:
    """The reserve leaves out bonds that are cash equivalents, which this page takes too."""
    whole, dot, part = line.partition(".")
    naic_class = int(whole) - 9
    equivalents = [
        Place("Schedule E Part 2 Footnote", category)
        for category in CLASSES.get(naic_class, ())[int(part or 1) - 1 :][:1]
    ]
    in_avr = f"{int(whole) + 9}{dot}{part}"
    return statement("AVR Default Component", line=in_avr, column="1", plus=equivalents)


def _size_factor(issuers: Expr) -> Expr:
    tiers = [(factor(f"size_limit.tier_{n}"), factor(f"size_weight.tier_{n}")) for n in range(1, 5)]
    weighted = tiered(issuers, tiers, rest=factor("size_weight.rest"))
    return when(issuers > 0, weighted / issuers, factor("size_weight.tier_1"))


def add_clo_column(blank: Blank) -> None:
    """From 2026, CLOs have their own column and factors, and escape the size factor."""
    page = blank["LR002"]
    page.set_columns(
        [
            Column("value", "1", "Bonds other than CLOs"),
            Column("factor", "factor", "Factor", FINE_FACTOR),
            Column("clo", "2", "CLOs, CBOs and CDOs"),
            Column("clo_factor", "clo_factor", "CLO Factor", FINE_FACTOR),
            requirement("3"),
        ]
    )
    clo_charges = [part for term in TERMS for part in _add_clo_cells(page, term)]
    doubt_overdrawn(page)

    page.insert_after("long_6")
    thin = page.line(
        "7.2",
        "thin_tranches",
        "Thin Broadly Syndicated Loan CLO Tranches, 2.C or Below (also counted above)",
        clo=manual(note="Tranches at most 4% thick. They stay on their category lines too."),
        clo_factor=factor("clo.thin_tranche_surcharge"),
        rbc=charge(own("clo"), own("clo_factor")),
    )
    blank.amend("LR002.long_total.rbc", lambda bonds: bonds + thin["rbc"])
    page["gross"].put(clo=page["long_total"]["clo"] + page["short_total"]["clo"])

    hedged = sum_rows(ref("LR014.row.credit"), {ref("LR014.row.clo"): True})
    credited = hedged + ref("LR045-W.carried_clos.ceded_rbc")
    # Other hedges and modco come off the other bonds first, and what is left of them off the CLOs.
    after_credits = not_negative(page["net"]["rbc"] - page["agency"]["rbc"])
    page.insert_after("agency")
    unsized = page.line(
        "22.1",
        "clo_rbc",
        "CLO Requirement, Outside the Size Factor",
        source="Column (2) \u00d7 CLO Factor, summed, less credits on CLOs on LR014 and "
        "LR045-W, but no more than Line (21) \u2212 Line (22)",
        rbc=least(not_negative(total([*clo_charges, thin["rbc"]]) - credited), after_credits),
    )
    blank.amend("LR002.subject_to_size.rbc", lambda bonds: bonds - unsized["rbc"])
    blank.amend("LR002.total.rbc", lambda bonds: bonds + unsized["rbc"])
    page.footnotes.append(
        "The RBC column's number and line (22.1) are rbcsite's: the adopted page was not seen."
    )

    eligible = [
        page[category_line(term, category)]["clo"]
        for term in TERMS
        for category in THIN_TRANCHE_CATEGORIES
    ]
    page.error(
        "thin-tranches-exceed-clos",
        thin["clo"],
        thin["clo"] > total(eligible) + len(eligible),
        "Thin tranches of {thin} are more than all CLOs at 2.C or below, {clos}.",
        thin=thin["clo"],
        clos=total(eligible),
    )


def _add_clo_cells(page: Page, term: str) -> list[Expr]:
    """Returns each category's CLO charge, rounded as its line would round it."""
    charges = []
    for category in CATEGORIES:
        line = page[category_line(term, category)]
        clo_charge = charge(line["clo"], line["clo_factor"])
        # The statement's line now covers both columns, so the first takes what CLOs leave.
        whole = line.cells["value"].spec
        assert whole.citation
        line.put(
            value=replace(whole, citation=replace(whole.citation, shared_with=(line["clo"].key,))),
            clo=statement("Schedule D Part 1" if term == "long" else "Schedule DA", part=True),
            clo_factor=factor(f"clo.{category}"),
            rbc=charge(own("value"), own("factor")) + clo_charge,
        )
        charges.append(rounded(clo_charge))
    for number in range(1, 6):
        parts = (page[category_line(term, category)]["clo"] for category in CLASSES[number])
        page[class_line(term, number)].put(clo=total(parts))
    page[f"{term}_total"].put(clo=total(page[class_line(term, n)]["clo"] for n in CLASSES))
    return charges
