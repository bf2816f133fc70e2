"""A result's cells as they are stored: in blocks, so that drawing a page parses only its own."""

import json
from collections import defaultdict
from collections.abc import Iterable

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
    pages = (page_blocks(result, code) for code in result.rulebook.pages)
    return {name: text for blocks in pages for name, text in blocks.items()}


def page_blocks(result: Result, code: str) -> dict[str, str]:
    cells = result.page_cells(code)
    if not result.rulebook.pages[code].rows:
        return {code: _encode(cells)}
    blocks: dict[str, dict[str, JsonValue]] = defaultdict(dict)
    for address, value in cells.items():
        blocks[block_of(address)][address] = value
    return {name: _encode(part) for name, part in blocks.items()}


def stored_page(result: Result, code: str) -> str:
    """A page's share of `as_blocks` as it is stored, so that one page can be written anew."""
    return _encode(page_blocks(result, code))[1:-1]


def stored_text(pages: Iterable[str]) -> str:
    """`as_blocks` as JSON text, from each `stored_page` in order."""
    return f"{{{','.join(filter(None, pages))}}}"
