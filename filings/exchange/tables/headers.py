"""Finds the row of headings, and which column is which."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, zip_longest

from calculations import Fault, InputError
from calculations.engine.errors import quoted, shortened
from filings.exchange.limits import FILE
from filings.exchange.tables.sheet import NumberedCells, Sheet, is_filled
from filings.exchange.tables.unit_words import without_unit

# For each column's name, the other headings that it goes by, the surest first.
Headings = Mapping[str, Sequence[str]]

_ROWS_SEARCHED = 60
_ASIDE = re.compile(r"\s*[(\[][^()\[\]]*[)\]]\s*$")


def heading_key(heading: object) -> str:
    """The form in which two spellings of one heading are equal."""
    text = unicodedata.normalize("NFKD", str(heading)[:200]).casefold()
    return "".join(filter(str.isalnum, text))


@dataclass
class Header:
    sheet: Sheet
    row: int = 0  # the last row of the headings
    headings: list[str] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    repeated: list[str] = field(default_factory=list)
    titles: list[NumberedCells] = field(default_factory=list)  # the rows above the headings

    def body(self) -> Iterator[NumberedCells]:
        return (row for row in self.sheet.rows() if row[0] > self.row)


class MissingColumns(InputError):
    """`headings` are the file's own, for someone to map; `found` is what was recognised."""

    def __init__(self, header: Header, missing: Sequence[str]) -> None:
        self.headings = [heading for heading in header.headings if heading]
        self.found = {name: header.headings[index] for name, index in header.columns.items()}
        self.missing = list(missing)
        listed = ", ".join(shortened(heading, 30) for heading in self.headings[:30]) or "none"
        wanted = " or ".join(quoted(name.replace("_", " ")) for name in missing)
        message = f"The file has no column for {wanted}. Its headings are: {listed}."
        super().__init__([Fault(FILE, message, "missing_column")])

    def saying(self, fault: Fault) -> "MissingColumns":
        """The same refusal in an importer's own words."""
        self.faults, self.args = (fault,), (str(fault),)
        return self


def find_header(sheet: Sheet, headings: Headings, chosen: Mapping[str, str]) -> Header:
    """The row, or pair of rows, that names the most columns. Failing that, the fullest."""
    spellings = {
        name: [heading_key(spelling) for spelling in _surest_first(name, others)]
        for name, others in headings.items()
    }
    best, best_score = Header(sheet), (0, False, False, 0)
    for header, is_single in _candidates(sheet):
        _match(header, spellings, chosen)
        # One familiar word in a title does not make it the header.
        filled = sum(map(bool, header.headings))
        named = len(header.columns) if filled > 1 or len(headings) == 1 else 0
        # The row above may be what tells two columns of one name apart.
        if named > 1:
            named -= bool(header.repeated)
        score = (named, not header.repeated, is_single, 0 if named else filled)
        if score > best_score:
            best, best_score = header, score
    return best


def _surest_first(name: str, others: Sequence[str]) -> Sequence[str]:
    """A column's own name leads, unless it is given a place among the others."""
    return others if heading_key(name) in map(heading_key, others) else (name, *others)


def _candidates(sheet: Sheet) -> Iterator[tuple[Header, bool]]:
    titles: list[NumberedCells] = []
    above: list[str] = []
    try:
        for number, cells in islice(sheet.rows(), _ROWS_SEARCHED):
            texts = [str(cell).strip() if is_filled(cell) else "" for cell in cells]
            yield Header(sheet, number, texts, titles=list(titles)), True
            if above:
                joined = [
                    " ".join(pair).strip() for pair in zip_longest(above, texts, fillvalue="")
                ]
                yield Header(sheet, number, joined, titles=titles[:-1]), False
            above = texts
            titles.append((number, cells))
    except InputError as error:
        # The wrong delimiter may stumble on quotation marks. The right one stumbles again later.
        if not titles or error.faults[0].code != "unreadable":
            raise


@lru_cache(maxsize=4096)
def _bare_key(heading: str) -> str:
    return heading_key(without_unit(_ASIDE.sub("", heading)))


def _match(header: Header, spellings: Mapping[str, list[str]], chosen: Mapping[str, str]) -> None:
    exact = [heading_key(heading) for heading in header.headings]
    loose = [heading_key(_ASIDE.sub("", heading[:200])) for heading in header.headings]
    bare = [_bare_key(heading[:200]) for heading in header.headings]

    def take(name: str, wanted: Sequence[str], keys: list[str]) -> None:
        for key in filter(None, wanted):
            if name in header.columns:
                return
            taken = header.columns.values()
            if found := [i for i, other in enumerate(keys) if other == key and i not in taken]:
                if key == "naic":  # a designation, where "NAIC #" beside it is a company's code
                    found = [i for i in found if "#" not in header.headings[i]] or found
                header.columns[name] = found[0]
                header.repeated += [header.headings[index] for index in found[1:2]]

    for name in spellings.keys() & chosen.keys():
        take(name, [heading_key(chosen[name])], exact)
    for keys in (exact, loose, bare):
        for name, wanted in spellings.items():
            if chosen.get(name) != "":
                take(name, wanted, keys)
