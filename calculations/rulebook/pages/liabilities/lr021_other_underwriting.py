"""LR021 Underwriting Risk - Other."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.formulas import factor
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records, incurred_claims

_CARVE_OUT = "Workers' Compensation Carve-Out"
_LINES = {
    "short_guarantee": "Premium with Rate Guarantees of 15 to 36 Months",
    "long_guarantee": "Premium with Rate Guarantees of Over 36 Months",
    "federal_claims": "Federal Employees Health Benefit Plan Claims Incurred",
    "carve_out_premium": f"{_CARVE_OUT} Net Written Premium",
    "carve_out_reserves": f"{_CARVE_OUT} Claim Liabilities and Reserves",
    "carve_out_recoverable": f"{_CARVE_OUT} Reinsurance Recoverable, Net of Affiliates",
}
_PRINTED = {"federal_claims": from_records(incurred_claims(13))}


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Amount"), factor_column(), requirement("2")]
    page = blank.add_page("LR021", "Underwriting Risk - Other", Group.INSURANCE, columns)
    page.numbers_recalled = True
    lines = [
        page.charge(
            str(number),
            name,
            caption,
            _PRINTED.get(name, manual()),
            factor(f"other_underwriting.{name}"),
        )
        for number, (name, caption) in enumerate(_LINES.items(), start=1)
    ]
    page.total("7", "total", "Total Other Underwriting Risk", lines, columns=["rbc"])
