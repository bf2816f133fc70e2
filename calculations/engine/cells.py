"""Every name for a cell. `Cell` is defined beside `Line` and `Page`, which it refers to."""

from calculations.engine.cell_specs import (
    ROW,
    CellSpec,
    Citation,
    Column,
    Kind,
    Place,
    calculated,
    manual,
    statement,
    without_footnote_mark,
)
from calculations.engine.pages import Cell, Location

__all__ = [
    "ROW",
    "Cell",
    "CellSpec",
    "Citation",
    "Column",
    "Kind",
    "Location",
    "Place",
    "calculated",
    "manual",
    "statement",
    "without_footnote_mark",
]
