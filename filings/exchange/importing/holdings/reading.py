"""Reads a holdings file into bonds."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from calculations import Fault, InputError
from calculations.engine.errors import quoted, shortened
from calculations.engine.reading import is_blank_mark
from calculations.engine.values import UNROUNDED, YES_NO
from calculations.rulebook.designations import CATEGORIES, CLASSES, EXEMPT, tidy_designation
from calculations.rulebook.pages.investments.lr002_bonds import THIN_TRANCHE_CATEGORIES
from filings.exchange import limits
from filings.exchange.importing.holdings.columns import COLUMNS, FLAGS, IDENTIFYING
from filings.exchange.importing.holdings.cusips import TREASURY_PREFIXES, Standing, read_cusip
from filings.exchange.importing.holdings.fillers import Fillers, is_real, names_in
from filings.exchange.importing.plan import Upload, counted, listed
from filings.exchange.tables import MissingColumns, Row, Table, heading_key, row_list

_REQUIRED = {
    "designation": "NAIC designation",
    "carrying_value": "book/adjusted carrying value",
}
_LIKE_CARRYING_VALUE = re.compile(r"(?!.*change).*(carryingval|bookval|statementval|bacv)")
_NO_ISSUER = re.compile(r"n/?a|none|null|tbd|unknown|various|other|misc(ellaneous|\.)?", re.I)
_CLASS_ONLY = re.compile(r"([1-6])(\.0?)?")
_NO_FLAGS: frozenset[str] = frozenset()
_WARNINGS: dict[object, str] = {
    Standing.BAD_CHECK_DIGIT: "The CUSIP's check digit is wrong in {rows}. It is used as it is.",
    Standing.PLACEHOLDER: "There is no real CUSIP in {rows}, so the issuer's name or the "
    "description tells the issuer.",
    Standing.DAMAGED: "The CUSIP is damaged in {rows}, so the issuer's name or the description "
    "tells the issuer. Format the column as text before you save it.",
    "blank": "The carrying value is blank in {rows}, and counts as zero.",
    "negative": "The carrying value is negative in {rows}.",
    "treasury": "A Treasury CUSIP (9127, 9128) is not marked exempt in {rows}, so it is charged.",
    "exempt": "A bond below NAIC 1 is treated as exempt in {rows}.",
    "agency": "An agency bond is below NAIC 1 in {rows}, and is treated like any other bond.",
    "thin_tranche": "A thin tranche is better than 2.C in {rows}, and takes no surcharge.",
}


class Bond(NamedTuple):
    row: int
    cusip: str
    description: str
    issuer: str
    category: str
    amount: Decimal
    flags: frozenset[str]


@dataclass
class Portfolio:
    bonds: list[Bond]
    total: Decimal
    notes: list[str]
    headings: list[str]
    columns: dict[str, str]


def read_portfolio(upload: Upload, chosen: Mapping[str, str]) -> Portfolio:
    table = _open(replace(upload, columns={**upload.columns, **chosen}))
    columns = {name: table.headings[index] for name, index in table.columns.items()}
    for column, heading in chosen.items():
        if heading and heading_key(columns.get(column, "")) != heading_key(heading):
            message = f"The file has no free column headed {quoted(heading)}, for {column}."
            raise InputError.at("mapping", message)
    reader = _Reader(table)
    for row in table.rows(reader.wants):
        reader.read(row)
    for row, *_ in reader.footers:
        table.skip(row, "notes below the last total")
    table.raise_faults()
    if not reader.bonds:
        raise limits.refusal("The file has headings, and no bonds under them.", "empty")
    notes = [_WARNINGS[kind].format(rows=row_list(rows)) for kind, rows in reader.warned.items()]
    notes += [*reader.fillers.notes, *_kept_choices(upload.columns, chosen, table)]
    if not {**upload.columns, **chosen}.get("carrying_value"):
        notes += _rival_amounts(table)
    if "exempt" not in table.columns:
        notes.insert(
            0,
            "No column marks exempt bonds, so Treasury CUSIPs (9127, 9128) are taken as exempt: "
            f"{counted(reader.treasuries, 'bond')}. Add an Exempt column to mark others.",
        )
    return Portfolio(
        reader.bonds,
        reader.fillers.footing.sum,
        notes + table.notes,
        [heading for heading in table.headings if heading],
        columns,
    )


def _rival_amounts(table: Table) -> list[str]:
    """Such as a GAAP figure beside the statutory one, or last year's beside this year's."""
    used = table.columns["carrying_value"]
    rivals = [
        quoted(heading)
        for index, heading in enumerate(table.headings)
        if index != used and _LIKE_CARRYING_VALUE.match(heading_key(heading))
    ]
    note = (
        f"The amounts are those under {quoted(table.headings[used])}, not {listed(rivals, 3)}. "
        "Map the column if another holds this year's statutory carrying value."
    )
    return [note] if rivals else []


def _kept_choices(kept: Mapping[str, str], chosen: Mapping[str, str], table: Table) -> list[str]:
    """Says where an earlier file's mapping decided how this one is read."""
    effects = []
    for name, heading in kept.items():
        if name in chosen:
            continue
        used = table.headings[table.columns[name]] if name in table.columns else ""
        if heading and heading_key(used) == heading_key(heading):
            effects.append(f"{quoted(heading)} is read as {COLUMNS[name].title}")
        elif not heading:
            usual = set(map(heading_key, COLUMNS[name].spellings))
            left = [h for h in table.headings if heading_key(h) in usual]
            effects += [f"{quoted(h)} is not read as {COLUMNS[name].title}" for h in left[:1]]
    return [f"As chosen for an earlier file, {' and '.join(effects)}."] if effects else []


def _open(upload: Upload) -> Table:
    headings = {name: column.spellings for name, column in COLUMNS.items()}
    try:
        table = upload.table(headings, *_REQUIRED)
        if not table.columns.keys() & IDENTIFYING:
            upload.table(headings, "cusip")
    except MissingColumns as error:
        lacking = " and no ".join(_REQUIRED.get(name, "CUSIP") for name in error.missing)
        theirs = ", ".join(shortened(heading, 30) for heading in error.headings[:30])
        message = (
            f"The file has no {lacking}, which a Schedule D has for every bond. Market values, "
            "par and agency ratings cannot stand in. If a column is there under another heading, "
            f"map it. The headings are: {theirs}."
        )
        raise error.saying(Fault(limits.FILE, message, "missing_column")) from None
    return table


@lru_cache(maxsize=1024)
def _category(designation: str, modifier: str) -> str | None:
    if designation.lower() == EXEMPT:
        return EXEMPT
    if number := _CLASS_ONLY.fullmatch(designation):
        designation = number[1] if number[1] == "6" else f"{number[1]}.{modifier}"
    category = tidy_designation(designation)
    return category if category in CATEGORIES else None


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.flags = [name for name in FLAGS if name in table.columns]
        self.bonds: list[Bond] = []
        self.warned: dict[object, list[int]] = defaultdict(list)
        self.treasuries = 0
        self.fillers = Fillers(table)
        self.footers: list[tuple[Row, str, Standing, str | None]] = []

    def wants(self, row: Row) -> bool:
        """Bonds, and totals too, since they check the bonds."""
        if _category(row.peek("designation"), row.peek("modifier")):
            return True
        cusip = read_cusip(row.peek("cusip"))[0]
        return is_real(cusip) or row.kind_of_filler() == "totals"

    def read(self, row: Row) -> None:
        cusip, standing = read_cusip(row.peek("cusip"), row.peek("isin"))
        category = _category(row.peek("designation"), row.peek("modifier"))
        if self.fillers.skips(row, cusip, category):
            return
        is_whole = category and (cusip or names_in(row))
        if self.fillers.footing.is_closed and not is_whole and standing is not Standing.SOUND:
            self.footers.append((row, cusip, standing, category))
            return
        for footer in self.footers:  # a bond follows them, so they were meant as bonds too
            self._read_bond(*footer)
        self.footers.clear()
        self._read_bond(row, cusip, standing, category)

    def _read_bond(self, row: Row, cusip: str, standing: Standing, category: str | None) -> None:
        if not (cusip or names_in(row)):
            row.fault(None, "This row has no CUSIP, description or issuer. Give it one.")
        row.text("cusip")  # for its fault, if it cannot be read
        description, issuer = row.text("description"), row.text("issuer")
        designation, modifier = row.text("designation"), row.text("modifier")
        amount = row.value("carrying_value", UNROUNDED)
        flags = self._flags(row) if self.flags else _NO_FLAGS
        if "exempt" in flags or self._is_treasury(row, cusip, category):
            self._warn_if(category not in (None, EXEMPT, *CLASSES[1]), "exempt", row)
            category = EXEMPT
        if category is None:
            self._refuse_designation(row, designation, modifier)
        elif not row.failed:
            exact = Decimal(amount or 0)
            self._warn_if(standing is not Standing.SOUND, standing, row)
            self._warn_if(amount is None, "blank", row)
            self._warn_if(exact < 0, "negative", row)
            flags = flags and self._flags_that_count(row, flags, category)
            self.fillers.add_bond(row, cusip, category, exact)
            if issuer and (is_blank_mark(issuer) or _NO_ISSUER.fullmatch(issuer)):
                issuer = ""
            self.bonds.append(Bond(row.number, cusip, description, issuer, category, exact, flags))

    def _flags(self, row: Row) -> frozenset[str]:
        marked = [
            name
            for name in self.flags
            if row.peek(name).lower() == "x" or row.value(name, YES_NO) is True
        ]
        return frozenset(marked) if marked else _NO_FLAGS

    def _is_treasury(self, row: Row, cusip: str, category: str | None) -> bool:
        """Whether its CUSIP makes it exempt, which it does only where no column says."""
        if not cusip.startswith(TREASURY_PREFIXES):
            return False
        if "exempt" in self.flags:
            self._warn_if(category != EXEMPT, "treasury", row)
            return False
        self.treasuries += 1
        return True

    def _flags_that_count(self, row: Row, flags: frozenset[str], category: str) -> frozenset[str]:
        if category == EXEMPT:
            return flags & {"short_term"}
        if "thin_tranche" in flags:
            flags |= {"clo"}
        for flag, allowed in (("agency", CLASSES[1]), ("thin_tranche", THIN_TRANCHE_CATEGORIES)):
            if flag in flags and category not in allowed:
                self.warned[flag].append(row.number)
                flags -= {flag}
        if flags >= {"agency", "clo"}:
            row.fault("clo", "A bond cannot be both an agency bond and a CLO.")
        return flags

    def _refuse_designation(self, row: Row, designation: str, modifier: str) -> None:
        if not designation and row.peek("designation"):
            return  # it could not be read, and has its fault already
        given = f"{designation} {modifier}".strip()
        cause = f"{quoted(given)} is not a designation category." if given else "It is blank."
        row.fault("designation", f"{cause} Give the NAIC number and its letter, such as 2.B, or 6.")

    def _warn_if(self, condition: bool, kind: object, row: Row) -> None:
        if condition:
            self.warned[kind].append(row.number)
