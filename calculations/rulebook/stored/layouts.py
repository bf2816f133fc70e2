"""The rules that drafts' workbooks were exported under before lines were added."""

import gzip
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from calculations.engine.compiled import Rulebook
from calculations.engine.errors import InputError
from calculations.rulebook.stored.reading import StoredEdition
from calculations.rulebook.stored.release_1 import release_1

# The second layout is the last without the modco worksheet. Release 1's is the first.
LAYOUT_2 = Path(__file__).with_name("layout-2")


@cache
def layout_2(edition: str) -> StoredEdition:
    path = LAYOUT_2 / f"{edition}.json.gz"
    if not path.is_file():
        raise InputError.at("edition", "The edition came later.", "unknown_edition")
    return StoredEdition(gzip.decompress(path.read_bytes()).decode())


def earlier_layouts(edition: str, proposals: Sequence[str]) -> Iterator[Rulebook]:
    """The newest first. Each is compiled only when it is reached."""
    for kept in (layout_2, release_1):
        with suppress(InputError):  # the edition or a proposal came later
            yield kept(edition).rulebook(proposals)
