"""The twenty NAIC designation categories, and the lines that list them."""

import re
from collections.abc import Callable, Iterator

from calculations.engine.cells import CellSpec
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor
from calculations.engine.pages import Line, Page
from calculations.engine.values import choice

EXEMPT = "exempt"
CLASSES: dict[int, tuple[str, ...]] = {
    1: tuple(f"1.{modifier}" for modifier in "ABCDEFG"),
    **{number: tuple(f"{number}.{modifier}" for modifier in "ABC") for number in range(2, 6)},
    6: ("6",),
}
CATEGORIES = tuple(category for categories in CLASSES.values() for category in categories)

_SVO_SYMBOLS = r"(?:[\s*]*(?:PLGI|FE|FM|FMR|PL|YE|GI|IF|RT|RTS|AM|ND|Z|S|F))*[\s*]*"
_WITH_MODIFIER = re.compile(rf"([1-5])\s*[.\-]?\s*(?!F[EM]$|GI$|AM$)([A-G]){_SVO_SYMBOLS}")
_CLASS_SIX = re.compile(rf"6(?:\.0)?\s*\.?\s*(?:NONE)?{_SVO_SYMBOLS}")


def tidy_designation(text: str) -> str:
    """`1.A FE`, `1a` and `6*` become `1.A`, `1.A` and `6`. Other text is left as it is."""
    spelling = text.strip().upper()
    if len(spelling) > 20:
        return text
    if found := _WITH_MODIFIER.fullmatch(spelling):
        return f"{found[1]}.{found[2]}"
    return "6" if _CLASS_SIX.fullmatch(spelling) else text


DESIGNATION = choice({EXEMPT: "Exempt", **{name: name for name in CATEGORIES}}, tidy_designation)


def bond_factor(category: str) -> Expr:
    """The one table that serves LR002, LR010, LR014 and LR018."""
    return factor(f"bonds.{category}")


def category_line(prefix: str, category: str) -> str:
    """The lasting name of a category's line: `long_1a`, `long_6`, `long_exempt`."""
    return f"{prefix}_{category.replace('.', '').lower()}"


def class_line(prefix: str, number: int) -> str:
    """The lasting name of the line that holds a whole class: `long_1` to `long_6`."""
    return f"{prefix}_{number}"


def designation_lines(
    page: Page, prefix: str, first: int, amount: Callable[[str], CellSpec]
) -> list[Line]:
    """Exempt bonds, each category and each class subtotal, numbered from `first`.

    `amount` makes the entered cell for a line number. Returns the lines that a total adds.
    """

    def category(number: str, name: str, caption: str) -> Line:
        line_name = category_line(prefix, name)
        return page.charge(number, line_name, caption, amount(number), bond_factor(name))

    def classes() -> Iterator[Line]:
        for number in range(1, 6):
            lines = [
                category(f"{first + number}.{place}", name, f"NAIC Designation Category {name}")
                for place, name in enumerate(CLASSES[number], start=1)
            ]
            printed = f"{first + number}.{len(lines) + 1}"
            yield page.total(printed, class_line(prefix, number), f"Subtotal NAIC {number}", lines)

    return [
        category(str(first), EXEMPT, "Exempt Obligations"),
        *classes(),
        category(str(first + 6), "6", "NAIC 6"),
    ]
