"""How a line is added to CONTROL, and compared. Lines are numbered by position, so append."""

from collections.abc import Sequence

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec
from calculations.engine.expressions import Expr, Operand, Ref
from calculations.engine.formulas import NOTHING, absolute, any_of, is_blank, when
from calculations.engine.pages import Line, Page


def next_number(page: Page) -> str:
    return str(len(page.lines) + 1)


def figure(page: Page, name: str, caption: str, content: CellSpec | Expr) -> Line:
    return page.line(next_number(page), name, caption, statement=content)


def is_given(lines: Sequence[Line]) -> Expr:
    entered = [line for line in lines if line.cells["statement"].is_entered]
    return any_of(~is_blank(line["statement"]) for line in entered)


def set_beside(line: Line, report: Expr, parts: Sequence[Line] = ()) -> None:
    """Show the report's amount, and the difference once the line or any of `parts` is entered."""
    if "report" not in line.cells:
        line.put(report=report)
    difference = line["report"] - line["statement"]
    line.put(difference=when(is_given(parts or [line]), difference, NOTHING))


def compare(blank: Blank, line: Line, at: Ref, lines: Operand, parts: Sequence[Line] = ()) -> None:
    """Warn at `at` if it differs from the line by more than $1 for each of the `lines` summed."""
    set_beside(line, at, parts)
    blank.cell(at.key).line.page.warning(
        check_name(line.name),
        at,
        absolute(line["difference"]) > lines,
        f"{line.caption}: this report has {{report}}, but the annual statement has {{statement}}.",
        report=line["report"],
        statement=line["statement"],
    )


def check_name(line_name: str) -> str:
    return f"{line_name.replace('_', '-')}-differs"
