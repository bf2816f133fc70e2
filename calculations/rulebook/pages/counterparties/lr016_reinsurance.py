"""LR016 Reinsurance."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.formulas import factor, not_negative, total
from calculations.engine.pages import Line, Page
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, in_part, liabilities, summed
from calculations.rulebook.pages.counterparties.lr016_exemption import MEMO_COLUMN, add_memo
from calculations.rulebook.pages.investments.lines import NET_COLUMN, net_charge

_RECOVERABLE = "Schedule S Part 2"
_LIFE, _HEALTH, _ALL = ["1199999"], ["2299999"], ["9999999"]
_LIFE_ASSUMED, _HEALTH_ASSUMED = "Schedule S Part 1 Section 1", "Schedule S Part 1 Section 2"
_AFFILIATES = ["0799999"]
_WITH_SEPARATE_ACCOUNTS = [*_AFFILIATES, "1899999"]
_AMOUNTS = {
    "paid_life": summed(_RECOVERABLE, _LIFE, [6]),
    "paid_health": summed(_RECOVERABLE, _HEALTH, [6]),
    "unpaid_life": summed(_RECOVERABLE, _LIFE, [7]),
    "unpaid_health": summed(_RECOVERABLE, _HEALTH, [7]),
    "unearned_premium": summed("Schedule S Part 3 Section 2", _ALL, [9]),
    "health_reserves": summed("Schedule S Part 3 Section 2", _ALL, [10]),
    "life_reserves": summed("Schedule S Part 3 Section 1", _ALL, [9]),
    "affiliate_life_reserves": summed(_LIFE_ASSUMED, _WITH_SEPARATE_ACCOUNTS, [9]),
    "affiliate_life_payable": summed(_LIFE_ASSUMED, _WITH_SEPARATE_ACCOUNTS, [11]),
    "affiliate_unearned_premium": summed(_HEALTH_ASSUMED, _AFFILIATES, [9]),
    "affiliate_health_reserves": summed(_HEALTH_ASSUMED, _AFFILIATES, [10]),
    "affiliate_health_payable": summed(_HEALTH_ASSUMED, _AFFILIATES, [11]),
    "unauthorized": from_records(liabilities("24.02")),
    "unauthorized_funds": from_records(liabilities("24.03")),
    # The statement's line has no trusteed collateral.
    "authorized_funds": from_records(in_part(liabilities("24.07"))),
    "reestablished": manual(),
}
# Each section's heading, factor and lines.
_SECTIONS = (
    (
        "Reinsurance Ceded",
        "ceded",
        {
            "paid_life": "Recoverable on Paid Losses (Life)",
            "paid_health": "Recoverable on Paid Losses (Health)",
            "unpaid_life": "Recoverable on Unpaid Losses (Life)",
            "unpaid_health": "Recoverable on Unpaid Losses (Health)",
            "unearned_premium": "Unearned Premiums (Health)",
            "health_reserves": "Other Reserve Credits (Health)",
            "life_reserves": "Reserve Credit (Life)",
        },
    ),
    (
        "Matching Amounts Assumed from Affiliates",
        "offset",
        {
            "affiliate_life_reserves": "Reserves (Life)",
            "affiliate_life_payable": "Payable on Losses (Life)",
            "affiliate_unearned_premium": "Unearned Premiums (Health)",
            "affiliate_health_reserves": "Other Reserves (Health)",
            "affiliate_health_payable": "Payable on Losses (Health)",
        },
    ),
    (
        "Liabilities and Collateral Held",
        "offset",
        {
            "unauthorized": "Reinsurance in Unauthorized and Certified Companies",
            "unauthorized_funds": "Funds Held from Unauthorized and Certified Reinsurers",
            "authorized_funds": "Funds Held and Trusteed Collateral for Authorized Reinsurers",
            "reestablished": "Other Amounts Set Up Again as Liabilities",
        },
    ),
)


def define(blank: Blank) -> None:
    columns = [
        Column("value", "1", "Statement Value"),
        Column("deduction", "2", "Exempt Part \u2020"),
        NET_COLUMN,
        factor_column(),
        requirement("4"),
        MEMO_COLUMN,
    ]
    page = blank.add_page("LR016", "Reinsurance", Group.REINSURANCE, columns)
    page.numbers_recalled = True
    for heading, rate, captions in _SECTIONS:
        page.heading(heading)
        for name, caption in captions.items():
            number = str(len(page.lines) + 1)
            net_charge(page, number, name, caption, _AMOUNTS[name], factor(f"reinsurance.{rate}"))
    charged = list(page.lines)
    page.result(
        "17",
        "total",
        "Total Reinsurance",
        "Sum of Lines (1) through (16), not below zero",
        rbc=not_negative(total(line["rbc"] for line in charged)),
    )
    _check_offsets(page, charged)
    add_memo(page, charged)
    page.footnotes.append(
        "\u2020 Mandatory pools, federal programs, and the cessions to affiliates that the "
        "instructions exempt. The rule that says which cessions those are was not found. "
        "Lines (17.1) to (17.6) are rbcsite's."
    )


def _check_offsets(page: Page, charged: list[Line]) -> None:
    ceded_names = _SECTIONS[0][-1]
    ceded = total(line["rbc"] for line in charged if line.name in ceded_names)
    offsets = -total(line["rbc"] for line in charged if line.name not in ceded_names)
    page.warning(
        "offsets-exceed-charge",
        page["total"]["rbc"],
        offsets > ceded + len(charged),
        "The offsets give a credit of {offsets}, more than the {ceded} charged on reinsurance "
        "ceded, so the total is zero. Check that each stands against a cession charged here.",
        offsets=offsets,
        ceded=ceded,
    )
