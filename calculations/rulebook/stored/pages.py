"""A linked page as JSON, and back. A key whose value would be empty or false is left out."""

from dataclasses import asdict
from decimal import Decimal
from typing import Any

from calculations.engine.blank import Blank
from calculations.engine.cells import ROW, Cell, CellSpec, Citation, Column, Kind, Place
from calculations.engine.checks import Check, Severity
from calculations.engine.expressions import Ref
from calculations.engine.factors import Source
from calculations.engine.guides import Guide
from calculations.engine.pages import Line, Page
from calculations.rulebook.stored.formulas import read_formula, write_formula
from calculations.rulebook.stored.types import read_type, write_type

Data = dict[str, Any]


def _filled(**fields: Any) -> Data:
    return {name: value for name, value in fields.items() if value}


def write_page(page: Page, guide: Guide | None) -> Data:
    return _filled(
        code=page.code,
        title=page.title,
        group=str(page.group),
        parent=page.parent,
        numbers_recalled=page.numbers_recalled,
        footnotes=list(page.footnotes),
        columns=[_write_column(column) for column in page.columns.values()],
        row_numbers=page.rows and [page.row_numbers[0], page.row_numbers[-1]],
        lines=[_write_line(line) for line in page.all_lines()],
        checks=[_write_check(check) for check in page.checks],
        guide=guide and _write_guide(guide),
    )


def _write_column(column: Column) -> Data:
    named = {"name": column.name, "label": column.label, "heading": column.heading}
    return named | _filled(type=write_type(column.type), times=column.times)


def _write_line(line: Line) -> Data:
    return {"name": line.name, "number": line.number, "caption": line.caption} | _filled(
        source=line.source,
        heading=line.heading,
        is_total=line.is_total,
        cells=[_write_cell(cell) for cell in line.cells.values()],
        borrowed={name: cell.key for name, cell in line.borrowed.items()},
    )


def _write_cell(cell: Cell) -> Data:
    spec = cell.spec
    return _filled(
        column=cell.column_name,
        kind=cell.kind.value,
        type=cell.type is not cell.column.type and write_type(cell.type),
        formula=cell.formula is not None and write_formula(cell.formula),
        citation=spec.citation and _write_citation(spec.citation),
        note=spec.note,
        descriptive=spec.descriptive,
        required=spec.required,
        supplied=spec.supplied,
        default=spec.default is not None and str(spec.default),
    )


def _write_citation(citation: Citation) -> Data:
    return _filled(
        **citation.place._asdict(),
        part=citation.part,
        plus=[list(place) for place in citation.plus],
        less=[list(place) for place in citation.less],
        times=citation.times != 1 and citation.times,
        shared_with=list(citation.shared_with),
    )


def _write_check(check: Check) -> Data:
    return _filled(
        code=check.code,
        severity=check.severity.value,
        at=check.at.key,
        fails=write_formula(check.fails),
        message=check.message,
        amounts={name: write_formula(amount) for name, amount in check.amounts.items()},
    )


def _write_guide(guide: Guide) -> Data:
    return {
        "parts": {name: list(paragraphs) for name, paragraphs in guide.parts.items()},
        "sources": [asdict(source) for source in guide.sources],
        "rules": dict(guide.rules),
    }


def read_page(blank: Blank, data: Data) -> None:
    columns = [
        Column(**{**column, "type": read_type(column["type"])}) for column in data["columns"]
    ]
    page = blank.add_page(data["code"], data["title"], data["group"], columns)
    page.parent = data.get("parent", "")
    page.numbers_recalled = data.get("numbers_recalled", False)
    page.footnotes = list(data.get("footnotes", ()))
    page.checks = [_read_check(check) for check in data.get("checks", ())]
    for stored in data["lines"]:
        line = _read_line(page, stored)
        if line.name == ROW:
            first, last = data["row_numbers"]
            page.rows, page.row_numbers = line, range(first, last + 1)
        else:
            page.lines.append(line)
    for stored in data["lines"]:
        for name, key in stored.get("borrowed", {}).items():
            page[stored["name"]].borrowed[name] = blank.cell(key)


def _read_line(page: Page, data: Data) -> Line:
    line = Line(page, data["number"], data["name"], data["caption"])
    line.source = data.get("source", "")
    line.heading = data.get("heading", "")
    line.is_total = data.get("is_total", False)
    for cell in data.get("cells", ()):
        line.cells[cell["column"]] = Cell(line, page.columns[cell["column"]], _read_spec(cell))
    return line


def _read_spec(data: Data) -> CellSpec:
    return CellSpec(
        Kind(data["kind"]),
        read_type(data["type"]) if "type" in data else None,
        read_formula(data["formula"]) if "formula" in data else None,
        _read_citation(data["citation"]) if "citation" in data else None,
        note=data.get("note", ""),
        descriptive=data.get("descriptive", False),
        required=data.get("required", False),
        supplied=data.get("supplied", False),
        default=Decimal(data["default"]) if "default" in data else None,
    )


def _read_citation(data: Data) -> Citation:
    terms = {sign: tuple(Place(*p) for p in data.get(sign, ())) for sign in ("plus", "less")}
    return Citation(**{**data, **terms, "shared_with": tuple(data.get("shared_with", ()))})


def _read_check(data: Data) -> Check:
    amounts = {name: read_formula(amount) for name, amount in data.get("amounts", {}).items()}
    severity, fails = Severity(data["severity"]), read_formula(data["fails"])
    return Check(data["code"], severity, Ref(data["at"]), fails, data["message"], amounts)


def read_guide(data: Data) -> Guide:
    parts = {name: tuple(paragraphs) for name, paragraphs in data["parts"].items()}
    return Guide(parts, tuple(Source(**source) for source in data["sources"]), data["rules"])
