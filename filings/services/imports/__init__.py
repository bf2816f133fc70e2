"""Previews, applies and undoes imports."""

from filings.services.imports.background import give_up_if_stalled, run, sweep
from filings.services.imports.requests import (
    Wanted,
    answer,
    apply,
    import_now,
    remap,
    require_editor,
    start,
    start_filing_from,
)
from filings.services.imports.undoing import later_edits, undo

__all__ = [
    "Wanted",
    "answer",
    "apply",
    "give_up_if_stalled",
    "import_now",
    "later_edits",
    "remap",
    "require_editor",
    "run",
    "start",
    "start_filing_from",
    "sweep",
    "undo",
]
