"""The editions. One that has a base states only how it differs from it."""

from calculations.engine.cells import Citation
from calculations.engine.editions import Edition
from calculations.rulebook.pages import capital, counterparties, investments, liabilities, modco
from calculations.rulebook.pages.summaries import pr032_property_casualty, xr025_health

_LIFE_PARTS = (investments, counterparties, liabilities, capital, modco)

LIFE_2025 = Edition(
    "life-2025",
    "Life and Fraternal 2025",
    2025,
    tuple(step for part in _LIFE_PARTS for step in part.DEFINE),
)
LIFE_2021 = Edition(
    "life-2021",
    "Life and Fraternal 2021",
    2021,
    tuple(step for part in _LIFE_PARTS for step in part.AS_OF_2021),
    base=LIFE_2025,
)
LIFE_2026 = Edition(
    "life-2026",
    "Life and Fraternal 2026",
    2026,
    tuple(step for part in _LIFE_PARTS for step in part.AS_OF_2026),
    base=LIFE_2025,
    label="Provisional",
    note="2025 carried forward, with the changes for 2026 that are known. "
    "The NAIC's full list of them was not found.",
    carries=(
        "The CLO column and factors on LR002, from proposal 2026-12-IRE, which was adopted.",
        "A line on LR009, at 0.0068, for unaffiliated residential mortgages in good standing. "
        "The working group adopted it on 30 April 2026; no later vote was seen.",
        "Entries for what proposal 2025-14-L may change in C-3: the scenario count, CTE level and "
        "phase-in on LR027-P1, and the CTE level, scalar and phase-in on LR027-P2. Its final text "
        "was not seen, so 2025's rules apply unless you enter others, which earns a warning.",
        "Investment subsidiaries on LR044. They leave the annual statement on 31 December 2026, "
        "but no vote to take them out of RBC was seen.",
    ),
    may_lack=(
        "The 2026 statement's line numbers for the asset valuation reserve, which gains lines for "
        "collateral loans and probably CLOs. The numbers cited are 2025's: go by the caption.",
        "New statement references on LR027 and LR008, from proposals 2026-06-L and 2026-09-L, "
        "which were exposed.",
        "Collateral loans by type, from proposal 2025-16-L. It probably starts in 2027, and its "
        "factors were not seen.",
        "Health underwriting changes from proposal 2025-15-CA, and LR020's factors for 2026. "
        "Neither was seen.",
    ),
)

_SUMMARY_NOTE = (
    "Only the covariance, operational risk, capital and action level lines, "
    "from risk charges that are entered. There is no trend test."
)
HEALTH_2018 = Edition(
    "health-2018",
    "Health 2018",
    2018,
    (xr025_health.define,),
    label="Summary only",
    note=_SUMMARY_NOTE,
)
PC_2018 = Edition(
    "pc-2018",
    "Property/Casualty 2018",
    2018,
    (pr032_property_casualty.define,),
    label="Summary only",
    note=_SUMMARY_NOTE,
)

EDITIONS = {
    edition.name: edition for edition in (LIFE_2021, LIFE_2025, LIFE_2026, HEALTH_2018, PC_2018)
}


def has_last_years_line_number(edition: Edition, citation: Citation) -> bool:
    """The 2026 statement renumbers the asset valuation reserve, and its numbers were not seen."""
    return edition.name == LIFE_2026.name and citation.schedule.startswith("AVR")


def line_number_doubt(edition: Edition, citation: Citation) -> str:
    """A caution where the cited number is 2025's, and the edition's own statement may differ."""
    if citation.line and has_last_years_line_number(edition, citation):
        return (
            "That line number is last year's, and may have changed: find the figure by its caption."
        )
    is_unchanged = citation.schedule.startswith("Page ") or citation.schedule.endswith("of 2021")
    if citation.line and edition.name == LIFE_2021.name and not is_unchanged:
        return "That line number is 2025's, and 2021's may differ: find the figure by its caption."
    return ""
