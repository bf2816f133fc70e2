"""A report as it was read, in its own numbers and words. It is plain data, fit to store."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

Form = Literal["table", "workbook", "pdf"]


@dataclass(frozen=True)
class Figure:
    page: str  # the page's code; its title, if it prints no code
    line: str  # without its parentheses; empty for a line with no number
    column: str  # likewise; `factor` for an unnumbered column of factors
    value: str  # as printed, but without a currency sign, a footnote's mark or `X ... =`
    caption: str = ""
    section: str = ""  # the last heading above its line
    heading: str = ""  # of its column
    place: str = ""  # where to look in the file: `row 12`, `LR002!F14`, `page 3`
    power: int = 0  # of ten, if it proves to be an amount: 3 in a file that is in thousands
    fault: str = ""  # why its value cannot be trusted, whatever its cell


@dataclass(frozen=True)
class Report:
    form: Form
    figures: list[Figure]  # in the file's order
    # Each page that was read as laid out, even if it is empty: its title by `Figure.page`.
    titles: dict[str, str] = field(default_factory=dict)
    # What the file says of itself, if anything.
    edition: str | None = None
    proposals: list[str] = field(default_factory=list)
    year: int | None = None
    company_code: str | None = None
    company_name: str | None = None
    notes: list[str] = field(default_factory=list)  # sentences on what was passed over

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Report":
        return cls(**{**data, "figures": [Figure(**figure) for figure in data["figures"]]})
