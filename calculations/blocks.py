"""A result's cells as they are stored: in blocks, so that drawing a page parses only its own."""

import json
from collections import defaultdict

from calculations.engine.result import Result
from calculations.engine.values import JsonValue

# A row's label has seven digits. Rows that share the first five share a block.
_ROW_DIGITS, _SHARED_DIGITS = 7, 5
_encode = json.JSONEncoder(separators=(",", ":")).encode


def block_of(address: str) -> str:
    """`LR002` for a fixed line, and `LR007-W:00012` for rows 1200 to 1299 of a list."""
    page, _, rest = address.partition(":")
    line = rest.partition(":")[0]
    is_row = len(line) == _ROW_DIGITS and line.isdigit()
    return f"{page}:{line[:_SHARED_DIGITS]}" if is_row else page


def as_blocks(result: Result) -> dict[str, str]:
    """Each block's cells as JSON text."""
    blocks: dict[str, dict[str, JsonValue]] = defaultdict(dict)
    for code, cells in result.cells_by_page.items():
        if result.rulebook.pages[code].rows:
            for address, value in cells.items():
                blocks[block_of(address)][address] = value
        else:
            blocks[code] = cells
    return {name: _encode(cells) for name, cells in blocks.items()}
