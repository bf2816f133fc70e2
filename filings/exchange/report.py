"""One revision of a filing with its figures: all that a workbook or a PDF is drawn from."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from calculations import Filing
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.display import column_notes, doubtful_factor
from calculations.engine.entries import value_as_json
from calculations.engine.expressions import references
from calculations.engine.factors import Evidence
from calculations.engine.pages import Line, Page
from calculations.engine.text import line_source_text
from calculations.engine.values import JsonValue

TITLE = "Risk-Based Capital Report"
CONFIDENTIAL = "Confidential when Completed"
NOT_A_FILING = "This is a copy of the report. It is not an NAIC electronic filing."
# A saved workbook's cover is read by these labels.
COMPANY, EDITION, PROPOSALS = "NAIC company code", "Edition", "Proposals"
FINGERPRINT, REVISION, NO_PROPOSALS = "Rulebook fingerprint", "Revision", "None"
OVERRIDDEN = "overridden"
LEGEND = {
    "manual": "Entered by hand, from company records",
    "statement": "From the annual statement",
    "calculated": "Calculated",
    OVERRIDDEN: "Overridden",
}
EVIDENCE_WORDS = {
    Evidence.NAIC: "NAIC document",
    Evidence.SECONDARY: "Second-hand",
    Evidence.UNCONFIRMED: "Unconfirmed",
}
EVIDENCE_MARKS = {Evidence.SECONDARY: "s", Evidence.UNCONFIRMED: "u"}
MARKS_LEGEND = "s: second-hand factor.  u: unconfirmed factor."
_NAME_CELL = "LR001.name.entry"
_CODE_CELL = "LR001.company_code.entry"
HEADLINES = {
    "total_adjusted_capital": "Total Adjusted Capital",
    "authorized_control_level": "Authorized Control Level",
    "company_action_level": "Company Action Level",
    "action_level": "Level of action",
    "trend_test": "Trend test",
}


@dataclass(frozen=True)
class Stamp:
    """Whose report it is, and how far it has come."""

    company_name: str
    company_code: str
    fingerprint: str
    revision: int | None = None
    version: int = 1
    status: str = "Draft"
    is_draft: bool = True
    signature: str = ""
    receipt: str = ""


class OverrideRow(NamedTuple):
    location: Location
    caption: str
    calculated: str
    value: str
    reason: str


@dataclass(frozen=True, eq=False)
class Report:
    filing: Filing
    stamp: Stamp
    cells: Mapping[str, JsonValue]
    summary: Mapping[str, Any]
    findings: Sequence[Mapping[str, str]]
    displaced: Mapping[str, JsonValue]  # what each overridden cell's formula gave
    not_applicable: Set[str] = frozenset()
    explanations: Mapping[str, str] = field(default_factory=dict)  # of warnings, by code

    @classmethod
    def calculated(cls, filing: Filing) -> "Report":
        """A draft, named as its own company page names it."""
        result, rulebook = filing.calculate(), filing.rulebook
        name, code = (
            str(result.at(Location(rulebook.cells[key])) or "") if key in rulebook.cells else ""
            for key in (_NAME_CELL, _CODE_CELL)
        )
        return cls(
            filing,
            Stamp(name, filing.company or code, rulebook.fingerprint),
            result.cells,
            result.summary,
            [finding.as_dict() for finding in result.findings],
            {at.address: value_as_json(at, value) for at, value in result.displaced.items()},
        )

    @property
    def rulebook(self) -> Rulebook:
        return self.filing.rulebook

    @property
    def edition_words(self) -> str:
        proposals = ", ".join(self.rulebook.proposal_names)
        return f"{self.rulebook.edition}{f', with {proposals}' if proposals else ''}"

    @property
    def facts(self) -> dict[str, str]:
        """The stamp as a cover prints it."""
        stamp = self.stamp
        facts = {
            COMPANY: stamp.company_code,
            EDITION: self.rulebook.edition.name,
            PROPOSALS: ", ".join(self.rulebook.proposal_names) or NO_PROPOSALS,
            "Status when exported": stamp.status,
            "Version": "" if stamp.version == 1 else str(stamp.version),
            REVISION: "" if stamp.revision is None else str(stamp.revision),
            "Signed": stamp.signature,
            "Receipt": stamp.receipt,
            FINGERPRINT: stamp.fingerprint,
        }
        return {label: fact for label, fact in facts.items() if fact}

    @property
    def cautions(self) -> list[str]:
        edition = self.rulebook.edition
        labelled = [f"{edition.label}. {edition.note}"] if edition.label else []
        return labelled + [
            f"Proposal {proposal.name}, {proposal.title}. {proposal.standing}"
            for proposal in self.rulebook.proposals
        ]

    @property
    def headlines(self) -> dict[str, tuple[str, Cell]]:
        """The summary's figures that stand on the blank: caption and cell, by name."""
        formulas = self.rulebook.summary
        return {
            name: (caption, self.rulebook.cells[references(formulas[name])[0]])
            for name, caption in HEADLINES.items()
            if name in formulas
        }

    def rows(self, page: Page) -> list[int]:
        return sorted(self._rows.get(page.code, ()))

    @cached_property
    def _rows(self) -> Mapping[str, set[int]]:
        rows = defaultdict(set)
        for cell, row in (*self.filing.values, *self.filing.overrides):
            if row is not None:
                rows[cell.line.page.code].add(row)
        return rows

    def kind(self, location: Location) -> str:
        """A key of LEGEND. A cell that the filer cannot enter looks calculated."""
        if location in self.filing.overrides:
            return OVERRIDDEN
        return "calculated" if location.cell.spec.supplied else location.cell.kind.value

    def evidence_mark(self, cell: Cell) -> str:
        factor = doubtful_factor(self.rulebook, cell)
        return EVIDENCE_MARKS[factor.evidence] if factor else ""

    def sources(self, page: Page) -> dict[Line, list[str]]:
        """Each line's source, and the notes that are its own."""
        at_foot, sources = column_notes(page), {}
        for line in page.lines:
            notes = [(cell.column_name, cell.spec.note) for cell in line.cells.values()]
            own = [note for column, note in notes if (column, note) not in at_foot]
            parts = dict.fromkeys((line_source_text(self.rulebook, line), *own))
            sources[line] = list(filter(None, parts))
        return sources

    def footnotes(self, page: Page) -> list[str]:
        recalled = "This page's line numbers are recalled, and may differ from the NAIC's."
        notes = [f"{page.columns[name].heading}: {note}" for name, note in column_notes(page)]
        return [*page.footnotes, *notes, *([recalled] if page.numbers_recalled else [])]

    @property
    def overrides(self) -> list[OverrideRow]:
        return [
            OverrideRow(
                at,
                at.cell.line.plain_caption or at.cell.column.plain_heading,
                at.cell.type.show(self.displaced.get(at.address)),
                at.cell.type.show(value_as_json(at, self.filing.overrides[at].value)),
                self.filing.overrides[at].reason,
            )
            for at in in_printed_order(self.rulebook, self.filing.overrides.keys())
        ]


def in_printed_order(rulebook: Rulebook, locations: Set[Location]) -> list[Location]:
    places = {
        cell: (page_place, not cell.in_rows, cell_place)
        for page_place, page in enumerate(rulebook.pages.values())
        for cell_place, cell in enumerate(page.cells())
    }
    return sorted(locations, key=lambda at: (places[at.cell][:2], at.row or 0, places[at.cell]))
