"""A filing as JSON, as CSV or as our own workbook."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from dataclasses import replace as with_changes
from typing import TYPE_CHECKING, Any

from calculations import Fault, Filing, InputError, get_rulebook, load
from calculations.document import parse_json
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import override_as_json, read_entries, value_as_json
from calculations.engine.errors import quoted, shortened
from calculations.engine.values import COMPANY_CODE, TEXT, JsonValue, Value, ValueType
from calculations.rulebook.catalog import get_edition
from filings.exchange import limits
from filings.exchange.archives import looks_like_workbook
from filings.exchange.importing.plan import Filer, Plan, Planner, Upload, as_held, counted
from filings.exchange.tables import decode, find_encoding

# Tables and workbooks are imported where they are read, so that JSON does not wait for them.
if TYPE_CHECKING:
    from filings.exchange.tables import Row, Table

_HEADINGS = {
    "page": ["page code"],
    "line": ["line number", "line no"],
    "column": ["col", "column number"],
    "value": ["amount"],
    "reason": ["override reason"],
}
_ABOUT = "FILING"
_PAGE_CODE = re.compile(r"[\w-]+")
_COMPANY_CELL = "LR001.company_code.entry"


@dataclass
class Target:
    """What a file is read for. The file may say the same, or leave it unsaid."""

    edition: str | None = None
    proposals: Sequence[str] = ()
    company: str | None = None

    def rulebook(self, document: Mapping[str, Any]) -> Rulebook:
        """With the file's own proposals and the target's. Refuses another edition or company."""
        edition = get_edition(document.get("edition") or self.edition).name
        faults = self.other_company(document.get("company"))
        if self.edition and edition != (wanted := get_edition(self.edition).name):
            message = f"The file is for {edition}, and this filing is {wanted}."
            faults.insert(0, Fault("edition", message, "wrong_edition"))
        if faults:
            raise InputError(faults)
        own = get_rulebook(edition, document.get("proposals")).proposal_names
        return get_rulebook(edition, [*own, *self.proposals])

    def other_company(self, given: object) -> list[Fault]:
        try:
            code = COMPANY_CODE.parse(given)
        except ValueError as error:
            return [Fault("company", str(error))]
        if not code or not self.company or code == self.company:
            return []
        message = f"The file is for company {shortened(code)}, and this filing for {self.company}."
        return [Fault("company", message, "wrong_company")]


@dataclass
class FilingFile:
    document: dict[str, Any]
    notes: list[str] = field(default_factory=list)
    is_whole: bool = False  # it has a place for every cell, so what it lacks is blank
    revision: int | None = None


def read_filing_file(upload: Upload, target: Target) -> FilingFile:
    """The document has its edition and proposals settled. `calculations.load` checks the rest."""
    limits.check_size(len(upload.data))
    if looks_like_workbook(upload.data, upload.name):
        from filings.exchange.workbook import is_our_workbook, read_workbook

        if not is_our_workbook(upload.data):
            return _from_rows(upload, target)
        content = read_workbook(upload.data, upload.signed_rules, upload.progress)
        found = FilingFile(dict(content.document), list(content.notes), True, content.revision)
    elif _is_json(upload):
        text, notes = decode(upload.data)
        document = parse_json(text)
        if not isinstance(document, dict):
            raise limits.refusal('A filing is an object with an "edition" and its "values".')
        found = FilingFile(document, notes)
    else:
        return _from_rows(upload, target)
    if upload.unit not in ("", "dollars"):
        message = f"The unit given is {upload.unit}, but a filing's JSON or workbook is in dollars."
        raise limits.refusal(message, "wrong_unit")
    _settle(found.document, target)
    return found


def _is_json(upload: Upload) -> bool:
    start = upload.data[:400].decode(find_encoding(upload.data)[0], "ignore")
    return start.lstrip().startswith("{") or upload.name.lower().endswith(".json")


def _settle(document: dict[str, Any], target: Target) -> Rulebook:
    rulebook = target.rulebook(document)
    document.update(edition=rulebook.edition.name, proposals=rulebook.proposal_names)
    return rulebook


def _from_rows(upload: Upload, target: Target) -> FilingFile:
    upload = with_changes(
        upload,
        company=upload.company or Filer(target.company or ""),
        year=upload.year or (get_edition(target.edition).year if target.edition else None),
    )
    document = _about_filing(_table(upload))
    is_described = any(document.values())
    rulebook = _settle(document, target)
    document.update(values={}, overrides={})
    table = _table(with_changes(upload, year=upload.year or rulebook.edition.year))
    first_rows: dict[Location, int] = {}
    for row in table.rows(_names_a_cell):
        if row.peek("page").upper() != _ABOUT and (location := _locate(row, rulebook)):
            if first_rows.setdefault(location, row.number) == row.number:
                _read_entry(row, location, document)
            else:
                cause = f"This cell is also given in row {first_rows[location]}."
                _refuse(row, None, location.address, cause, "repeated")
    table.raise_faults()
    if not first_rows and not is_described:
        raise limits.refusal("The file has headings, and no rows under them.", "empty")
    return FilingFile(document, table.notes)


def _table(upload: Upload) -> "Table":
    from filings.exchange.tables import MissingColumns

    try:
        # An exported text must come back as it was, even if it looks like rows.
        return upload.table(_HEADINGS, "page", "line", "column", "value", parts_rows=False)
    except MissingColumns as error:
        if not looks_like_workbook(upload.data):
            raise
        message = f"{error.faults[0].message} A workbook exported from here must stay an .xlsx."
        raise error.saying(Fault(limits.FILE, message, "missing_column")) from None


def _names_a_cell(row: "Row") -> bool:
    page = row.peek("page")
    return bool(_PAGE_CODE.fullmatch(page) and page.strip("-_") and row.peek("line"))


def _about_filing(table: "Table") -> dict[str, Any]:
    document: dict[str, Any] = {"proposals": []}
    for row in table.rows(_names_a_cell):
        if row.peek("page").upper() != _ABOUT:
            continue
        what = row.text("line").lower()
        value = row.value("value", COMPANY_CODE) if what == "company" else row.text("value")
        if what == "proposal":
            document["proposals"] += [value] if value else []
        elif what not in ("edition", "company"):
            row.fault("line", f"{quoted(what)} is not one of: edition, company, proposal.")
        elif document.setdefault(what, value) != value:
            row.fault("value", f"The {what} is given twice.", "repeated")
        if row.failed:
            table.raise_faults()
    return document


def _refuse(
    row: "Row", column: str | None, address: str, cause: str, code: str = "invalid"
) -> None:
    """A fault is filed under its cell's address, as in JSON, and says where in the file it is."""
    row.failed = True
    row.table.fault(address, f"In {row.place(column)}: {cause}", code)


def _locate(row: "Row", rulebook: Rulebook) -> Location | None:
    address = f"{row.text('page')}:{row.label('line')}:{row.label('column')}"
    try:
        return None if row.failed else rulebook.locate(address)
    except ValueError as error:
        _refuse(row, None, shortened(address), str(error), "unknown_address")
        return None


def _read_entry(row: "Row", location: Location, document: dict[str, Any]) -> None:
    address = location.address

    def read(column: str, type: ValueType) -> Value | None:
        try:
            return row.parse(column, type)
        except InputError:
            raise
        except ValueError as error:
            _refuse(row, column, address, str(error))
            return None

    value: JsonValue = value_as_json(location, read("value", location.cell.type))
    reason = read("reason", TEXT)
    if row.failed:
        return
    if location.cell.is_entered and reason:
        cause = (
            "This cell is entered, so it takes no reason. "
            "If an amount holds commas, put quotation marks around it."
        )
        _refuse(row, "reason", address, cause)
    elif location.cell.is_entered:
        document["values"][address] = value
    elif value is None and not reason:
        document["overrides"][address] = None
    elif value is None:
        _refuse(row, "value", address, "An override needs a value.")
    elif not reason:
        _refuse(row, "reason", address, "This cell is calculated. To override it, give a reason.")
    else:
        document["overrides"][address] = {"value": value, "reason": reason}


def read_filing(upload: Upload, target: Target, replace: bool | None) -> Planner:
    """Unless `replace` says otherwise, a workbook replaces the filing and other files merge."""
    found = read_filing_file(upload, target)
    document = found.document
    theirs = load({**document, "values": None, "overrides": None}).rulebook
    rulebook = get_rulebook(target.edition, target.proposals)
    entries = read_entries(rulebook, document.get("values"), document.get("overrides"))
    code_cell = rulebook.cells.get(_COMPANY_CELL)
    if code_cell and (faults := target.other_company(entries.values.get(Location(code_cell)))):
        raise InputError(faults)
    if extra := [name for name in theirs.proposal_names if name not in rulebook.proposal_names]:
        found.notes.append(
            f"The file uses {', '.join(extra)}. This filing keeps its own proposals."
        )

    def plan_for(current: Filing) -> Plan:
        plan = Plan(notes=list(found.notes), revision=found.revision)
        plan.summary = f"Read {counted(len(entries.values) + len(entries.overrides), 'cell')}."
        if found.is_whole if replace is None else replace:
            plan.summary += " They replace the whole filing."
            # A workbook shows a blank cell's default, so it cannot tell the two apart.
            plan.values = {
                at.address: None
                for at, value in current.values.items()
                if not at.cell.spec.supplied
                and not (found.is_whole and value == at.cell.spec.default)
            }
            plan.overrides = {at.address: None for at in current.overrides}
        for at, value in entries.values.items():
            if not at.cell.spec.supplied:
                plan.values[at.address] = value_as_json(at, as_held(value, current.values.get(at)))
            elif value is not None and value != current.values.get(at):
                plan.notes.append(_left_out(at, value, current.values.get(at)))
        for at, override in entries.overrides.items():
            held = current.overrides.get(at)
            plan.overrides[at.address] = override_as_json(at, as_held(override, held))
        return plan

    return plan_for


def _left_out(at: Location, given: Value, held: Value | None) -> str:
    theirs, ours = (at.cell.type.show(value_as_json(at, value)) for value in (given, held))
    return (
        f"{at.address} comes from the company's record or its state, and stays "
        f"{ours or 'blank'}. The file's {quoted(theirs)} is left out."
    )
