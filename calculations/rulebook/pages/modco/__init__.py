"""The modco worksheet. It prices other pages' assets, so it is defined after them."""

from calculations.engine.editions import Step
from calculations.rulebook.pages.modco import lr045_worksheet

DEFINE: tuple[Step, ...] = (lr045_worksheet.define,)
AS_OF_2021: tuple[Step, ...] = (lr045_worksheet.as_of_2021,)
AS_OF_2026: tuple[Step, ...] = (lr045_worksheet.as_of_2026,)
