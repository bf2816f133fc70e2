"""An edition as plain data, for other programs."""

from typing import Any

from calculations.engine.cells import Cell
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition
from calculations.engine.expressions import factor_names
from calculations.engine.pages import Line, Page
from calculations.engine.text import formula_text, line_source_text
from calculations.engine.values import Choice
from calculations.rulebook.catalog import proposals_for


def describe_edition(edition: Edition) -> dict[str, Any]:
    return {
        "name": edition.name,
        "title": edition.title,
        "year": edition.year,
        "caution": edition.label,
        "note": edition.note,
        "available_proposals": [
            {"name": p.name, "title": p.title, "standing": p.standing, "description": p.description}
            for p in proposals_for(edition)
        ],
    }


def describe_rulebook(rulebook: Rulebook) -> dict[str, Any]:
    return {
        **describe_edition(rulebook.edition),
        "proposals": rulebook.proposal_names,
        "fingerprint": rulebook.fingerprint,
        "pages": [_page(rulebook, page) for page in rulebook.pages.values()],
        "factors": [factor.as_dict() for factor in rulebook.factors.values()],
    }


def _page(rulebook: Rulebook, page: Page) -> dict[str, Any]:
    checks = {check.code: check.severity.value for check in page.checks}
    return {
        "code": page.code,
        "title": page.title,
        "group": str(page.group),
        "line_numbers_recalled": page.numbers_recalled,
        "columns": [{"label": c.label, "heading": c.heading} for c in page.columns.values()],
        "row": _line(rulebook, page.rows, page.row_numbers[0]) if page.rows else None,
        "lines": [_line(rulebook, line) for line in page.lines],
        "checks": [{"code": code, "severity": severity} for code, severity in checks.items()],
    }


def _line(rulebook: Rulebook, line: Line, row: int | None = None) -> dict[str, Any]:
    cells = [line.cells[name] for name in line.page.columns if name in line.cells]
    return {
        "number": line.number,
        "caption": line.caption,
        "source": line_source_text(rulebook, line),
        "cells": [_cell(rulebook, cell, row) for cell in cells],
    }


def _cell(rulebook: Rulebook, cell: Cell, row: int | None) -> dict[str, Any]:
    optional = {
        "formula": formula_text(rulebook, cell),
        "factors": [] if cell.formula is None else factor_names(cell.formula),
        "citation": str(cell.spec.citation or ""),
        "choices": dict(cell.type.labels) if isinstance(cell.type, Choice) else {},
        "note": cell.spec.note,
        "supplied": cell.spec.supplied,
    }
    return {
        "address": cell.address(row),
        "name": cell.key,
        "column": cell.column.label,
        "kind": cell.kind.value,
        "type": cell.type.name,
        **{name: value for name, value in optional.items() if value},
    }
