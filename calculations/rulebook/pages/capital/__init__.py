"""The company's details, and the pages that turn its risks and capital into a level of action."""

from calculations.engine.editions import Step
from calculations.rulebook.pages.capital import (
    lr001_company,
    lr030_tax_effect,
    lr031_control_level,
    lr031_layout_2021,
    lr032_capital_notes,
    lr033_adjusted_capital,
    lr034_level_of_action,
    lr035_trend_test,
    lr038_additional_information,
    lr039_control_level_tests,
    lr040_capital_tests,
    lr041_risk_adjustment_test,
)

DEFINE: tuple[Step, ...] = (
    lr001_company.define,
    lr031_control_level.define,
    lr030_tax_effect.define,
    lr032_capital_notes.define,
    lr033_adjusted_capital.define,
    lr034_level_of_action.define,
    lr035_trend_test.define,
    lr038_additional_information.define,
    lr039_control_level_tests.define,
    lr040_capital_tests.define,
    lr041_risk_adjustment_test.define,
)
AS_OF_2021: tuple[Step, ...] = (
    lr031_layout_2021.amend,
    lr030_tax_effect.as_of_2021,
    lr033_adjusted_capital.as_of_2021,
    lr039_control_level_tests.as_of_2021,
)
AS_OF_2026: tuple[Step, ...] = (lr030_tax_effect.as_of_2026,)
