"""The editions. One that has a base states only how it differs from it."""

from calculations.engine.editions import Edition
from calculations.rulebook.pages import capital, counterparties, investments, liabilities
from calculations.rulebook.pages.summaries import pr032_property_casualty, xr025_health

_LIFE_PARTS = (investments, counterparties, liabilities, capital)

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
    note="2025 carried forward, with the CLO column on LR002. "
    "The NAIC's full list of changes for 2026 was not found.",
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
