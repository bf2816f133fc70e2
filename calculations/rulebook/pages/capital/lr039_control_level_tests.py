"""LR039 Sensitivity Tests: Authorized Control Level."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column
from calculations.engine.formulas import charge, factor, own, ref, total
from calculations.engine.values import number
from calculations.rulebook.columns import factor_column
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.capital.covariance import covariance, operational_risk_on
from calculations.rulebook.pages.capital.sensitivity import (
    UNFILED,
    company_and_subsidiaries,
    supplied,
)

_NON_INSURERS = total(
    ref(f"LR042.non_insurer_{kind}.value") for kind in ("regulated", "financial", "other")
)
# Each test's number, name and caption, the risk that it adds to, and the company's own amount.
_TESTS = (
    (1, "other_affiliates", "Other Affiliates", "c1cs", _NON_INSURERS),
    (2, "noncontrolled", "Non-Controlled Assets", "c0", ref("LR017.noncontrolled.value")),
    (3, "guarantees", "Guarantees for Affiliates", "c0", ref("LR017.guarantees.value")),
    (4, "contingent", "Contingent Liabilities", "c0", ref("LR017.contingent.value")),
    (5, "leases", "Long-Term Leases", "c0", ref("LR017.leases.value")),
    (7, "affiliated", "Affiliated Investments", "c1o", supplied("affiliated", "company")),
)


def define(blank: Blank) -> None:
    columns = [
        Column("value", "1", "Statement Value"),
        factor_column(type=number(3)),
        Column("additional", "2", "Additional RBC"),
        Column("covariance", "covariance", "RBC After Covariance, with the Test"),
        Column("before", "3", "Authorized Control Level Before Test"),
        Column("after", "4", "Authorized Control Level After Test"),
    ]
    title = "Sensitivity Tests: Authorized Control Level"
    page = blank.add_page("LR039", title, Group.SENSITIVITY, columns)
    page.numbers_recalled = True
    # What LR031's total holds besides the two lines that a test works afresh.
    unchanged = (
        ref("LR031.total.rbc")
        - ref("LR031.after_covariance.rbc")
        - ref("LR031.net_operational.rbc")
    )
    tested = own("covariance") + operational_risk_on(own("covariance")) + unchanged
    for place, name, caption, risk, company in _TESTS:
        subsidiaries = supplied(name, "subsidiaries")
        company_and_subsidiaries(page, place, name, caption, company, subsidiaries).put(
            additional=charge(own("value"), own("factor")),
            covariance=covariance(**{risk: ref(f"LR031.{risk}.rbc") + own("additional")}),
            before=ref("LR031.acl.rbc"),
            after=tested * factor("general.control_level_share"),
        )
    page.footnotes += [
        "The additional RBC is added, with no tax effect, to post-tax C-1cs for other affiliates, "
        "C-1o for affiliated investments and C-0 for the rest. That placing is rbcsite's.",
        UNFILED,
    ]


def as_of_2021(blank: Blank) -> None:
    blank["LR039"]["other_affiliates_company"].put(value=ref("LR042.other.value"))
