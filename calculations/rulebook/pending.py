"""Gives zero to each line whose page is not built yet; such a line is entered by override."""

from calculations.engine.blank import Blank
from calculations.engine.expressions import Expr, Ref, expr


def bridge_missing_pages(blank: Blank) -> None:
    def bridge(node: Expr) -> Expr:
        missing = isinstance(node, Ref) and node.key.partition(".")[0] not in blank.pages
        return expr(0) if missing else node

    for page in blank.pages.values():
        for cell in page.cells():
            if cell.formula is not None:
                cell.formula = cell.formula.rewrite(bridge)
