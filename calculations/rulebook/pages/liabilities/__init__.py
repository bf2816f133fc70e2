"""Insurance, interest rate, market, health credit and business risk."""

from calculations.engine.editions import Step

DEFINE: tuple[Step, ...] = ()
AS_OF_2021: tuple[Step, ...] = ()
AS_OF_2026: tuple[Step, ...] = ()
