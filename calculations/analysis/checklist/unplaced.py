"""Checklist items for a statement total that the pages fall short of."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.analysis.checklist.survey import Item, Question, Supposition, Survey


class _Total(NamedTuple):
    control: str  # its line on CONTROL
    what: str
    where: str
    entry: str  # the cell that the item leads to, and that its weight supposes the amount in
    supposed: str
    finding_on: str = "CONTROL"
    sized_in: str = ""  # where that is another cell


_AS_OTHER = "it takes the factor of other Schedule BA assets"
_OTHER_BA = "LR008.other_listed.value"
_AS_IT_IS = "it is all entered there"
_ROUNDING = 10  # dollars, which are not worth an item
# The classes of property within a total. Those still to be listed have an item of their own.
_PROPERTIES_IN = {
    "real_estate": ("company_occupied", "foreclosed", "investment"),
    "other_invested_assets": ("schedule_ba",),
}
# fmt: off
_TOTALS = (
    _Total("long_term", "long-term bonds", "on LR002 by designation",
           "LR002.long_2b.value", "it is all in category 2.B", "LR002"),
    _Total("short_term", "short-term bonds", "on LR002 by designation, with cash equivalent bonds",
           "LR002.short_2b.value", "it is all in category 2.B", "LR002"),
    _Total("preferred_stock", "preferred stock", "on LR005 by NAIC class",
           "LR005.preferred_2.value", "it is all in NAIC 2"),
    _Total("common_stock", "common stock", "on LR005",
           "LR005.all_common.value", "it is all publicly traded"),
    _Total("mortgages", "mortgages", "on LR004 by kind and standing",
           "LR004.commercial_cm2.value", "it is all commercial, in category CM2"),
    _Total("real_estate", "real estate", "on LR007-W, a row for each property",
           "LR007-W.row.description", "it is all investment real estate, with no rows listed",
           sized_in="CONTROL.investment.statement"),
    _Total("other_invested_assets", "Schedule BA assets",
           "on LR007, LR008 or LR009, starting with surplus notes and collateral loans",
           _OTHER_BA, _AS_OTHER),
    _Total("cash", "cash", "on LR012", "LR012.cash.value", _AS_IT_IS),
    _Total("equivalents", "cash equivalents", "on LR012", "LR012.equivalents.value", _AS_IT_IS),
    _Total("short_investments", "short-term investments", "on LR012",
           "LR012.short_term.value", _AS_IT_IS),
    _Total("all_cash", "cash and short-term assets", "on LR012", "LR012.cash.value", _AS_IT_IS),
    _Total("premium_notes", "premium notes", "on LR012", "LR012.premium_notes.value", _AS_IT_IS),
    _Total("counterparties", "derivative exposure", "on LR012 by the counterparty's NAIC class",
           "LR012.derivatives_1.value", "every counterparty is in NAIC 1"),
    _Total("receivables", "receivables for securities", "on LR012",
           "LR012.receivable.value", _AS_IT_IS),
    _Total("write_ins", "write-ins for invested assets", "on LR012",
           "LR012.write_ins.value", _AS_IT_IS),
    _Total("lending_collateral", "reinvested lending collateral",
           "on CONTROL if LR002 has it among its bonds, and otherwise on LR018",
           "LR018.bond_1g.value", "it is all bonds in category 1.G"),
    _Total("collateral", "securities lending collateral", "on LR018 by kind of asset",
           "LR018.bond_1g.value", "it is all bonds in category 1.G", "LR018"),
    _Total("invested_assets", "invested assets",
           "on its page, which the Assets page's other lines will show once they are on CONTROL",
           "CONTROL.invested_assets.statement", "it is all bonds in category 2.B",
           sized_in="LR002.long_2b.value"),
    _Total("health_premiums", "health premiums", "on LR019 by line of business",
           "LR019.other.value", "it is all other health"),
    _Total("medical_claims", "medical and dental claims", "on LR020 by line of business",
           "LR020.incurred.medical", "it is all comprehensive medical"),
    _Total("care_claims", "long-term care claims", "on LR023", "LR023.current.claims", _AS_IT_IS),
    _Total("claim_reserves", "health claim reserves", "on LR024", "LR024.other.value", _AS_IT_IS),
)
# fmt: on


def unread_schedules(survey: Survey) -> Iterator[Item]:
    entry = "CONTROL.unread.statement"
    if schedules := survey.value(entry):
        yield from survey.item(
            "unread-schedules",
            "Type the figures that the import could not read",
            f"Not read: {schedules}. Type those figures from the statement, then clear this line "
            "of CONTROL. Until then their charges may be missing, and so may items of this list.",
            entry,
            None,
        )


def unlisted_properties(survey: Survey, *classes: str) -> int:
    """How far LR007-W's rows fall short of the statement, in classes that have some."""
    return sum(survey.shortfall(name, "LR007") for name in classes)


def unlisted_affiliates(survey: Survey, kind: str) -> int:
    """Affiliated `common` or `preferred` stock that LR044 lacks."""
    taken_off = "LR005.affiliated.value" if kind == "common" else "LR005.preferred_total.deduction"
    off_lr005 = 0
    if survey.raises(f"LR005-affiliated-{kind}-not-listed"):
        off_lr005 = survey.amount(taken_off) - survey.amount(f"LR044.total.{kind}")
    return max(off_lr005, survey.shortfall(f"affiliated_{kind}"))


def _totals(survey: Survey) -> Iterator[Item]:
    for total in _TOTALS:
        missing = survey.shortfall(total.control, total.finding_on)
        if total.control.endswith("_stock"):  # affiliates have an item of their own
            missing -= unlisted_affiliates(survey, total.control.removesuffix("_stock"))
        missing -= unlisted_properties(survey, *_PROPERTIES_IN.get(total.control, ()))
        if missing > _ROUNDING:
            supposed = survey.adding(total.sized_in or total.entry, missing)
            yield from survey.item(
                f"unplaced-{total.control.replace('_', '-')}",
                f"Place the {total.what} that no page has",
                f"The statement has ${missing:,} more than the report, which takes no charge yet. "
                f"Enter it {total.where}.",
                total.entry,
                survey.amount(f"CONTROL.{total.control}.statement"),
                Supposition(f"Supposes that {total.supposed}.", supposed),
            )


def _affiliates(survey: Survey) -> Iterator[Item]:
    if missing := sum(unlisted_affiliates(survey, kind) for kind in ("common", "preferred")):
        yield from survey.item(
            "affiliates",
            "List the affiliates whose stock you hold",
            "Give each affiliate a row on LR044, with an insurer's own RBC. "
            "Until then their stock takes no charge.",
            "LR044.row.name",
            missing,
            Supposition(f"Supposes that {_AS_OTHER}.", survey.adding(_OTHER_BA, missing)),
        )


QUESTIONS: tuple[Question, ...] = (_totals, _affiliates)
