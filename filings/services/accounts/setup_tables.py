"""Loads states, companies and users from a table: every row, or none."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.db import transaction
from django.forms.models import model_to_dict

from calculations.engine import values
from calculations.engine.errors import quoted
from calculations.rulebook.proposals import PROPOSALS
from filings.errors import Conflict
from filings.exchange import limits
from filings.exchange.csv_writing import write_csv
from filings.exchange.tables import Row, heading_key, read_table
from filings.models import Role, State
from filings.models.days import WeekendRule, zone_names
from filings.services.accounts.records import MONTHS, CompanyForm, EnrolmentForm, StateForm
from filings.services.accounts.roles import ADMINISTRATOR, ROLES
from filings.services.accounts.users import enrol

# One transaction holds them all, and on SQLite every other writer waits for it.
MOST_ROWS = 2_000

Cells = dict[str, Any]


@dataclass(frozen=True)
class Column:
    about: str
    read: Callable[[Row, str], Any] = Row.text
    required: bool = False
    also: tuple[str, ...] = ()  # other headings that it goes by


@dataclass(frozen=True)
class Layout:
    columns: Mapping[str, Column]
    identity: tuple[str, ...]  # the columns in which no two rows may agree
    save: Callable[[Row, Cells], bool]  # gives whether the record is new

    def template(self) -> bytes:
        return write_csv([self.columns])


@dataclass
class Loaded:
    added: int = 0
    updated: int = 0
    notes: list[str] = field(default_factory=list)


def _as(kind: values.ValueType) -> Callable[[Row, str], str]:
    def read(row: Row, column: str) -> str:
        value = row.value(column, kind)
        return "" if value is None else str(value)

    return read


def _optional(row: Row, column: str) -> str:
    text = row.text(column)
    return "" if values.TEXT.parse(text) is None or text in ("-", "\u2013", "\u2014") else text


def _code(width: int) -> Callable[[Row, str], str]:
    read = _as(values.Identifier("text", width))
    return lambda row, column: _optional(row, column) and read(row, column)


def _state_code(row: Row, column: str) -> str:
    return _optional(row, column).upper()


def _state(row: Row, column: str) -> str:
    text = _state_code(row, column)
    named = list(State.objects.filter(name__iexact=values.printable(text))) if text[2:] else []
    return named[0].code if len(named) == 1 else text


def _multiple(row: Row, column: str) -> str:
    text = _as(values.FACTOR)(row, column)
    return text.rstrip("0").rstrip(".") if "." in text else text


def _zone(row: Row, column: str) -> str:
    text = _optional(row, column)
    wanted = text.lower().replace(" ", "_")
    return next((name for name in zone_names() if name.lower() == wanted), text)


def _proposals(row: Row, column: str) -> list[str]:
    known = {name.lower(): name for name in PROPOSALS}
    given = [name for name in re.split(r"[\s,;|]+", _optional(row, column)) if name]
    for name in given:
        if name.lower() not in known:
            row.fault(column, f"{quoted(name)} is not one of: {', '.join(PROPOSALS)}.")
    return [name for key, name in known.items() if key in map(str.lower, given)]


def _is_valid(row: Row, form: forms.BaseForm) -> bool:
    """Moves the form's errors to the row, but for cells that could not even be read."""
    named = {fault.place for fault in row.table.faults} if row.failed else set()
    for column, errors in form.errors.items():
        if row.place(column) not in named:
            text = row.peek(column)
            cause = " ".join(map(str, errors))
            row.fault(column, f"{quoted(text)}: {cause}" if text else cause)
    return not row.failed


def _record_saver(form_class: type[StateForm | CompanyForm]) -> Callable[[Row, Cells], bool]:
    def save(row: Row, cells: Cells) -> bool:
        model = form_class.Meta.model
        known = model.objects.filter(code=values.printable(cells["code"])).first()
        # What the file leaves out or blank stays as it is.
        given = {name: cell for name, cell in cells.items() if cell}
        record = known or model()
        form = form_class({**model_to_dict(record), **given}, instance=record)
        if _is_valid(row, form):
            form.save()
        return known is None

    return save


def _save_user(row: Row, cells: Cells) -> bool:
    form = EnrolmentForm(cells)
    try:
        return _is_valid(row, form) and enrol(**form.cleaned_data)[1]
    except Conflict as conflict:
        row.fault("email" if conflict.faults[0].code == "inactive" else "role", str(conflict))
        return False


_MONTH = values.choice(
    {str(number): name for number, name in MONTHS.items()},
    lambda text: {name[:3].lower(): name for name in MONTHS.values()}.get(
        text.lower(), text.lstrip("0")
    ),
)
_ROLE = values.choice(ROLES, lambda text: ADMINISTRATOR if text.lower() == "admin" else text)
_WEEKEND_RULE = values.choice({rule.value: rule.label for rule in WeekendRule})
_COMPANY_CODE = ("company code", "naic company code", "naic code", "cocode")

STATES = Layout(
    {
        "code": Column("The postal code, such as IA", _state_code, True, ("postal code",)),
        "name": Column("The state's name", required=True, also=("state name",)),
        "due_month": Column("1 to 12, or the month's name. At first, March", _as(_MONTH)),
        "due_day": Column("1 to 31. At first, 1", _as(values.COUNT)),
        "trend_multiple": Column(
            "3.0 or 2.5; 0 for no trend test. At first, 3.0",
            _multiple,
            also=("trend test multiple",),
        ),
        "allowed_proposals": Column(
            f"Any of these, with spaces between: {' '.join(PROPOSALS)}", _proposals
        ),
        "time_zone": Column(
            "Such as America/Chicago. At first, the site's own", _zone, also=("timezone", "zone")
        ),
        "weekend_rule": Column(
            f"One of: {', '.join(WeekendRule.values)}. At first, none", _as(_WEEKEND_RULE)
        ),
    },
    ("code",),
    _record_saver(StateForm),
)
COMPANIES = Layout(
    {
        "code": Column("The five-digit NAIC company code", _code(5), True, _COMPANY_CODE),
        "name": Column("The company's name", required=True, also=("company name",)),
        "state": Column(
            "Its state of domicile: code or name",
            _state,
            True,
            ("state of domicile", "domicile"),
        ),
        "group_code": Column("The four-digit NAIC group code", _code(4), also=("naic group code",)),
        "group_name": Column("The group's name", _optional),
    },
    ("code",),
    _record_saver(CompanyForm),
)
USERS = Layout(
    {
        "email": Column(
            "The address that the person signs in with", required=True, also=("email address",)
        ),
        "first_name": Column("The person's first name", _optional),
        "last_name": Column("The person's last name", _optional),
        "role": Column(f"One of: {', '.join(ROLES)}", _as(_ROLE), required=True),
        "company": Column(
            "The company's code, for a viewer, preparer or officer", _code(5), also=_COMPANY_CODE
        ),
        "state": Column("The state's code or name, for an examiner", _state),
    },
    ("email", "company"),
    _save_user,
)


@transaction.atomic
def load(layout: Layout, data: bytes, name: str = "") -> Loaded:
    """Raises InputError with every fault, and then has changed nothing."""
    headings = {heading: column.also for heading, column in layout.columns.items()}
    required = [heading for heading, column in layout.columns.items() if column.required]
    table = read_table(data, headings, required, name=name)
    key = layout.identity[0]
    rows = list(_distinct(layout, table.rows(lambda row: _could_be_key(row.peek(key)))))
    if not rows and not table.faults:
        raise limits.refusal("The file has headings, but no rows under them.", "empty")
    loaded = Loaded()
    # Officers first, so that one file can hand a company from one officer to another.
    for row, cells in sorted(rows, key=lambda pair: pair[1].get("role") != Role.OFFICER):
        is_new = layout.save(row, cells)
        loaded.added += is_new
        loaded.updated += not is_new
    table.faults.sort(key=lambda fault: [int(n) for n in re.findall(r"\d+", fault.place)[:1]])
    table.raise_faults()
    read = table.columns.values()
    unread = [quoted(h) for i, h in enumerate(table.headings) if heading_key(h) and i not in read]
    loaded.notes = table.notes
    if unread:
        loaded.notes.append(f"Columns not read: {', '.join(unread[:10])}.")
    return loaded


def _could_be_key(text: str) -> bool:
    """Keeps a row such as total@example.com from being skipped as a total."""
    return bool(re.fullmatch(r"\d+|[A-Za-z]{2}|\S+@\S+", text))


def _distinct(layout: Layout, rows: Iterator[Row]) -> Iterator[tuple[Row, Cells]]:
    seen: dict[tuple[str, ...], int] = {}
    for count, row in enumerate(rows, start=1):
        if count > MOST_ROWS:
            raise limits.too_large(f"load at most {MOST_ROWS:,} rows at a time")
        cells = {name: column.read(row, name) for name, column in layout.columns.items()}
        identity = tuple(cells[name].lower() for name in layout.identity)
        first = seen.setdefault(identity, row.number)
        if identity[0] and first != row.number:
            same = " and ".join(layout.identity)
            row.fault(layout.identity[0], f"Row {first} has the same {same}.", "repeated")
        else:
            yield row, cells
