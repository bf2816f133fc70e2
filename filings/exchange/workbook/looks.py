"""How the workbook's cells look."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from calculations.engine.values import Money, Number, Percent, Text, ValueType
from filings.exchange import colours
from filings.exchange.report import OVERRIDDEN

FONT_SIZE = 10


@dataclass(frozen=True)
class Look:
    size: int = FONT_SIZE
    bold: bool = False
    italic: bool = False
    colour: str = colours.INK
    fill: str = ""
    edge: Literal["", "box", "dashed", "under", "total"] = ""
    edge_colour: str = colours.RULE
    align: Literal["left", "center", "right"] = "left"
    vertical: Literal["top", "center", "bottom"] = "center"
    wrap: bool = False
    number_format: str = "General"

    @property
    def font(self) -> Font:
        return Font("Arial", self.size, b=self.bold, i=self.italic, color=self.colour)

    @property
    def pattern(self) -> PatternFill:
        return PatternFill("solid", fgColor=self.fill) if self.fill else PatternFill()

    @property
    def alignment(self) -> Alignment:
        return Alignment(self.align, self.vertical, wrap_text=self.wrap)

    @property
    def border(self) -> Border:
        side = Side("dashed" if self.edge == "dashed" else "thin", self.edge_colour)
        if self.edge in ("box", "dashed"):
            return Border(side, side, side, side)
        if self.edge == "total":
            return Border(top=side, bottom=Side("double", self.edge_colour))
        return Border(bottom=side) if self.edge else Border()


PLAIN = Look()
BOLD = Look(bold=True)
WRAPPED = Look(wrap=True)
SMALL = Look(size=9, colour=colours.MUTED)
NOTE = replace(SMALL, wrap=True)
LINK = Look(colour=colours.ACCENT)
TITLE = Look(size=13, bold=True, colour=colours.NAVY)
SECTION = Look(bold=True, colour=colours.NAVY, fill=colours.GROUND)
CAUTION = Look(colour=colours.WARNING, fill=colours.WARNING_SOFT, wrap=True)
HEADING = Look(9, True, colour=colours.PAPER, fill=colours.NAVY, vertical="top", wrap=True)
KINDS = {
    "manual": Look(fill=colours.MANUAL, edge="box", edge_colour=colours.MANUAL_EDGE),
    "statement": Look(fill=colours.STATEMENT, edge="under", edge_colour=colours.STATEMENT_EDGE),
    "calculated": PLAIN,
    OVERRIDDEN: Look(
        italic=True,
        colour=colours.OVERRIDE,
        fill=colours.OVERRIDE_SOFT,
        edge="dashed",
        edge_colour=colours.OVERRIDE,
    ),
}


@cache
def figure_look(
    kind: str, type: ValueType, is_total: bool = False, times: bool = False, mark: str = ""
) -> Look:
    look = replace(
        KINDS[kind],
        bold=is_total,
        align="right" if type.numeric else "left" if isinstance(type, Text) else "center",
        wrap=not type.numeric,
        number_format=_number_format(type, kind, times, mark),
    )
    return replace(look, edge="total") if is_total and not look.edge else look


def _number_format(type: ValueType, kind: str, times: bool, mark: str) -> str:
    if isinstance(type, Money):
        return "#,##0_);(#,##0)"
    if isinstance(type, Number):
        digits = "#,##0" + ("." + "0" * type.places if type.places else "")
        if isinstance(type, Percent):
            return f"{digits}%_)"
        before, after = ('"X  "', " =") if times else ("", "")
        after = f" {mark}{after}" if mark else after
        after = f'"{after}"' if after else ""
        return f"{before}{digits}{after}_);{before}({digits}){after}"
    if type.name == "date":
        return "yyyy-mm-dd"
    # As text, a code keeps its leading zeros; but a formula so formatted stops calculating.
    return "@" if isinstance(type, Text) and kind != "calculated" else "General"
