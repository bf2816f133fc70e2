"""Asset risk: the pages that charge what the company holds."""

from calculations.engine.editions import Step
from calculations.rulebook.pages.investments import lr002_bonds

DEFINE: tuple[Step, ...] = (lr002_bonds.define,)
AS_OF_2021: tuple[Step, ...] = ()
AS_OF_2026: tuple[Step, ...] = (lr002_bonds.add_clo_column,)
