"""LR038 Additional Information Required: the amounts that only the sensitivity tests use."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, summed

_LINES = {
    "For the Authorized Control Level Tests": (
        ("1.2", "other_affiliates_subsidiaries", "Other Affiliates: Subsidiaries"),
        ("2.2", "noncontrolled_subsidiaries", "Non-Controlled Assets: Subsidiaries"),
        ("3.2", "guarantees_subsidiaries", "Guarantees for Affiliates: Subsidiaries"),
        ("4.2", "contingent_subsidiaries", "Contingent Liabilities: Subsidiaries"),
        ("5.2", "leases_subsidiaries", "Long-Term Leases: Subsidiaries"),
        ("7.1", "affiliated_company", "Affiliated Investments: Company"),
        ("7.2", "affiliated_subsidiaries", "Affiliated Investments: Subsidiaries"),
    ),
    "For the Total Adjusted Capital Tests": (
        ("9.2", "surplus_notes_subsidiaries", "Surplus Notes: Subsidiaries"),
        ("10.1", "contributions_company", "Capital Contributed This Year: Company"),
        ("10.2", "contributions_subsidiaries", "Capital Contributed This Year: Subsidiaries"),
    ),
}
_PRINTED = {
    "affiliated_company": from_records(summed("Five-Year Historical Data", [49], [1])),
    "contributions_company": from_records(summed("Page 4", ["50.1", "51.1"], [1])),
}


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Statement Value")]
    page = blank.add_page("LR038", "Additional Information Required", Group.SENSITIVITY, columns)
    page.numbers_recalled = True
    for heading, lines in _LINES.items():
        page.heading(heading)
        for number, name, caption in lines:
            page.entry(number, name, caption, _PRINTED.get(name, manual()))
    page.footnotes.append(
        "Enter subsidiaries' amounts by the share owned. Nothing here alters the filed ratio."
    )
