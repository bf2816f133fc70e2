"""How a line is added to CONTROL, and compared. Lines are numbered by position, so append."""

from collections.abc import Sequence

from calculations.engine.blank import Blank
from calculations.engine.cells import Cell, CellSpec, Column
from calculations.engine.expressions import Expr, Operand, Ref
from calculations.engine.formulas import NOTHING, any_of, is_blank, not_negative, when
from calculations.engine.pages import Line, Page

COLUMNS = (
    Column("statement", "1", "Annual Statement"),
    Column("report", "2", "This Report"),
    Column("difference", "3", "Difference"),
    Column("nonadmitted", "4", "Nonadmitted"),
    Column("left_out", "5", "Left Out by Rule"),
)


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


def is_short(line: Line, allowed: Operand) -> Expr:
    shortfall = line["difference"] * -1
    if "left_out" in line.cells:
        shortfall = shortfall - not_negative(line["left_out"])
    return shortfall > allowed


def is_over(line: Line, allowed: Operand) -> Expr:
    """The valuation reserve, which most pages follow, counts nonadmitted assets too."""
    excess: Expr = line["difference"]
    if "nonadmitted" in line.cells:
        excess = excess - not_negative(line["nonadmitted"])
    return excess > allowed


def differs(line: Line, allowed: Operand) -> Expr:
    return is_short(line, allowed) | is_over(line, allowed)


def warn(line: Line, fails: Expr, advice: str = "", at: Cell | None = None) -> None:
    """The finding gives both amounts, and is raised at `at` or else at the line itself."""
    at = at or line.cells["report"]
    at.line.page.warning(
        check_name(line.name),
        Ref(at.key),
        fails,
        f"{line.caption}: this report has {{report}}, but the annual statement has {{statement}}. "
        f"{advice}".rstrip(),
        report=line["report"],
        statement=line["statement"],
    )


def compare(blank: Blank, line: Line, at: Ref, lines: Operand, parts: Sequence[Line] = ()) -> None:
    """Warn at `at` if it differs from the line by more than $1 for each of the `lines` summed."""
    set_beside(line, at, parts)
    warn(line, differs(line, lines), at=blank.cell(at.key))


def ask_for(line: Line, report: Expr, unanswered: Expr, advice: str) -> None:
    """For a figure that only shows that there is such business: warn while the page is silent."""
    line.put(report=report)
    line.page.warning(
        f"{line.name.replace('_', '-')}-not-entered",
        line["report"],
        (line["statement"] > 0) & unanswered,
        f"{line.caption}: the annual statement has {{statement}}. {advice}",
        statement=line["statement"],
    )


def has_finding(blank: Blank, *lines: Line) -> Expr:
    """Whether any of these lines already warns that it differs."""
    names = {check_name(line.name) for line in lines}
    return any_of(
        check.fails
        for page in blank.pages.values()
        for check in page.checks
        if check.code.removeprefix(f"{page.code}-") in names
    )


def check_name(line_name: str) -> str:
    return f"{line_name.replace('_', '-')}-differs"
