"""The closing lines of the Health and the Property/Casualty blanks, from entered risks."""

from calculations.engine.blank import Blank
from calculations.rulebook.pages.summary_only.covariance_page import add_covariance_page

_HEALTH_RISKS = {
    "H0": "Affiliates",
    "H1": "Other assets",
    "H2": "Underwriting",
    "H3": "Credit",
    "H4": "Business",
}
_PROPERTY_CASUALTY_RISKS = {
    "R0": "Affiliates",
    "R1": "Fixed income assets",
    "R2": "Equity assets",
    "R3": "Credit",
    "R4": "Reserves",
    "R5": "Written premiums",
    "Rcat": "Catastrophe",
}


def health(blank: Blank) -> None:
    add_covariance_page(blank, "XR025", _HEALTH_RISKS, covariance_line=37)


def property_casualty(blank: Blank) -> None:
    add_covariance_page(blank, "PR032", _PROPERTY_CASUALTY_RISKS, covariance_line=68)
