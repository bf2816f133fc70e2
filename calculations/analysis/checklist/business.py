"""Checklist items for insurance, interest rate and business risk, and the company's details."""

from collections.abc import Iterator

from calculations.analysis.checklist.survey import Entries, Item, Question, Supposition, Survey

_MEDIUM_RISK = "LR027.tested_surrender_charge.value"
_PRODUCTS = ("medical", "supplement", "dental", "part-d")
# A Schedule H column that an import puts on its dearest line: its name, that line and the others.
_HEALTH_SPLITS = (
    (
        "disability income",
        "disability_noncancellable",
        ("disability_other", "disability_group_long_term", "disability_group_short_term"),
    ),
    (
        "credit disability",
        "disability_credit_monthly",
        ("disability_credit_single", "disability_credit_reserved"),
    ),
    ("long-term care", "care_noncancellable", ("care_other",)),
)


def _with_annuities(survey: Survey) -> Entries:
    """Until reserves are sorted, whatever lowers their charge would seem to weigh nothing."""
    missing = survey.shortfall("annuity_reserves")
    return survey.adding(_MEDIUM_RISK, missing) if missing else {}


def _annuity_reserves(survey: Survey) -> Iterator[Item]:
    if missing := survey.shortfall("annuity_reserves"):
        yield from survey.item(
            "annuity-reserves",
            "Sort the annuity and deposit reserves by withdrawal class",
            "Enter them on LR027 net of reinsurance, and on CONTROL any that the rules leave out. "
            f"Until then ${missing:,} takes no interest rate charge.",
            "LR027.tested_value_adjusted.value",
            survey.amount("CONTROL.annuity_reserves.statement"),
            Supposition("Supposes that all are of medium risk.", _with_annuities(survey)),
        )


def _opinion(survey: Survey) -> Iterator[Item]:
    answer, given = "LR027.opinion.answer", _with_annuities(survey)
    if survey.is_blank(answer) and (given or survey.amount("LR027.factor_total.rbc") > 0):
        yield from survey.item(
            "actuarial-opinion",
            "Say whether the actuarial opinion is unqualified",
            "Answer Yes or No on LR027. Until then every reserve takes the higher factors.",
            answer,
            survey.amount("CONTROL.annuity_reserves.statement", "LR027.life_reserves.value")
            or None,
            Supposition("Supposes Yes.", {answer: True}, given),
        )


def _phase_1(survey: Survey) -> Iterator[Item]:
    answer, entry = "LR027.tested.answer", "LR027.phase_1_entered.rbc"
    given = _with_annuities(survey)
    may_be_tested = given or survey.amount("LR027.tested_total.rbc") > 0
    is_owed = survey.raises("LR027-testing-result-missing", "LR049-testing-required")
    has_result = survey.amount("LR027.phase_1.rbc") or not survey.is_blank(entry)
    if not has_result and (is_owed or (may_be_tested and survey.is_blank(answer))):
        yield from survey.item(
            "c3-phase-1",
            "Enter the C-3 Phase I result",
            "Enter the actuary's result, or answer No if C-3 was not modelled and LR049 does not "
            "require it. Until then the factors apply.",
            entry if is_owed else answer,
            survey.amount("CONTROL.annuity_reserves.statement") or None,
            Supposition("Supposes a result near zero, which lowers it most.", {entry: 1}, given),
        )


def _phase_2(survey: Survey) -> Iterator[Item]:
    if survey.raises("CONTROL-separate-annuities-not-entered"):
        entry = "LR027.market_entered.rbc"
        reserves = survey.amount("CONTROL.separate_annuities.statement")
        yield from survey.item(
            "c3-phase-2",
            "Enter the C-3 Phase II result for variable annuities",
            "Enter the actuary's amounts on LR027 or LR027-P2, or zero if you have no variable "
            "annuities. Until then their guarantees take no charge.",
            entry,
            reserves,
            Supposition("Supposes a hundredth of the reserves.", {entry: reserves // 100}),
        )


def _longevity(survey: Survey) -> Iterator[Item]:
    if survey.raises("CONTROL-payout-annuities-not-entered"):
        entry = "LR025-A.annuities.value"
        gross = survey.amount("CONTROL.payout_annuities.statement")
        net = min(gross, survey.amount("CONTROL.annuity_reserves.statement") or gross)
        yield from survey.item(
            "longevity-reserves",
            "Enter the life contingent annuity reserves",
            "Enter the reserves of annuities that pay for life, net of reinsurance, or zero. "
            "Until then they take no longevity charge.",
            entry,
            gross,
            Supposition(
                "Supposes all that cannot be withdrawn, up to the net total.", {entry: net}
            ),
        )


def _amount_at_risk(survey: Survey) -> Iterator[Item]:
    cells = survey.rulebook.pages["LR025"].cells()
    entries = [cell.key for cell in cells if cell.is_entered]
    reserves = survey.amount("LR027.life_reserves.value")
    if reserves > 0 and not survey.amount("LR025.total.rbc") and survey.is_blank(entries[0]):
        yield from survey.item(
            "amount-at-risk",
            "Enter the life insurance amount at risk",
            "Enter the amounts in force or the net amount at risk on LR025, or zero. "
            "Until then life insurance takes no mortality charge.",
            entries[0],
            reserves,
        )


def _health_splits(survey: Survey) -> Iterator[Item]:
    for what, dearest, others in _HEALTH_SPLITS:
        held, entries = f"LR019.{dearest}.value", [f"LR019.{name}.value" for name in others]
        premium = survey.amount(held)
        if premium > 0 and survey.is_blank(*entries):
            yield from survey.item(
                f"{what.replace(' ', '-')}-split",
                f"Split the {what} premiums",
                f"Enter each part on its own line of LR019 and take it off {survey.address(held)}, "
                "which has them all, or enter zero here. Until then all takes the highest factors.",
                entries[0],
                premium,
                Supposition("Supposes that all of it moves.", {held: 0, entries[0]: premium}),
            )


def _health_records(survey: Survey) -> Iterator[Item]:
    premiums = survey.amount("LR019.total.value") or None
    retained = (f"LR020-{product}-retained-risk-missing" for product in _PRODUCTS)
    if at := survey.first_raised(*retained, "LR019-retained-risk-missing"):
        yield from survey.item(
            "retained-risk",
            "Enter the most that you retain on one health claim",
            "Enter it after reinsurance, for each line of business that asks. "
            "Until then the highest charge for it applies.",
            at,
            premiums,
        )
    if at := survey.first_raised("LR023-prior-premium-missing", "LR023-prior-claims-missing"):
        yield from survey.item(
            "care-prior-year",
            "Enter last year's long-term care premium and claims",
            "Take them from last year's Schedule H, or enter zero. "
            "Until then the charge rests on this year's claims alone.",
            at,
            survey.amount("LR023.current.value"),
        )


def _variable_premiums(survey: Survey) -> Iterator[Item]:
    entries = [f"LR029.{kind}_variable.value" for kind in ("annuity", "life")]
    noted = "CONTROL.separate_premiums.statement"
    annuities, life = (survey.amount(f"LR029.{kind}_net.value") for kind in ("annuity", "life"))
    shown = survey.amount("LR029.accounts.value" if survey.is_blank(noted) else noted)
    if shown > 0 and annuities + life > 0 and survey.is_blank(*entries):
        entry, charged = (entries[0], annuities) if annuities >= life else (entries[1], life)
        wording = "Supposes all of the separate accounts' premiums."
        supposed = Supposition(wording, {entry: min(shown, charged)})
        yield from survey.item(
            "variable-premiums",
            "Take off the variable and other separate account premiums",
            "Enter them on LR029 for life insurance and annuities apart, or zero. "
            "Until then they are charged as well as the separate accounts' liabilities.",
            entry,
            shown,
            None if survey.is_blank(noted) else supposed,
        )


def _capital_taken_whole(survey: Survey) -> Iterator[Item]:
    answer = "CONTROL.capital_checked.statement"
    amount = survey.amount(*(f"LR033.{n}.value" for n in ("avr", "apportioned", "unapportioned")))
    # The statement's own TAC checks these lines, with a finding.
    is_checked = survey.value(answer) is True or not survey.is_blank("CONTROL.filed_tac.statement")
    if amount > 0 and not is_checked:
        yield from survey.item(
            "capital-exclusions",
            "Leave out the dividends and valuation reserve that are not capital",
            "On LR033, take out dividends on reinsured business and any reserve that asset "
            "adequacy testing used, then answer Yes on CONTROL. Until then TAC may be too high.",
            answer,
            amount,
        )


def _company_details(survey: Survey) -> Iterator[Item]:
    entries = [f"LR001.{name}.entry" for name in ("contact_name", "contact_phone", "contact_email")]
    if survey.amount("LR033.surplus.value") and survey.is_blank(*entries):
        yield from survey.item(
            "company-details",
            "Give the report's contact and officers",
            "Enter them on LR001, with the company's address. They change no figure.",
            entries[0],
            None,
        )


QUESTIONS: tuple[Question, ...] = (
    _annuity_reserves,
    _opinion,
    _phase_1,
    _phase_2,
    _longevity,
    _amount_at_risk,
    _health_splits,
    _health_records,
    _variable_premiums,
    _capital_taken_whole,
    _company_details,
)
