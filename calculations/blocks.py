"""A result's cells as they are stored: in blocks, so that drawing a page parses only its own."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from calculations.engine.cells import Cell, Location
from calculations.engine.entries import value_as_json
from calculations.engine.result import Result
from calculations.engine.values import JsonValue

# A row's label has seven digits. Rows that share the first five share a block.
_ROW_DIGITS, _SHARED_DIGITS = 7, 5
_encode = json.JSONEncoder(separators=(",", ":")).encode
_decode_at = json.JSONDecoder().raw_decode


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


def restated(text: str, before: Result, now: Result, changed: Sequence[Cell]) -> str:
    """A `stored_page` of the earlier result, as that of one in which only these cells differ."""
    for cell in changed:
        if cell.in_rows:
            return stored_page(now, cell.line.page.code)
        old, new = (_stored_cell(result, cell) for result in (before, now))
        if not (old and new):
            return stored_page(now, cell.line.page.code)
        # No text can imitate it, since the quotes within a text are escaped twice.
        text = text.replace(old, new, 1)
    return text


def _stored_cell(result: Result, cell: Cell) -> str:
    """Its address and value within a `stored_page`. A blank entry is not there."""
    location = Location(cell)
    value = value_as_json(location, result.at(location))
    if value is None and cell.formula is None:
        return ""
    written = value if type(value) is int else _encode(value)
    return _encode(f"{_encode(location.address)}:{written}")[1:-1]


def stored_text(pages: Iterable[str]) -> str:
    """`as_blocks` as JSON text, from each `stored_page` in order."""
    return f"{{{','.join(filter(None, pages))}}}"


class StoredBlocks(Mapping[str, str]):
    """Reads `as_blocks` from its stored text, and decodes only the blocks that are asked for."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __getitem__(self, name: str) -> str:
        if "_all" in vars(self):
            return self._all[name]
        # Only a block's name stands between quotes that are not escaped.
        key = f'{_encode(name)}:"'
        if (start := self._text.find(key)) < 0:
            raise KeyError(name)
        return str(_decode_at(self._text, start + len(key) - 1)[0])

    @cached_property
    def _all(self) -> dict[str, str]:
        return dict(json.loads(self._text))

    def __iter__(self) -> Iterator[str]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)
