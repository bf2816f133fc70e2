"""LR017 Off-Balance Sheet and Other Items."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, calculated, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, is_blank, is_no, own, when
from calculations.engine.pages import Line, Page
from calculations.engine.values import YES_NO
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.designations import CLASSES
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, in_part
from calculations.rulebook.pages.investments.lines import (
    NET_COLUMN,
    class_factor,
    net_charge,
    net_of_modco,
)

_INTERROGATORIES = {
    "conforming_lending": "25.04",
    "other_lending": "25.05",
    "repurchase": "26.21",
    "reverse_repurchase": "26.22",
    "dollar_repurchase": "26.23",
    "reverse_dollar_repurchase": "26.24",
    "options": "26.25",
    "restricted_stock": "26.26",
    "fhlb_stock": "26.27",
    "state_deposits": "26.28",
    "other_deposits": "26.29",
    "pledged": "26.30",
    "fhlb_pledged": "26.31",
    "other_restricted": "26.32",
}
_NOTES = {
    "guarantees": statement("Note 14A(3)", part=True),
    "contingent": statement("Note 14A", line="1"),
    "leases": statement("Note 15A", part=True),
    "carryback": statement("Note 9A(2)", line="a", column="3"),
    "realizable": statement("Note 9A(2)", line="b", column="3"),
}
_DERIVATIVE_COLLATERAL = from_records(statement("Note 5L(2)", line="derivatives", column="1"))
_FHLB_ADVANCES = from_records(in_part(statement("Note 11B(4)", line="d", column="1")))
_NONCONTROLLED = factor("off_balance.noncontrolled")
_RESTRICTED = {
    "other_lending": "Loaned to Others - Other Securities Lending Programs",
    "repurchase": "Subject to Repurchase Agreements",
    "reverse_repurchase": "Subject to Reverse Repurchase Agreements",
    "dollar_repurchase": "Subject to Dollar Repurchase Agreements",
    "reverse_dollar_repurchase": "Subject to Reverse Dollar Repurchase Agreements",
    "options": "Placed Under Option Agreements",
    "restricted_stock": "Letter Stock or Securities Restricted as to Sale",
    "fhlb_stock": "FHLB Capital Stock",
    "state_deposits": "On Deposit with States",
    "other_deposits": "On Deposit with Other Regulatory Bodies",
}


def define(blank: Blank) -> None:
    columns = [
        Column("value", "1", "Statement Value"),
        Column("deduction", "2", "Exempt Part \u2020"),
        NET_COLUMN,
        factor_column("4"),
        requirement("5"),
        Column("answer", "6", "Yes / No", YES_NO),
    ]
    page = blank.add_page("LR017", "Off-Balance Sheet and Other Items", Group.AFFILIATES, columns)
    page.numbers_recalled = True
    parts = [_noncontrolled(page), _derivatives(page)]

    page.heading("Other Items")
    for number, name, caption in (
        ("24", "guarantees", "Guarantees for Affiliates"),
        ("25", "contingent", "Contingent Liabilities"),
        ("26", "leases", "Long-Term Leases"),
    ):
        parts.append(
            page.charge(number, name, caption, _NOTES[name], factor(f"off_balance.{name}"))
        )
    items = "Total Off-Balance Sheet Items"
    gross = page.total(
        "27", "gross", f"{items} (pre-MODCO/Funds Withheld)", parts, columns=["value", "rbc"]
    )
    net = net_of_modco(page, 28, items, [gross])

    caption = "Total Off-Balance Sheet and Other Items"
    page.total("34", "total", caption, [net, *_tax_assets(page)], columns=["rbc"])
    page.footnotes.append(
        "\u2020 Assets that back guaranteed separate accounts or synthetic GICs, and FHLB "
        "collateral up to the advances that are in C-3 cash flow testing."
    )


def _interrogatory(name: str) -> CellSpec:
    return statement("General Interrogatories Part 1", line=_INTERROGATORIES[name])


def _noncontrolled(page: Page) -> Line:
    def restricted(number: str, name: str, caption: str, rate: Expr = _NONCONTROLLED) -> Line:
        return net_charge(page, number, name, caption, _interrogatory(name), rate)

    page.heading("Non-Controlled Assets")
    caption = "Loaned to Others - Conforming Securities Lending Program"
    conforming = factor("off_balance.conforming_lending")
    lines = [restricted("1", "conforming_lending", caption, conforming)]
    lines += [restricted(str(n), *line) for n, line in enumerate(_RESTRICTED.items(), start=2)]

    caption = "Pledged as Collateral, Other Than to an FHLB"
    pledged = page.line("12.1", "pledged", caption, value=_interrogatory("pledged"))["value"]
    rate = factor("off_balance.derivative_collateral")
    caption = "Less Derivative Collateral Pledged"
    collateral = net_charge(
        page, "12.2", "derivative_collateral", caption, _DERIVATIVE_COLLATERAL, rate
    )
    caption = "Pledged as Collateral, Less Derivatives"
    rest = calculated(pledged - collateral["value"])
    lines += [
        collateral,
        net_charge(page, "12.3", "other_pledged", caption, rest, _NONCONTROLLED),
        _pledged_to_fhlb(page),
        restricted("14", "other_restricted", "Other"),
    ]
    page.error(
        "collateral-exceeds-pledged",
        collateral["value"],
        (collateral["value"] > 0) & (collateral["value"] > pledged + 1),
        "Derivative collateral of {part} is more than all assets pledged, {whole}. "
        "Include it in the line above too.",
        part=collateral["value"],
        whole=pledged,
    )
    whole = page.total("15", "noncontrolled", "Total Non-Controlled Assets", lines)
    whole.source = "Sum of Lines (1) through (11) and (12.2) through (14)"
    return whole


def _pledged_to_fhlb(page: Page) -> Line:
    usual, higher = factor("off_balance.fhlb"), factor("off_balance.fhlb_above_limit")
    caption = "Pledged as Collateral to an FHLB (are advances above the limit?)"
    rate = when(is_no(own("answer")), usual, higher)
    line = net_charge(page, "13", "fhlb_pledged", caption, _interrogatory("fhlb_pledged"), rate)
    line.put(
        deduction=_FHLB_ADVANCES,
        answer=manual(
            note="Yes if advances pass 5% of net admitted assets without the home regulator's "
            "leave. Blank counts as Yes."
        ),
    )
    page.warning(
        "fhlb-limit-unanswered",
        line["answer"],
        is_blank(line["answer"]) & (line["net"] > 0),
        "Say whether FHLB advances are above the limit. Until then {amount} of collateral "
        "takes the higher factor.",
        amount=line["net"],
    )
    return line


def _derivatives(page: Page) -> Line:
    page.heading("Derivative Instruments")
    exposure = statement("Schedule DB Verification", line="15", part=True)
    rate = factor("off_balance.exchange_traded")
    lines = [page.charge("16", "exchange_traded", "Exchange-Traded", exposure, rate)]
    for n in CLASSES:
        name, caption = f"derivatives_{n}", f"Off-Balance Sheet Exposure NAIC {n}"
        lines.append(page.charge(str(16 + n), name, caption, exposure, class_factor(n)))
    return page.total("23", "derivatives", "Total Derivative Off-Balance Sheet Exposure", lines)


def _tax_assets(page: Page) -> list[Line]:
    page.heading("Deferred Tax Assets")
    question = "Is the Entity That Files the Federal Income Tax Return an Insurer?"
    insurer = page.entry("31", "tax_filer", question)["answer"]
    rate = when(
        insurer, factor("tax_assets.carryback_insurer"), factor("tax_assets.carryback_other")
    )
    caption = "SSAP No. 101 Paragraph 11.{} Deferred Tax Assets"
    return [
        page.charge("32", "carryback", caption.format("a"), _NOTES["carryback"], rate),
        page.charge(
            "33",
            "realizable",
            caption.format("b"),
            _NOTES["realizable"],
            factor("tax_assets.realizable"),
        ),
    ]
