"""Tells a figure that is wrong from one that rests on pages which the report leaves out."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from calculations.analysis.reconciling.bounds import Bounds
from calculations.analysis.reconciling.headlines import ACL, home_of
from calculations.analysis.reconciling.recalculation import Recalculation
from calculations.engine.cells import Cell, Location
from calculations.engine.expressions import Across, AlikeSum, Choose, Expr, Op, Ref, references
from calculations.engine.values import Money

Pages = frozenset[str]
Lacking = dict[Location, tuple[str, ...]]
_NONE: Pages = frozenset()


def uncheckable(recalculation: Recalculation) -> tuple[Lacking, Lacking]:
    """The differing figures that rest on entries not given, with their pages.

    First those that such entries could account for, and then those that none could.
    A page of which the report shows no trace is taken to be empty, so that it excuses nothing.
    """
    gaps = _Gaps(recalculation)
    lacking = {at: pages for at in recalculation.differing if (pages := gaps.behind(at))}
    # Where we can make nothing at all of a figure, the pages behind it plainly held something.
    in_use = _NONE.union(*(pages for at, pages in lacking.items() if not recalculation.ours[at]))
    whatever_is_missing = gaps.bounds(frozenset(recalculation.rulebook.pages))
    possible: Lacking = {}
    impossible: Lacking = {}
    for at, pages in lacking.items():
        doubtful, bounds = pages & in_use, whatever_is_missing
        if _is_a_lower_acl_from_copies(recalculation, at):
            # Every page lies behind it, so those with no trace would excuse any figure at all.
            doubtful |= pages & {_page(at.cell)}
            bounds = gaps.bounds(doubtful)
        elif gaps.reads_a_missing_page(at.cell):
            doubtful |= {page for page in pages if not gaps.is_shown_empty(page)}
        if doubtful:
            theirs = recalculation.theirs(at)
            nearest = bounds.nearest(at, theirs) if isinstance(theirs, Decimal) else theirs
            found = possible if recalculation.agrees(at, nearest) else impossible
            found[at] = tuple(sorted(doubtful))
    return possible, impossible


def _is_a_lower_acl_from_copies(recalculation: Recalculation, at: Location) -> bool:
    if at not in recalculation.stated.carried or at != home_of(recalculation.rulebook, ACL):
        return False
    return Decimal(recalculation.theirs(at)) < Decimal(recalculation.ours[at] or 0)


def workings_not_given(recalculation: Recalculation, at: Location) -> list[Location]:
    """Entries that we ask for beside a line, such as a beta, and that the blank does not print."""
    cells, found, pending = recalculation.rulebook.cells, [], [at.cell]
    while pending:
        formula = pending.pop().formula
        assert formula is not None
        for cell in map(cells.__getitem__, references(formula)):
            read = Location(cell, at.row)
            if cell.line is at.cell.line and read not in recalculation.standing:
                if not cell.is_entered:
                    pending.append(cell)
                elif not cell.column.is_numbered and read not in found:
                    found.append(read)
    return found


class _Gaps:
    def __init__(self, recalculation: Recalculation) -> None:
        self._recalculation = recalculation
        self._result = recalculation.result
        self._cells = recalculation.rulebook.cells
        self.is_shown_empty = cache(self._is_shown_empty)
        self._found: dict[Location, Pages] = {}
        stated = recalculation.stated
        self._with_rows = stated.whole_pages | {
            _page(at.cell) for at in stated.values if at.row is not None
        }
        self._with_anything = stated.whole_pages | {
            _page(at.cell) for at in stated.values if at not in stated.carried
        }
        self._with_entries = set(stated.whole_pages)
        self._with_entries.update(_page(at.cell) for at in recalculation.entries)
        # Pages that give most of their amounts, so that one which is left out is a zero.
        self._with_amounts: set[str] = set()
        self._survey()

    def _survey(self) -> None:
        given = self._recalculation.ours.keys() - self._recalculation.stated.carried
        counts: dict[str, Counter[tuple[bool, bool]]] = defaultdict(Counter)
        for cell in self._recalculation.rulebook.program.order:
            if isinstance(cell.type, Money) and not cell.in_rows:
                at = Location(cell)
                counts[_page(cell)][at in given, bool(self._result.at(at))] += 1
        for page, count in counts.items():
            shown = count[True, True] + count[True, False]
            if shown > count.total() / 2:
                self._with_entries.add(page)
            if shown and count[True, True] >= 4 * count[False, True]:
                self._with_amounts.add(page)

    def behind(self, at: Location) -> Pages:
        """The pages of the entries that this cell's formula needs, and the report lacks."""
        if at not in self._found:
            assert at.cell.formula is not None
            self._found[at] = _NONE.union(*self._read_by(at.cell.formula, at))
        return self._found[at]

    def bounds(self, pages: Pages) -> Bounds:
        """What cells could hold, if the entries that these pages lack were anything at all."""

        def is_unknown(node: Expr, home: Location) -> bool:
            return not all(map(pages.isdisjoint, self._read_by(node, home)))

        return Bounds(self._result, is_unknown)

    def reads_a_missing_page(self, cell: Cell) -> bool:
        """Whether it does so itself, or through the factors and workings of its own page."""
        assert cell.formula is not None
        for read in map(self._cells.__getitem__, references(cell.formula)):
            if Location(read) in self._recalculation.stated.values:
                continue
            if read.is_entered or read.in_rows or _page(read) not in self._with_anything:
                if _page(read) not in (self._with_rows if read.in_rows else self._with_entries):
                    return True
            elif not _is_printed_amount(read) and self.reads_a_missing_page(read):
                return True
        return False

    def _is_shown_empty(self, page: str) -> bool:
        """Whether other pages carry its results over, and all of those are zero."""
        rulebook = self._recalculation.rulebook
        copies = [
            Location(reader)
            for cell in rulebook.pages[page].cells()
            for reader in rulebook.dependents[cell.key]
            if isinstance(reader.formula, Ref) and _page(reader) in self._with_amounts - {page}
        ]
        return bool(copies) and not any(self._result.at(at) for at in copies)

    def _read_by(self, node: Expr, home: Location) -> Iterator[Pages]:
        if isinstance(node, Ref):
            cell = self._cells[node.key]
            yield self._of_input(Location(cell, home.row if cell.in_rows else None))
        elif isinstance(node, Across | AlikeSum):
            page = _page(self._result.rulebook.program.compiler.cell_of(node.args[0]))
            yield _NONE if page in self._with_rows else frozenset([page])
        elif isinstance(node, Choose) or (isinstance(node, Op) and node.operator == "if"):
            yield from self._read_by(node.args[0], home)
            yield from self._read_by(self._result.branch_taken(node, home), home)
        else:
            for child in node.children:
                yield from self._read_by(child, home)

    def _of_input(self, at: Location) -> Pages:
        page = _page(at.cell)
        if at in self._recalculation.stated.values:
            return _NONE
        if at.cell.is_entered:
            return _NONE if page in self._with_entries else frozenset([page])
        is_left_out_as_zero = (
            page in self._with_amounts
            and _is_printed_amount(at.cell)
            and not self._result.at(at)
            and self._stands_among_figures(at)
        )
        return _NONE if is_left_out_as_zero else self.behind(at)

    def _stands_among_figures(self, at: Location) -> bool:
        """A page that gives only its totals says nothing of the lines that make them up."""
        ours = self._recalculation.ours
        readers = self._recalculation.rulebook.dependents[at.cell.key]
        return any(
            ours.get(Location(reader), self._result.at(Location(reader)))
            for reader in readers
            if not reader.in_rows
        )


def _page(cell: Cell) -> str:
    return cell.line.page.code


def _is_printed_amount(cell: Cell) -> bool:
    return isinstance(cell.type, Money) and cell.column.is_numbered
