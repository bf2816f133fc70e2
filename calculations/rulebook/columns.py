"""Columns and factors that many pages share."""

from calculations.engine.cells import Column
from calculations.engine.formulas import factor
from calculations.engine.values import FACTOR, ValueType

TAX_RATE = factor("general.tax_rate")
AFTER_TAX = 1 - TAX_RATE


def carrying_value(label: str) -> Column:
    return Column("value", label, "Book / Adjusted Carrying Value")


def factor_column(label: str = "factor", type: ValueType = FACTOR) -> Column:
    return Column("factor", label, "Factor", type, times=True)


def requirement(label: str) -> Column:
    return Column("rbc", label, "RBC Requirement")
