"""How the page list groups and names the pages."""

from enum import StrEnum

from calculations.engine.pages import Page


class Group(StrEnum):
    COMPANY = "Company"
    ASSETS = "Asset risk (C-1)"
    AFFILIATES = "Affiliates and off-balance sheet (C-0)"
    INSURANCE = "Insurance risk (C-2)"
    MARKET = "Interest, credit and market risk (C-3)"
    BUSINESS = "Business risk (C-4)"
    REINSURANCE = "Reinsurance"
    RESULTS = "Capital and results"
    SENSITIVITY = "Sensitivity tests"
    PROPOSAL = "Proposals"


# For the page list, where these pages' full titles would be cut off or look alike.
_SHORT_TITLES = {
    "CONTROL": "Control Totals",
    "LR004-W": "Loan Worksheet",
    "LR005": "Stocks",
    "LR007-W": "Property Worksheet",
    "LR010": "Asset Concentration",
    **{f"LR010-{number:02d}": f"Issuer {number}" for number in range(1, 11)},
    "LR011": "Stock Concentration",
    "LR013": "Replication",
    "LR014": "Hedged Bonds",
    "LR015": "Hedged Stock",
    "LR017": "Off-Balance Sheet",
    "LR018": "Collateral",
    "LR020": "Underwriting",
    "LR021": "Other Underwriting",
    "LR022": "Managed Care",
    "LR026": "Stabilization Reserves",
    "LR027": "Interest and Market",
    "LR027-P1": "Phase I",
    "LR027-P2": "Phase II",
    "LR030": "Tax Effect",
    "LR031": "Control Level (ACL)",
    "LR032": "Capital Notes",
    "LR033": "Adjusted Capital (TAC)",
    "LR034": "Level of Action",
    "LR036": "Security Shortfall",
    "LR037": "Captives",
    "LR038": "Additional Information",
    "LR039": "ACL Sensitivity",
    "LR040": "TAC Sensitivity",
    "LR041": "ACA Sensitivity",
    "LR042": "Affiliate Summary",
    "LR043": "Affiliate Crosscheck",
    "LR044": "Affiliate Details",
    "LR045": "Bonds Ceded",
    "LR045-W": "Modco Worksheet",
    "LR046": "Bonds Assumed",
    "LR047": "Other Assets Ceded",
    "LR048": "Other Assets Assumed",
    "LR049": "C-3 Exemption Test",
    "LHE": "Returns",
    "LHE-C": "Credit",
    "LHE-F": "Cash Flow Report",
    "PR032": "Covariance and Level",
    "XR025": "Covariance and Level",
}


def short_title(page: Page) -> str:
    return _SHORT_TITLES.get(page.code, page.title)
