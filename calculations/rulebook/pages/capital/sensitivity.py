"""The block of three lines that the sensitivity pages give each test."""

from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, ref
from calculations.engine.pages import Line, Page

UNFILED = "Each test stands alone, and none alters the filed ratio."


def supplied(name: str, who: str) -> Expr:
    return ref(f"LR038.{name}_{who}.value")


def company_and_subsidiaries(
    page: Page, number: int, name: str, caption: str, company: Expr, subsidiaries: Expr
) -> Line:
    """Returns the total line, with its amount and factor, for the caller to finish."""
    page.heading(caption)
    parts = [
        page.line(f"{number}.1", f"{name}_company", "Company", value=company),
        page.line(f"{number}.2", f"{name}_subsidiaries", "Subsidiaries", value=subsidiaries),
    ]
    line = page.total(f"{number}.99", name, f"Total {caption}", parts)
    line.put(factor=factor(f"sensitivity.{name}"))
    return line
