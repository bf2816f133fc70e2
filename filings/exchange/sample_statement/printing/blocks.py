"""What is to be printed, before a layout places it."""

from dataclasses import dataclass, field
from typing import Literal

LINE, CAPTION = "line", "caption"  # the keys of the two columns that hold no cells
TIE = "\N{NO-BREAK SPACE}"

Cell = int | str


@dataclass(frozen=True)
class Column:
    key: str
    heading: str = ""
    number: str = ""
    group: str = ""  # a heading that spans its neighbours
    kind: Literal["amount", "ratio", "text"] = "amount"


@dataclass
class Row:
    number: str = ""
    caption: str = ""
    cells: dict[str, Cell] = field(default_factory=dict)
    # A label is a numbered line with no cells; a subtotal runs across a list's text columns.
    kind: Literal["line", "total", "label", "section", "subtotal"] = "line"
    key: str = ""  # the line's number in 2025
    indent: float = 0  # in ems
    lead: str = ""  # words to the left of an indented number


@dataclass
class Table:
    schedule: str
    columns: list[Column]
    rows: list[Row]
    style: Literal["grid", "note", "questions"] = "grid"
    caption_ems: int = 24  # the least room for captions


@dataclass
class Text:
    words: str
    label: str = ""
    depth: int = 0
    style: Literal["prose", "note title", "heading", "title", "centred", "small"] = "prose"
    schedule: str = ""
    space: int = 0  # points left clear above it


@dataclass
class Sheet:
    """One page of the blank, which may run to several of paper."""

    titles: tuple[str, ...]
    folio: str
    blocks: list[Table | Text]
    subtitle: str = ""
    is_wide: bool = False
    is_notes: bool = False
    has_head: bool = True
    bar_code: str = ""
