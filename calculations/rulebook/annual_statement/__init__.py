"""The parts of the annual statement that RBC draws on, by their 2025 numbers."""

from calculations.rulebook.annual_statement.schedules import (
    SCHEDULES,
    Form,
    Schedule,
    StatementLine,
    describe,
)

__all__ = ["SCHEDULES", "Form", "Schedule", "StatementLine", "describe"]
