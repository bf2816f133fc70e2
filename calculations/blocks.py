"""A result's cells as they are stored: in blocks, so that drawing a page parses only its own."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

from calculations.engine.arithmetic import BLANK
from calculations.engine.cells import Cell
from calculations.engine.compiled import Reader, Rulebook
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
    if result.rulebook.pages[code].rows:
        return _encode(page_blocks(result, code))[1:-1]
    memory = result.memory
    texts = [
        usual if (value := memory[part.slot]) is held else part.text(value)
        for part, held, usual in _parts(result.rulebook)[code]
    ]
    return f'{_encode(code)}:"{{{",".join(filter(None, texts))}}}"'


class _Part:
    """One fixed cell within a `stored_page`."""

    __slots__ = ("_if_blank", "_name", "_to_json", "slot")

    def __init__(self, reader: Reader) -> None:
        address, self.slot, self._to_json, is_calculated = reader
        self._name = _escaped(f"{_encode(address)}:")
        self._if_blank = f"{self._name}null" if is_calculated else ""

    def text(self, value: Any) -> str:
        if value is BLANK:
            return self._if_blank
        written = self._to_json(value)
        return f"{self._name}{written if type(written) is int else _escaped(_encode(written))}"


def _escaped(text: str) -> str:
    return _encode(text)[1:-1]


@lru_cache(maxsize=8)
def _parts(rulebook: Rulebook) -> dict[str, list[tuple[_Part, Any, str]]]:
    """By page, each with its value and its text in a blank filing, which most cells keep."""
    blank = rulebook.program.run({}, {})[0]
    pages = {code: map(_Part, readers) for code, readers in rulebook.fixed_readers.items()}
    return {
        code: [(part, blank[part.slot], part.text(blank[part.slot])) for part in parts]
        for code, parts in pages.items()
    }


@lru_cache(maxsize=8)
def _part_at(rulebook: Rulebook) -> dict[int, _Part]:
    return {part.slot: part for parts in _parts(rulebook).values() for part, _, _ in parts}


def restated(text: str, before: Result, now: Result, changed: Sequence[Cell]) -> str:
    """A `stored_page` of the earlier result, as that of one in which only these cells differ."""
    parts = _part_at(now.rulebook)
    for cell in changed:
        if cell.in_rows:
            return stored_page(now, cell.line.page.code)
        old, new = (parts[cell.slot].text(result.memory[cell.slot]) for result in (before, now))
        if not (old and new):  # a blank entry is left out
            return stored_page(now, cell.line.page.code)
        # No text can imitate it, since the quotes within a text are escaped twice.
        text = text.replace(old, new, 1)
    return text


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
