"""Checklist items for reinsurance offsets, and for modco and funds withheld."""

from collections.abc import Iterator

from calculations.analysis.checklist.survey import Item, Question, Supposition, Survey

_CEDED = (
    *("paid_life", "paid_health", "unpaid_life", "unpaid_health"),
    *("unearned_premium", "health_reserves", "life_reserves"),
)
_FROM_AFFILIATES = (
    *("affiliate_life_reserves", "affiliate_life_payable", "affiliate_unearned_premium"),
    *("affiliate_health_reserves", "affiliate_health_payable"),
)
_OFFSETS_TAKEN_WHOLE = (
    ("affiliate-offsets", "amounts assumed from affiliates", _FROM_AFFILIATES),
    ("unauthorized-offsets", "liabilities and funds held", ("unauthorized", "unauthorized_funds")),
)
# A treaty page, whose treaties it lists, and the worksheet's line that waits for them.
_TREATY_LISTS = (
    ("LR045", "ceded", "bonds", "carried_bonds"),
    ("LR046", "assumed", "bonds", "carried_bonds"),
    ("LR047", "ceded", "other assets", "unlisted"),
    ("LR048", "assumed", "other assets", "unlisted"),
)


def _offsets(survey: Survey) -> Iterator[Item]:
    entry = "LR016.authorized_funds.value"
    if survey.amount("LR016.total.rbc") > 0 and survey.is_blank(entry):
        ceded = survey.amount(*(f"LR016.{name}.value" for name in _CEDED))
        yield from survey.item(
            "reinsurance-offsets",
            "Enter the offsets to reinsurance ceded",
            "Enter funds held and trusteed collateral from authorized reinsurers, or zero, and "
            "any exempt part of each line. Until then the rest of what is ceded is charged.",
            entry,
            ceded,
            Supposition("Supposes that they offset the whole charge.", {entry: ceded}),
        )


def _unmatched_offsets(survey: Survey) -> Iterator[Item]:
    for code, what, names in _OFFSETS_TAKEN_WHOLE:
        amounts = {f"LR016.{n}.deduction": survey.amount(f"LR016.{n}.value") for n in names}
        left = {at: amount for at, amount in amounts.items() if amount > 0 and survey.is_blank(at)}
        if left and survey.amount(*(f"LR016.{name}.rbc" for name in _CEDED)) > 0:
            yield from survey.item(
                code,
                f"Take out the {what} that match no cession",
                "They count only against reinsurance ceded that LR016 charges. Enter the rest of "
                "each line in column 2, or zero. Until then all of it lowers the charge.",
                next(iter(left)),
                sum(left.values()),
                Supposition("Supposes that none match, which raises it most.", left),
            )


def _ceded_assets(survey: Survey) -> int:
    return survey.amount("LR045-W.assets.ceded", "LR045-W.assets.ceded_separate")


def _pledges(survey: Survey) -> Iterator[Item]:
    answer = "LR045-W.pledged.ceded"
    if survey.raises("LR045-W-pledge-unanswered"):
        yield from survey.item(
            "modco-pledge",
            "Say whether any modco or funds withheld assets were pledged",
            "Answer Yes or No on LR045-W, and take out any that you pledged for your own purposes. "
            "Until then the reduction for all of them stands.",
            answer,
            _ceded_assets(survey),
            Supposition("Supposes that all were pledged, which raises it most.", {answer: True}),
        )
    elif survey.raises("LR045-W-pledged-not-taken-out"):
        yield from survey.item(
            "modco-pledged-assets",
            "Take out the modco or funds withheld assets that were pledged",
            "Enter them on LR045-W by category. Until then the worksheet gives no reduction.",
            answer,
            _ceded_assets(survey),
            Supposition("Supposes that few were pledged, which lowers it most.", {answer: False}),
        )


def _treaties(survey: Survey) -> Iterator[Item]:
    for page, side, assets, line in _TREATY_LISTS:
        if survey.amount(f"LR045-W.{line}.{side}_rbc") > 0:
            yield from survey.item(
                f"modco-treaties-{page.lower()}",
                f"List the modco and funds withheld treaties {side}, for {assets}",
                f"Give each treaty a row on {page}, with its share of the RBC. "
                "Until then the worksheet's total is used.",
                f"{page}.row.name",
                survey.amount(f"LR045-W.assets.{side}", f"LR045-W.assets.{side}_separate"),
            )


def _unpriced(survey: Survey) -> Iterator[Item]:
    for side, effect in (("ceded", "gives no reduction"), ("assumed", "takes no charge")):
        if missing := survey.shortfall(f"modco_{side}"):
            yield from survey.item(
                f"modco-{side}-assets",
                f"Enter the modco and funds withheld assets {side}",
                f"Enter them on LR045-W from Schedule S Part 8. Until then ${missing:,} {effect}.",
                f"LR045-W.line_1.{side}",
                survey.amount(f"CONTROL.modco_{side}.statement"),
            )


QUESTIONS: tuple[Question, ...] = (_offsets, _unmatched_offsets, _pledges, _treaties, _unpriced)
