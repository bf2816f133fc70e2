"""The one way that values reach a filing, from the browser, a file or REST."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from typing import Any

from django.contrib.auth.models import User
from django.db import connection, transaction
from django.utils import timezone

from calculations import Fault, InputError, runner
from calculations.engine.cells import Location
from calculations.engine.entries import (
    Entries,
    override_as_json,
    read_entries,
    too_many_rows,
    value_as_json,
)
from calculations.engine.pages import MAX_ROWS
from calculations.fields import JsonTextField
from calculations.prepared import Prepared, execute
from filings.errors import Conflict
from filings.models import Change, Filing, FilingPage, Role, Route
from filings.selectors.access import require_role
from filings.selectors.pages import StoredPage, get_page
from filings.services.deleted_rows import refuse_deleted_rows
from filings.services.new_rows import refuse_taken_rows

_CHANGES_A_STATEMENT = 199  # SQLite may allow only 999 parameters


@dataclass(frozen=True)
class Edit:
    """`old` and `new` are as in the filing document: a value, an override, or None."""

    location: Location
    old: Any
    new: Any

    @property
    def address(self) -> str:
        return self.location.address

    @property
    def is_override(self) -> bool:
        return not self.location.cell.is_entered

    def shown(self, entry: Any) -> str:
        value = entry["value"] if self.is_override and entry else entry
        return self.location.cell.type.show(value)


@dataclass(frozen=True)
class Written:
    revision: int
    edits: list[Edit]  # empty, with the revision unchanged, if nothing differed


def write_entries(
    filing: Filing,
    user: User,
    route: Route,
    values: object = None,
    overrides: object = None,
    *,
    base_revision: int | None = None,
    seen: Mapping[str, int] | None = None,
    added: Collection[str] = (),
    note: str = "",
    dry_run: bool = False,
) -> Written:
    """Validate and apply entries, given as in the filing document: all of them or none.

    A cell that changed after `base_revision` is a Conflict. `seen` gives that revision cell by
    cell, and forgives a cell that already holds what is sent, so that a retry is harmless.
    `added` are the addresses in list rows that the sender takes to be new.
    """
    require_role(user, filing.company_id, Role.PREPARER)
    entries = read_entries(filing.rulebook, values, overrides)
    with transaction.atomic():
        locked = lock_draft(filing)
        _drop_supplied(locked, entries)
        pages = _pages_for(locked, [*entries.values, *entries.overrides])
        wanted = _as_edits(entries, pages)
        edits = [edit for edit in wanted if edit.old != edit.new]
        if added:
            held = {at: value for page in pages.values() for at, value in page.values.items()}
            refuse_taken_rows(added, {edit.address: edit.new for edit in wanted}, held)
        if base_revision is not None:
            _refuse_if_changed(locked, [(edit, base_revision) for edit in wanted])
        if seen:
            filling = {e.address for e in edits if e.location.row is not None and e.new is not None}
            in_old_rows = {at: seen[at] for at in filling.intersection(seen).difference(added)}
            filled = (at for page in pages.values() for at in (*page.values, *page.overrides))
            refuse_deleted_rows(locked, user, in_old_rows, filled)
            _refuse_if_changed(locked, [(e, seen[e.address]) for e in edits if e.address in seen])
        changed_pages = _apply(locked, edits, pages)
        if edits and not dry_run:
            for page in changed_pages:
                _save(page)
            record(locked, user, route, edits, note)
    filing.revision = locked.revision
    return Written(locked.revision, edits)


_lock = Prepared(lambda pk: Filing.objects.select_for_update(no_key=True).filter(pk=pk))
_page = Prepared(lambda filing, code: FilingPage.objects.filter(filing=filing, code=code))


def lock_draft(filing: Filing) -> Filing:
    """A fresh copy, locked until the transaction ends. Every write and submission queues here."""
    if (locked := _lock.first(filing.pk)) is None:
        raise Filing.DoesNotExist("The filing has been discarded.")
    require_draft(locked)
    return locked


def require_draft(filing: Filing) -> None:
    if not filing.is_draft:
        message = "This filing has been submitted and cannot change. An amendment can."
        raise Conflict.because(message, "locked")


def record(
    locked: Filing, user: User | None, route: Route, edits: Iterable[Edit] = (), note: str = ""
) -> None:
    """Raise a locked filing's revision, append to its history, and ask for its calculation."""
    locked.revision += 1
    locked.updated_at = timezone.now()
    now = connection.ops.adapt_datetimefield_value(locked.updated_at)
    # In SQL, since the models would take longer to compose these than the totals take.
    execute(
        'UPDATE "filings_filing" SET revision = %s, updated_at = %s WHERE id = %s',
        *(locked.revision, now, locked.pk),
    )
    ((revision_id,),) = execute(
        'INSERT INTO "filings_revision" (filing_id, number, user_id, at, route, note)'
        " VALUES (%s, %s, %s, %s, %s, %s) RETURNING id",
        *(locked.pk, locked.revision, user and user.pk, now, str(route), note[:300]),
    ).rows
    _add_changes(revision_id, list(edits))
    runner.request(locked.calculation_id, locked.revision)


def _add_changes(revision_id: int, edits: list[Edit]) -> None:
    as_text = JsonTextField().get_prep_value
    for start in range(0, len(edits), _CHANGES_A_STATEMENT):
        batch = edits[start : start + _CHANGES_A_STATEMENT]
        rows = (
            (revision_id, e.address, e.is_override, as_text(e.old), as_text(e.new)) for e in batch
        )
        execute(
            'INSERT INTO "filings_change" (revision_id, address, is_override, "old", "new") VALUES '
            + ", ".join(["(%s, %s, %s, %s, %s)"] * len(batch)),
            *chain.from_iterable(rows),
        )


def _save(page: FilingPage) -> None:
    """For a caller that holds the draft's lock."""
    if page.pk is None:
        page.save_while_held_open()
        return
    texts = map(JsonTextField().get_prep_value, (page.values, page.overrides))
    execute(
        'UPDATE "filings_filingpage"'
        ' SET "values" = %s, overrides = %s, has_entries = %s, not_applicable = %s WHERE id = %s',
        *(*texts, page.has_entries, page.not_applicable, page.pk),
    )


def _drop_supplied(filing: Filing, entries: Entries) -> None:
    """A supplied cell may be sent back as it is, as an export does, but not changed."""
    faults = []
    for location in [at for at in entries.values if at.cell.spec.supplied]:
        sent, held = entries.values.pop(location), filing.supplied.get(location.address)
        if sent is not None and sent != location.cell.type.parse(held):
            shown = location.cell.type.show(held) or "blank"
            message = f"This comes from the company's record or its state, where it is {shown}."
            faults.append(Fault(location.address, message, "read_only"))
    if faults:
        raise InputError(faults)


def _pages_for(filing: Filing, locations: Iterable[Location]) -> dict[str, FilingPage]:
    codes = {location.cell.line.page.code for location in locations}
    found = _page(filing.pk, *codes) if len(codes) == 1 else filing.pages.filter(code__in=codes)
    stored = {page.code: page for page in found}
    return {code: stored.get(code) or FilingPage(filing=filing, code=code) for code in codes}


def _holder(pages: Mapping[str, FilingPage], location: Location) -> dict[str, Any]:
    page = pages[location.cell.line.page.code]
    holder: dict[str, Any] = page.values if location.cell.is_entered else page.overrides
    return holder


def _as_edits(entries: Entries, pages: Mapping[str, FilingPage]) -> list[Edit]:
    sent: list[tuple[Location, Any]] = [
        *((at, value_as_json(at, value)) for at, value in entries.values.items()),
        *((at, override_as_json(at, entry)) for at, entry in entries.overrides.items()),
    ]
    edits = []
    for at, new in sent:
        old = _holder(pages, at).get(at.address)
        edits.append(Edit(at, old, old if _same_number(at, old, new) else new))
    return edits


def _same_number(location: Location, old: Any, new: Any) -> bool:
    """A spreadsheet gives 1.40 back as 1.4, which is no change."""
    if isinstance(old, dict) and isinstance(new, dict) and old["reason"] == new["reason"]:
        old, new = old["value"], new["value"]
    both_decimals = location.cell.type.numeric and isinstance(old, str) and isinstance(new, str)
    return both_decimals and Decimal(old) == Decimal(new)


def _apply(filing: Filing, edits: list[Edit], pages: Mapping[str, FilingPage]) -> list[FilingPage]:
    for edit in edits:
        if edit.new is None:
            del _holder(pages, edit.location)[edit.address]
        else:
            _holder(pages, edit.location)[edit.address] = edit.new
    changed = []
    for blank_page in dict.fromkeys(edit.location.cell.line.page for edit in edits):
        page = pages[blank_page.code]
        rows = StoredPage(blank_page, filing.revision, page.values, page.overrides, False).rows
        if len(rows) > MAX_ROWS:
            raise InputError([too_many_rows(page.code, len(rows))])
        page.has_entries = bool(page.values or page.overrides)
        page.not_applicable = page.not_applicable and not page.has_entries
        changed.append(page)
    return changed


def _refuse_if_changed(filing: Filing, based: list[tuple[Edit, int]]) -> None:
    if any(base > filing.revision for _, base in based):
        message = f"The filing is only at revision {filing.revision}."
        raise InputError.at("base_revision", message)
    oldest = min((base for _, base in based), default=filing.revision)
    if oldest == filing.revision:
        return
    later = Change.objects.filter(revision__filing=filing, revision__number__gt=oldest)
    if len(based) <= 500:
        later = later.filter(address__in=[edit.address for edit, _ in based])
    rows = later.order_by("revision__number").values_list(
        "address", "revision__number", "revision__user__username"
    )
    latest = {address: (number, username) for address, number, username in rows}
    faults = [
        Fault(
            edit.address,
            f"{latest[edit.address][1]} changed this cell to {edit.shown(edit.old) or 'blank'} "
            f"in the meantime. Yours is {edit.shown(edit.new) or 'blank'}.",
            "conflict",
        )
        for edit, base in based
        if edit.address in latest and latest[edit.address][0] > base
    ]
    if faults:
        raise Conflict(faults)


def delete_row(filing: Filing, user: User, code: str, row: int, base_revision: int | None) -> None:
    stored = get_page(filing, code)
    cells = [at for at in stored.locations([row]) if at.row is not None]
    write_entries(
        filing,
        user,
        Route.BROWSER,
        {at.address: None for at in cells if at.cell.is_entered},
        {at.address: None for at in cells if not at.cell.is_entered},
        base_revision=base_revision,
        note=f"Deleted row {row} of {stored.page.code}",
    )


def mark_not_applicable(filing: Filing, user: User, code: str, marked: bool) -> None:
    require_role(user, filing.company_id, Role.PREPARER)
    code = get_page(filing, code).page.code
    with transaction.atomic():
        locked = lock_draft(filing)
        page = locked.pages.filter(code=code).first() or FilingPage(filing=locked, code=code)
        if marked and page.has_entries:
            raise Conflict.because(f"{code} has entries. Clear them first.", "has_entries")
        if page.not_applicable != marked:
            page.not_applicable = marked
            page.save()
            note = f"Marked {code} as {'not ' if marked else ''}applicable"
            record(locked, user, Route.BROWSER, note=note)
