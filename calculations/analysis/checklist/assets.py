"""Checklist items for what the asset pages take from the company's own records."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.analysis.checklist.survey import Item, Question, Supposition, Survey
from calculations.analysis.checklist.unplaced import unlisted_properties
from calculations.rulebook.designations import CLASSES

_DOLLARS_AN_ISSUER = 10_000_000
_EXPOSURES = ("LR012.cleared_derivatives.value", *(f"LR012.derivatives_{n}.value" for n in CLASSES))
_PROPERTY_CLASSES = ("company_occupied", "foreclosed", "investment", "schedule_ba")


def _bonds(survey: Survey) -> int:
    return survey.amount("LR002.gross.value", "LR002.gross.clo")


def _issuers(survey: Survey) -> Iterator[Item]:
    entry = "LR002.issuers.value"
    if survey.amount("LR002.subject_to_size.rbc") > 0 and not survey.amount(entry):
        supposed = min(max(_bonds(survey) // _DOLLARS_AN_ISSUER, 50), 1_000)
        yield from survey.item(
            "issuer-count",
            "Count the bond issuers",
            "Enter the number of issuers, or import your Schedule D holdings to have them counted. "
            "Until then the highest size factor applies.",
            entry,
            _bonds(survey),
            Supposition(f"Supposes {supposed:,} issuers.", {entry: supposed}),
        )


def _agency_bonds(survey: Survey) -> Iterator[Item]:
    entry, best = "LR002.agency.value", survey.amount("LR002.long_1a.value", "LR002.short_1a.value")
    if best > 0 and survey.is_blank(entry):
        yield from survey.item(
            "agency-bonds",
            "Enter the non-exempt agency bonds",
            "Enter the U.S. government agency bonds that are not exempt, or zero. "
            "Until then the size factor applies to them too.",
            entry,
            best,
            Supposition("Supposes a tenth of category 1.A.", {entry: best // 10}),
        )


def _clos(survey: Survey) -> Iterator[Item]:
    cells = survey.rulebook.pages["LR002"].cells()
    entries = [cell.key for cell in cells if cell.column_name == "clo" and cell.is_entered]
    if entries and survey.amount("LR002.gross.rbc") > 0 and survey.is_blank(*entries):
        yield from survey.item(
            "clos",
            "Move the CLOs to their own column",
            "Take CLOs out of the bonds and enter them beside, or enter zero for any category. "
            "Until then they take the factors of other bonds.",
            entries[0],
            _bonds(survey),
        )


def _asset_concentration(survey: Survey) -> Iterator[Item]:
    name = "LR010-01.issuer.name"
    charged = ("LR002.gross.rbc", "LR004.gross.rbc", "LR005.preferred_total.rbc")
    is_done = survey.amount("LR010.total.value") or not survey.is_blank(name)
    if survey.amount(*charged) > 0 and not is_done:
        held = _bonds(survey) + survey.amount("LR004.gross.value", "LR005.preferred_total.net")
        yield from survey.item(
            "asset-concentration",
            "List the ten largest issuers",
            "Enter what you hold of each on LR010, or type None as the first name if no asset "
            "qualifies. Until then there is no concentration charge.",
            name,
            held,
            Supposition(
                "Supposes that they make up a twentieth of these assets, in category 2.B.",
                {"LR010-01.bond_2b.value": held // 20},
            ),
        )


def _stock_concentration(survey: Survey) -> Iterator[Item]:
    name = "LR011.issuer_1.name"
    held = survey.amount("LR005.public.value", "LR005.private.value")
    if held > 0 and not survey.amount("LR011.total.value") and survey.is_blank(name):
        yield from survey.item(
            "stock-concentration",
            "List the five largest common stock holdings",
            "Enter each on LR011, or type None as the first name if no holding qualifies. "
            "Until then there is no concentration charge.",
            name,
            held,
            Supposition(
                "Supposes that they make up half of the stock.", {"LR011.issuer_1.value": held // 2}
            ),
        )


def _betas(survey: Survey) -> Iterator[Item]:
    for code, line, whose in (
        ("stock-beta", "LR005.public", "public common stock"),
        ("schedule-ba-beta", "LR008.public_stock", "public common stock on Schedule BA"),
    ):
        held, entry = survey.amount(f"{line}.value"), f"{line}.beta"
        if held > 0 and survey.is_blank(entry):
            yield from survey.item(
                code,
                f"Enter the beta of the {whose}",
                "This is optional. Without a beta the stock takes the highest factor.",
                entry,
                held,
                Supposition("Supposes a beta of 1.", {entry: Decimal(1)}),
            )


def _properties(survey: Survey) -> Iterator[Item]:
    if survey.raises("LR007-properties-not-listed"):
        yield from survey.item(
            "properties",
            "List the properties",
            "Give each property a row on LR007-W, with its fair value. Until then each class is "
            "charged on the statement's totals, as if it were worth its carrying value.",
            "LR007-W.row.description",
            survey.amount(*(f"CONTROL.{name}.statement" for name in _PROPERTY_CLASSES)),
        )


def _remaining_properties(survey: Survey) -> Iterator[Item]:
    rest = {name: unlisted_properties(survey, name) for name in _PROPERTY_CLASSES}
    if missing := sum(rest.values()):
        charge = sum(
            amount * survey.amount(f"LR007.{name}_total.rbc") // listed
            for name, amount in rest.items()
            if (listed := survey.amount(f"LR007.{name}.value")) > 0
        )
        # A row cannot be supposed, so the charge goes on a line that adds to the page's total.
        carried = survey.amount("LR007.worksheet_assumed.rbc")
        entries = survey.adding("LR007.assumed.rbc", charge + carried)
        yield from survey.item(
            "remaining-properties",
            "List the rest of the properties",
            f"The statement has ${missing:,} more real estate than LR007-W, which takes no charge "
            "yet. Give each property a row, with its carrying value and fair value.",
            "LR007-W.row.description",
            missing,
            Supposition("Supposes the factor of those listed.", entries) if charge else None,
        )


def _derivatives(survey: Survey) -> Iterator[Item]:
    best_class = "Supposes all of it, with counterparties in NAIC 1."
    if survey.raises("CONTROL-derivatives-not-entered"):
        entry, held = "LR012.derivatives_1.value", survey.amount("CONTROL.derivatives.statement")
        if survey.is_blank(*_EXPOSURES):
            yield from survey.item(
                "derivative-counterparties",
                "Enter the derivatives' collateral and exposure",
                "Enter them on LR012 by the counterparty's NAIC class, or zero. "
                "Until then derivatives take no charge.",
                entry,
                held,
                Supposition(best_class, {entry: held}),
            )
    if survey.raises("CONTROL-potential-exposure-not-entered"):
        entry = "LR017.derivatives_1.value"
        exposure = survey.amount("CONTROL.potential_exposure.statement")
        yield from survey.item(
            "derivative-exposure",
            "Split the derivatives' off-balance sheet exposure",
            "Enter it on LR017 by the counterparty's NAIC class, from Schedule DB Part D, or zero. "
            "Until then it takes no charge.",
            entry,
            exposure,
            Supposition(best_class, {entry: exposure}),
        )


def _pledged_for_derivatives(survey: Survey) -> Iterator[Item]:
    entry, pledged = "LR017.derivative_collateral.value", survey.amount("LR017.pledged.value")
    shown = ("CONTROL.derivatives.statement", "CONTROL.potential_exposure.statement")
    if pledged > 0 and survey.amount(*shown) > 0 and survey.is_blank(entry):
        yield from survey.item(
            "derivative-collateral",
            "Enter the collateral pledged for derivatives",
            "Enter that part of the pledged assets, or zero. "
            "Until then all of them take the higher factor.",
            entry,
            pledged,
            Supposition("Supposes that all of it is.", {entry: pledged}),
        )


def _home_loan_bank(survey: Survey) -> Iterator[Item]:
    line = "LR017.fhlb_pledged"
    pledged, answer, advances = (
        survey.amount(f"{line}.value"),
        f"{line}.answer",
        f"{line}.deduction",
    )
    if pledged <= 0:
        return
    if survey.is_blank(advances):
        yield from survey.item(
            "fhlb-advances",
            "Take off the collateral for FHLB advances that were tested",
            "Enter the advances that your C-3 cash flow testing includes, or zero. "
            "Until then all of the collateral is charged.",
            advances,
            pledged,
            Supposition("Supposes half of the collateral.", {advances: pledged // 2}),
        )
    if survey.raises("LR017-fhlb-limit-unanswered"):
        yield from survey.item(
            "fhlb-limit",
            "Say whether FHLB advances are above the limit",
            "Answer Yes or No on LR017. Until then the collateral takes the higher factor.",
            answer,
            pledged,
            Supposition("Supposes No.", {answer: False}),
        )


def _tax_filer(survey: Survey) -> Iterator[Item]:
    answer, asset = "LR017.tax_filer.answer", survey.amount("LR017.carryback.value")
    if asset > 0 and survey.is_blank(answer):
        yield from survey.item(
            "tax-filer",
            "Say who files the federal tax return",
            "Answer whether it is an insurer. Until then the deferred tax asset from "
            "carrybacks takes the higher factor.",
            answer,
            asset,
            Supposition("Supposes Yes.", {answer: True}),
        )


def _guarantees(survey: Survey) -> Iterator[Item]:
    entries = ("LR017.guarantees.value", "LR017.leases.value")
    contingent = survey.amount("LR017.contingent.value")
    left = [entry for entry in entries if survey.is_blank(entry)]
    if left and (contingent > 0 or survey.amount("LR038.affiliated_company.value") > 0):
        yield from survey.item(
            "guarantees-and-leases",
            "Enter guarantees for affiliates, and long-term leases",
            "Notes 14 and 15 give them in words: enter each on LR017, or zero. "
            "Until then the guarantees take no charge, and the sensitivity test has no leases.",
            left[0],
            contingent or None,
        )


def _guaranteed_accounts(survey: Survey) -> Iterator[Item]:
    missing = survey.shortfall("guaranteed_accounts")
    uncharged = survey.first_raised("LR006-charge-missing")
    if missing or uncharged:
        assets, bonds = missing or survey.amount("LR006.guaranteed_total.value"), _bonds(survey)
        charge = assets * survey.amount("LR002.gross.rbc") // bonds if bonds > 0 else None
        wording = "Supposes the average factor of the general account's bonds."
        yield from survey.item(
            "guaranteed-separate-accounts",
            "Work out the charge on guaranteed separate accounts",
            "Enter their assets and the charge on LR006, or on CONTROL what the rules leave out. "
            "Until then they take no asset charge.",
            uncharged or "LR006.book_value.value",
            survey.amount("CONTROL.guaranteed_accounts.statement") or assets,
            Supposition(wording, survey.adding("LR006.book_value.rbc", charge)) if charge else None,
        )


def _expense_allowances(survey: Survey) -> Iterator[Item]:
    entries = ("LR006.expense_allowance.value", "LR006.covered_allowance.value")
    transfers = survey.amount("LR029.transfers.value")
    if transfers < 0 and survey.is_blank(*entries):
        yield from survey.item(
            "expense-allowances",
            "Enter the separate accounts' expense allowances",
            "Split the allowances within the transfers due from separate accounts between LR006's "
            "two lines, or enter zero. Until then they take no charge.",
            entries[0],
            transfers,
            Supposition(
                "Supposes all of the transfers, at the lower factor.", {entries[1]: -transfers}
            ),
        )


QUESTIONS: tuple[Question, ...] = (
    _issuers,
    _agency_bonds,
    _clos,
    _asset_concentration,
    _stock_concentration,
    _betas,
    _properties,
    _remaining_properties,
    _derivatives,
    _pledged_for_derivatives,
    _home_loan_bank,
    _tax_filer,
    _guarantees,
    _guaranteed_accounts,
    _expense_allowances,
)
