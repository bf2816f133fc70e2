"""Changes one entry of a sample filing at a time, to see which way the result moves."""

from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property

import calculations
from calculations.engine.cells import Location
from calculations.engine.expressions import Op, references
from calculations.engine.incremental import Updated
from calculations.engine.values import DATE, Choice, Money, Number, YesNo
from calculations.rulebook.samples import sample_document

FORMULAS = (
    ("life-2025", ()),
    ("life-2025", ("2021-01-L", "long-horizon-equity")),
    ("life-2021", ()),
    ("life-2026", ()),
    ("health-2018", ()),
    ("pc-2018", ()),
)
# Far beyond anything in a sample, and a step that stays inside most caps.
ABSURD = Decimal(10**12)
STEP = Decimal(2_000_000)
ROUNDING = 3
ISSUERS = "LR002.issuers.value"


class Outcome:
    def __init__(self, result):
        self.result = result
        self.acl, self.tac = (
            result.evaluate(result.rulebook.summary[name]) or 0
            for name in ("authorized_control_level", "total_adjusted_capital")
        )

    @cached_property
    def codes(self):
        return {finding.code for finding in self.result.findings}

    def flatters(self, other):
        return self.acl < other.acl - ROUNDING or self.tac > other.tac + ROUNDING


@dataclass
class Sample:
    filing: calculations.Filing

    def __str__(self):
        rulebook = self.filing.rulebook
        return "+".join([rulebook.edition.name, *rulebook.proposal_names])

    @cached_property
    def outcome(self):
        return Outcome(self.filing.calculate())

    def new_codes(self, outcome):
        return outcome.codes - self.outcome.codes

    def with_entry(self, location, value):
        """Only what the entry reaches is calculated again."""
        held, cell = self.filing.values, location.cell
        # A list is entered afresh as a whole, and any other entry alone.
        others = self._listed[cell.line.page.code] if cell.in_rows else [location]
        before = {at: held[at] for at in others if at in held}
        now = {**before, location: value}
        if value is None:
            del now[location]
        return Outcome(Updated(self.outcome.result, before, now, {}))

    @cached_property
    def _listed(self):
        """The entries in each page's rows."""
        assert not self.filing.overrides
        listed = defaultdict(list)
        for at in self.filing.values:
            if at.cell.in_rows:
                listed[at.cell.line.page.code].append(at)
        return listed

    @cached_property
    def reaching_result(self):
        """The lasting names of the cells that ACL or TAC is worked from."""
        rulebook = self.filing.rulebook
        figures = ("authorized_control_level", "total_adjusted_capital")
        pending = [key for name in figures for key in references(rulebook.summary[name])]
        reached = set()
        while pending:
            if (key := pending.pop()) not in reached:
                reached.add(key)
                if (formula := rulebook.cells[key].formula) is not None:
                    pending += references(formula)
        return reached

    @cached_property
    def asked_if_blank(self):
        """The cells whose being blank some formula tells from their being zero."""
        return {
            node.args[0].key
            for cell in self.filing.rulebook.cells.values()
            if cell.formula is not None
            for node in cell.formula.walk()
            if isinstance(node, Op) and node.operator == "is_blank"
        }

    def entries(self, code):
        """Each entry of a page that the result depends on, in every row that the sample has."""
        page = self.filing.rulebook.pages.get(code)
        for cell in page.cells() if page else ():
            if cell.is_entered and cell.key in self.reaching_result and self._is_probed(cell):
                rows = self.outcome.result.rows(code) if cell.in_rows else [None]
                yield from (Location(cell, row) for row in rows)

    def _is_probed(self, cell):
        """The modco worksheet's many lines have one definition, so those in use stand for all."""
        if cell.line.page.code != "LR045-W":
            return True
        return any(Location(other) in self.filing.values for other in cell.line.cells.values())


@cache
def samples():
    filings = [calculations.load(sample_document(name, proposals=p)) for name, p in FORMULAS]
    return [*map(Sample, filings), Sample(_of_other_shape(filings[0]))]


def _of_other_shape(filing):
    """Few issuers and no business risk, so that credits count which the sample has no use for."""
    values = {at: v for at, v in filing.values.items() if at.cell.line.page.code != "LR029"}
    rulebook = filing.rulebook
    offset, issuers = (rulebook.address_of(k) for k in ("LR031.subsidiary_c4a.rbc", ISSUERS))
    return replace(filing, values=values).changed({issuers: 40, offset: None})


def answers(cell):
    """Every answer to a question or a choice. Other cells have none."""
    if isinstance(cell.type, YesNo):
        return [True, False, *cell.type.other_answers]
    return list(cell.type.labels) if isinstance(cell.type, Choice) else []


def raised(cell, held):
    """Higher values for an amount, a factor or a date. The last is the most extreme."""
    if cell.type is DATE:
        return [DATE.parse("2199-12-31")]
    if isinstance(cell.type, Money):
        return [(held or 0) + STEP, ABSURD]
    if isinstance(cell.type, Number):
        top = Decimal(cell.type.bounds[1]) if cell.type.bounds else ABSURD
        return [min((held or 0) + Decimal("0.01"), top), top]
    return []


def takes_negatives(cell):
    try:
        return cell.type.numeric and cell.type.parse("-1") is not None
    except ValueError:
        return False
