"""Whole-dollar sums and shares."""

from collections.abc import Mapping, Sequence

from calculations.rulebook.annual_statement import Schedule


def split(total: int, weights: Sequence[int]) -> list[int]:
    """Shares that add up to the total exactly."""
    whole = sum(weights)
    shares = [total * weight // whole for weight in weights[1:]]
    return [total - sum(shares), *shares]


def footed_down(schedule: Schedule, amounts: Mapping[str, int]) -> dict[str, int]:
    """A column's amounts by line, with its totals worked out."""
    column = dict(amounts)
    for number, line in schedule.lines.items():
        if line.sum:
            column[number] = sum(sign * column.get(n, 0) for sign, n in schedule.addends(line))
    return column


def footed_across(schedule: Schedule, amounts: Mapping[str, int]) -> dict[str, int]:
    """A line's amounts by column, with its totals worked out."""
    row, order = dict(amounts), list(schedule.columns)
    for total, terms in schedule.across.items():
        row[total] = sum(
            term.sign * row.get(column, 0)
            for term in terms
            for column in order[order.index(term.first) : order.index(term.last) + 1]
        )
    return row
