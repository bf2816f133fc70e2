"""What this process last worked out for each draft, so that the next save costs only its change.

Nothing here has to be told of a change: the document is read each time, and compared.
"""

import random
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from calculations.blocks import restated, stored_page, stored_text
from calculations.engine.filing import Filing
from calculations.engine.incremental import Updated
from calculations.engine.result import Result

# Of stored text. A full filing has some 150,000 characters, and takes five times that in memory.
MOST_CHARACTERS = 40_000_000
IDLE_SECONDS = 600


@dataclass(frozen=True)
class Worked:
    values: Mapping[str, Any]  # as in the document
    filing: Filing
    result: Result
    pages: Mapping[str, str]  # each one's `stored_page`
    characters: int
    at: float = field(default_factory=time.monotonic)

    @property
    def text(self) -> str:
        return stored_text(self.pages.values())

    def news_in(self, document: Mapping[str, Any]) -> dict[str, Any]:
        """The document without the values that have been validated already."""
        known = self.values
        values = {
            address: value
            for address, value in document["values"].items()
            if (held := known.get(address)) != value or type(held) is not type(value)
        }
        return {**document, "values": values}

    def followed_by(self, values: Mapping[str, Any], news: Filing) -> "Worked":
        """`news` is `news_in` a document that has these values, loaded with the same rulebook."""
        standing = dict(self.filing.values)
        for address, held in self.values.items():
            if (value := values.get(address)) != held or type(value) is not type(held):
                standing.pop(news.rulebook.locate(address), None)
        filing = replace(news, values=standing | dict(news.values))
        result = filing.calculate((self.filing, self.result))
        if not isinstance(result, Updated):
            return worked(values, filing, result)
        changed = {
            code: restated(self.pages[code], self.result, result, cells)
            for code, cells in result.changed_pages.items()
        }
        return worked(values, filing, result, {**self.pages, **changed})


def worked(
    values: Mapping[str, Any],
    filing: Filing,
    result: Result,
    pages: Mapping[str, str] | None = None,
) -> Worked:
    pages = pages or {code: stored_page(result, code) for code in result.rulebook.pages}
    return Worked(values, filing, result, pages, sum(map(len, pages.values())))


_kept: dict[int, Worked] = {}
_lock = threading.Lock()


def get(calculation_id: int) -> Worked | None:
    return _kept.get(calculation_id)


def keep(calculation_id: int, latest: Worked) -> None:
    with _lock:
        _kept[calculation_id] = latest
        for idle in [key for key, one in _kept.items() if latest.at - one.at > IDLE_SECONDS]:
            del _kept[idle]
        excess = sum(one.characters for one in _kept.values()) - MOST_CHARACTERS
        while excess > 0:
            # Filers take turns, so dropping the oldest would always drop the next one needed.
            excess -= _kept.pop(random.choice(list(_kept))).characters
