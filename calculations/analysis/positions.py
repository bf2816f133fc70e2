"""A company's capital and control level, and the move from one such pair to another."""

from dataclasses import dataclass
from decimal import Decimal

from calculations.analysis.probe import Summary
from calculations.engine.arithmetic import EXACT, capital_ratio, percentage


@dataclass(frozen=True)
class Position:
    total_adjusted_capital: int
    authorized_control_level: int

    @classmethod
    def of(cls, summary: Summary) -> "Position":
        return cls(summary["total_adjusted_capital"], summary["authorized_control_level"])

    def __add__(self, other: "Position") -> "Position":
        return Position(
            self.total_adjusted_capital + other.total_adjusted_capital,
            self.authorized_control_level + other.authorized_control_level,
        )

    def __sub__(self, other: "Position") -> "Position":
        return self + Position(-other.total_adjusted_capital, -other.authorized_control_level)

    @property
    def rbc_ratio(self) -> Decimal | None:
        return capital_ratio(self.total_adjusted_capital, self.authorized_control_level)


@dataclass(frozen=True)
class Shift:
    start: Position
    end: Position

    @property
    def capital_change(self) -> int:
        return self.end.total_adjusted_capital - self.start.total_adjusted_capital

    @property
    def control_change(self) -> int:
        return self.end.authorized_control_level - self.start.authorized_control_level

    @property
    def control_change_percent(self) -> Decimal | None:
        return percentage(self.control_change, abs(self.start.authorized_control_level))

    @property
    def points(self) -> Decimal | None:
        """The change in the ratio as printed, so that shifts add up. None without a ratio."""
        start, end = self.start.rbc_ratio, self.end.rbc_ratio
        return None if start is None or end is None else EXACT.subtract(end, start)
