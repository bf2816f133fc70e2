"""XR025, the health formula's covariance page."""

from calculations.engine.blank import Blank
from calculations.rulebook.pages.summaries.summary_page import define_summary

_RISKS = {
    "H0": "Affiliates and off-balance sheet",
    "H1": "Other assets",
    "H2": "Underwriting",
    "H3": "Credit",
    "H4": "Business",
}


def define(blank: Blank) -> None:
    define_summary(blank, "XR025", _RISKS, first_line=37)
