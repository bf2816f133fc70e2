"""The headings that the page list groups pages under, in order."""

from enum import StrEnum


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
