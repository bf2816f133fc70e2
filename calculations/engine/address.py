"""`PAGE:LINE:COLUMN`, and the looser spellings that input may use."""

import re
from typing import NamedTuple

from calculations.engine.errors import quoted

_LEADING_ZEROS = re.compile(r"^0+(?=\d)")
_ZEROS_IN_PAGE_CODE = re.compile(r"(?<!\d)0+(?=\d)")


class Address(NamedTuple):
    page: str
    line: str
    column: str

    def __str__(self) -> str:
        return f"{self.page}:{self.line}:{self.column}"

    @classmethod
    def parse(cls, text: object) -> "Address":
        parts = text.split(":") if isinstance(text, str) else []
        if len(parts) != 3 or not all(part.strip() for part in parts):
            raise ValueError(
                f"{quoted(text)} is not a cell address. Write PAGE:LINE:COLUMN, as in LR002:2.1:1."
            )
        return cls(*parts)


def page_spelling(code: str) -> str:
    """The form in which two spellings of one page code are equal."""
    return _ZEROS_IN_PAGE_CODE.sub("", code.strip().upper())


def label_spelling(label: str) -> str:
    """The form in which two spellings of one line or column are equal."""
    label = label.strip().lower()
    if label.startswith("(") and label.endswith(")"):
        label = label[1:-1].strip()
    return _LEADING_ZEROS.sub("", label)


def row_label(row: int) -> str:
    return f"{row:07d}"
