"""The cover of a saved workbook: whose filing it is, and the totals that it showed."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal

from calculations import Filing, InputError, load
from calculations.engine.compiled import Rulebook
from calculations.engine.result import Result
from calculations.engine.values import COMPANY_CODE, COUNT, MONEY, ValueType, dollars
from calculations.rulebook.stored.layouts import earlier_layouts
from filings.exchange import report
from filings.exchange.workbook.saved_pages import Remarks
from filings.exchange.workbook.saved_sheets import EMPTY, SavedCell, SavedSheet
from filings.exchange.workbook.saved_values import read_value

RulesFinder = Callable[[str], Rulebook | None]  # by fingerprint

# A spreadsheet may round any line a dollar the other way.
_ROUNDING = 100


class SavedCover:
    def __init__(self, sheets: list[SavedSheet], remarks: Remarks) -> None:
        sheet = next((sheet for sheet in sheets if sheet.find(report.FINGERPRINT)), None)
        if sheet is None:
            message = "This is not a workbook that this site exported, or it has lost its cover."
            raise InputError.at("", message)
        self._sheet = sheet
        self._remarks = remarks

    @property
    def revision(self) -> int | None:
        return self._figure(report.REVISION, COUNT)

    def blank_filing(self) -> Filing:
        proposals = self._fact(report.PROPOSALS).text
        if proposals.lower() == report.NO_PROPOSALS.lower():
            proposals = ""
        try:
            company = read_value(COMPANY_CODE, self._fact(report.COMPANY), self._sheet.epoch)
        except ValueError as error:
            company = None
            self._remarks.refuse("company", f"{error} (on the cover)")
        filing = load(
            {
                "edition": self._fact(report.EDITION).text,
                "proposals": proposals.replace(",", " ").split(),
                "company": company,
            }
        )
        if self._fact(report.FINGERPRINT).text.lower() != filing.rulebook.fingerprint:
            self._remarks.notes.append(
                "The workbook was exported under other factors or formulas than today's, "
                "so its totals may differ from those calculated here."
            )
        return filing

    def possible_rulebooks(self, signed_rules: RulesFinder | None) -> list[Rulebook]:
        """Those whose layout the workbook may have. Corrected factors hide which it is."""
        today, fingerprint = self.blank_filing().rulebook, self._fact(report.FINGERPRINT).text
        if fingerprint.lower() == today.fingerprint:
            return [today]
        signed = signed_rules and fingerprint.isalnum() and signed_rules(fingerprint.lower())
        if signed and (signed.edition.name, signed.proposal_names) == (
            today.edition.name,
            today.proposal_names,
        ):
            return [signed]
        possible = [today]
        for earlier in earlier_layouts(today.edition.name, today.proposal_names):
            if fingerprint.lower() == earlier.fingerprint:
                return [earlier]
            possible.append(earlier)
        return possible

    def compare_with(self, result: Result) -> None:
        for name in ("total_adjusted_capital", "authorized_control_level"):
            label, ours = report.HEADLINES[name], result.summary[name] or 0
            shown = self._figure(label, MONEY)
            if shown is not None and abs(shown - ours) > _ROUNDING:
                self._remarks.notes.append(
                    f"The cover shows {label} as ${dollars(shown)}, and the workbook's entries "
                    f"give ${dollars(ours)}. A row that lacks its formulas, a figure stored as "
                    "text or a misspelt choice counts here, but not in a spreadsheet."
                )

    def _fact(self, label: str) -> SavedCell:
        row, column = self._sheet.find(label) or (0, 0)
        beside = (cell for at, cell in self._sheet.rows.get(row, {}).items() if at > column)
        return next(beside, EMPTY)

    def _figure(self, label: str, type: ValueType) -> int | None:
        """Nothing is imported from these, so one that cannot be read is no fault."""
        with suppress(ValueError):
            figure = read_value(type, self._fact(label), self._sheet.epoch)
            return int(figure) if isinstance(figure, Decimal) else None
        return None
