"""The total line that ends a list page."""

from calculations.engine.formulas import sum_rows
from calculations.engine.pages import Line


def total_of_rows(rows: Line, *columns: str) -> Line:
    sums = {column: sum_rows(rows[column]) for column in columns}
    return rows.page.result("9999999", "total", "Total", "Sum of the rows", **sums)
