"""Reads a holdings file into bonds."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from calculations import Fault, InputError
from calculations.engine.arithmetic import EXACT
from calculations.engine.errors import quoted, shortened
from calculations.engine.reading import is_blank_mark
from calculations.engine.values import UNROUNDED, YES_NO
from calculations.rulebook.designations import CATEGORIES, CLASSES, EXEMPT, tidy_designation
from calculations.rulebook.pages.investments.lr002_bonds import THIN_TRANCHE_CATEGORIES
from filings.exchange import limits
from filings.exchange.importing.holdings.columns import COLUMNS, FLAGS
from filings.exchange.importing.holdings.cusips import TREASURY_PREFIXES, Standing, read_cusip
from filings.exchange.importing.plan import Upload, counted
from filings.exchange.tables import MissingColumns, Row, Table, heading_key, row_list
from filings.exchange.tables.table import TOTAL

_REQUIRED = {
    "designation": "NAIC designation",
    "carrying_value": "book/adjusted carrying value",
}
_IDENTIFYING = ("cusip", "description", "issuer", "isin")
# Schedule D numbers its subtotals 0019999999, 0509999999 and so on.
_SUBTOTAL_NUMBER = re.compile(r"\d{0,5}99999\.?")
_SURELY_TOTAL = re.compile(
    r"(grand |sub[ -]?)total.*|.*\b(sub[ -]?)?totals?:?"
    r"|totals?\W+(\d.*|(naic|class|category|designation|all|of|for|bonds|long|short)\b.*)",
    re.IGNORECASE | re.DOTALL,
)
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
    for row in table.rows(reader.is_data):
        reader.read(row)
    table.raise_faults()
    if not reader.bonds:
        raise limits.refusal("The file has headings, and no bonds under them.", "empty")
    notes = [_WARNINGS[kind].format(rows=row_list(rows)) for kind, rows in reader.warned.items()]
    if "exempt" not in table.columns:
        notes.insert(
            0,
            "No column marks exempt bonds, so Treasury CUSIPs (9127, 9128) are taken as exempt: "
            f"{counted(reader.treasuries, 'bond')}. Add an Exempt column to mark others.",
        )
    return Portfolio(
        reader.bonds,
        reader.sum,
        notes + table.notes,
        [heading for heading in table.headings if heading],
        columns,
    )


def _open(upload: Upload) -> Table:
    headings = {name: column.spellings for name, column in COLUMNS.items()}
    try:
        table = upload.table(headings, *_REQUIRED)
        if not table.columns.keys() & _IDENTIFYING:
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
        self.sum = Decimal(0)
        self.sum_at_last_total = Decimal(0)

    def is_data(self, row: Row) -> bool:
        """A total is told from an issuer named Total by having no CUSIP and no designation."""
        if _category(row.peek("designation"), row.peek("modifier")):
            return True
        code = row.peek("cusip")
        return sum(map(str.isdigit, code)) > 2 and bool(read_cusip(code)[0])

    def read(self, row: Row) -> None:
        code, description, issuer = row.text("cusip"), row.text("description"), row.text("issuer")
        designation, modifier = row.text("designation"), row.text("modifier")
        cusip, standing = read_cusip(code, row.peek("isin"))
        category = _category(designation, modifier)
        if (not cusip or not category) and self._skips(row, cusip, category):
            self.sum_at_last_total = self.sum
            return
        amount = row.value("carrying_value", UNROUNDED)
        flags = self._flags(row) if self.flags else _NO_FLAGS
        if "exempt" in flags or self._is_treasury(cusip):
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
            self.sum = EXACT.add(self.sum, exact)
            issuer = "" if issuer and is_blank_mark(issuer) else issuer
            self.bonds.append(Bond(row.number, cusip, description, issuer, category, exact, flags))

    def _skips(self, row: Row, cusip: str, category: str | None) -> bool:
        """Passes over a subtotal or a section's heading."""
        code, amount = row.peek("cusip"), row.peek("carrying_value")
        labels = [str(row.cells[0]).strip(), *map(row.peek, (*_IDENTIFYING, "designation"))]
        labels = [label[:300] for label in labels if not is_blank_mark(label)]
        is_numbered = bool(_SUBTOTAL_NUMBER.fullmatch(code)) and code.strip("9") != ""
        has_no_code = not cusip and not code.strip("-").startswith(("000000", "999999"))
        if is_numbered or (has_no_code and any(map(_SURELY_TOTAL.fullmatch, labels))):
            self.table.skip(row, "totals")
        elif has_no_code and any(map(TOTAL.fullmatch, labels)):
            if category:
                cause = "This could be a bond or a total. Give it a CUSIP, or remove the row."
                row.fault("cusip", cause)
            self.table.skip(row, "totals")
        elif not cusip and not category and is_blank_mark(amount):
            self.table.skip(row, "notes")
        elif not category and not any(map(row.peek, _IDENTIFYING)) and self._foots(row):
            self.table.skip(row, "totals")
        else:
            return False
        return True

    def _foots(self, row: Row) -> bool:
        amount = row.value("carrying_value", UNROUNDED)
        return row.failed or amount in (self.sum, self.sum - self.sum_at_last_total)

    def _flags(self, row: Row) -> frozenset[str]:
        marked = [
            name
            for name in self.flags
            if row.peek(name).lower() == "x" or row.value(name, YES_NO) is True
        ]
        return frozenset(marked) if marked else _NO_FLAGS

    def _is_treasury(self, cusip: str) -> bool:
        found = "exempt" not in self.flags and cusip.startswith(TREASURY_PREFIXES)
        self.treasuries += found
        return found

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
