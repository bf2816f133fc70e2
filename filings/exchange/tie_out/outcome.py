"""What a tie-out finds. It is plain data, fit to store."""

from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any

from calculations.engine.values import dollars


class Kind(StrEnum):
    DIFFERS = "differs"
    BLANK = "blank"  # in the filing, though the statement has an amount
    EXCEEDS = "exceeds"  # cited in part, and more than the whole
    PART = "part"
    UNREAD = "unread"
    TIES = "ties"
    NIL = "nil"  # blank or zero in both


DIFFERENCES = (Kind.DIFFERS, Kind.BLANK)


@dataclass
class Tie:
    """One cell, beside what it cites."""

    address: str
    caption: str
    kind: Kind
    filed: int | str | None  # text, for a cell that holds no amount
    printed: int | None = None  # what the citation comes to; for a part, the whole
    sources: list[str] = field(default_factory=list)  # each figure's place, and its PDF page
    notes: list[str] = field(default_factory=list)
    # What the statement's figure alone would add, with the company's overrides standing.
    effect_on_acl: int | None = None
    effect_on_capital: int | None = None
    is_omitted: bool = False  # a part of a figure of which no citing cell holds anything
    is_missplit: bool = False  # it shares a total with parts that lie outside that total

    @property
    def difference(self) -> int | None:
        """The statement less the filing."""
        return (self.printed or 0) - int(self.filed or 0) if self.kind in DIFFERENCES else None

    @property
    def shown_filed(self) -> str:
        return _shown(self.filed)

    @property
    def shown_printed(self) -> str:
        return "" if self.kind is Kind.UNREAD else _shown(self.printed)


def _shown(value: int | str | None) -> str:
    return "blank" if value is None else dollars(value) if isinstance(value, int) else value


@dataclass
class TieOut:
    statement: str  # whose it is, of which year, and its length
    rules: str
    ties: list[Tie]  # the differences by their effect, the omitted, and the rest in printed order
    as_filed: dict[str, Any]
    restated: dict[str, Any]  # the summary with the statement's figures in place
    left_out: list[str]  # sentences on what `restated` does not reflect
    faults: list[str]  # where the statement does not foot, or could not be read
    own_results: list[str]  # where the TAC or ACL that the statement prints is not the filing's
    remarks: list[str]
    overridden: list[str] = field(default_factory=list)  # addresses

    def of(self, *kinds: Kind) -> list[Tie]:
        return [tie for tie in self.ties if tie.kind in kinds]

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "TieOut":
        ties = [Tie(**{**tie, "kind": Kind(tie["kind"])}) for tie in data["ties"]]
        return cls(**{**data, "ties": ties})
