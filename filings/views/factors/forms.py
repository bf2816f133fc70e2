"""The forms for one factor's correction, and for a file of them."""

from decimal import Decimal
from typing import Any

from django import forms

from calculations.engine.factors import Evidence, FactorValue, Source
from calculations.rulebook.corrected_values import LONGEST_TEXT, check_source, read_value, tidied
from calculations.rulebook.factor_files import sources
from filings.selectors.factors.previews import Wanted
from filings.selectors.factors.standings import Standing


class CorrectionForm(forms.Form):
    value = forms.CharField(
        max_length=100,
        help_text="Leave it as it is to confirm it. Write a rate as a decimal: 0.39% is 0.0039.",
        widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}),
    )
    source = forms.CharField(
        max_length=LONGEST_TEXT,
        help_text="The document and page where you read it. Every user can see this.",
        error_messages={"required": "Give the source in which you read the value."},
    )
    evidence = forms.ChoiceField(
        label="Kind of evidence",
        widget=forms.RadioSelect,
        choices=[
            (Evidence.NAIC, "I read it in an NAIC document"),
            (Evidence.SECONDARY, "I read it in someone else's account of the NAIC's figure"),
            (Evidence.UNCONFIRMED, "Neither: it stays unconfirmed"),
        ],
    )
    note = forms.CharField(label="Note, if any", max_length=LONGEST_TEXT, required=False)

    def __init__(self, standing: Standing, data: Any = None) -> None:
        initial = {"value": f"{standing.factor.value:f}"}
        if own := standing.from_browser:
            initial.update(source=own.source.title, evidence=own.evidence, note=own.note)
        super().__init__(data, initial=initial)
        self.standing = standing
        if relatives := standing.relatives:
            self.fields["also"] = forms.MultipleChoiceField(
                label="Also for",
                required=False,
                widget=forms.CheckboxSelectMultiple,
                choices=[(edition.name, str(edition)) for edition in relatives],
                help_text="These ship with the same factor, but each edition is corrected "
                "by itself. Tick one only if your source holds for that year too.",
            )

    def clean_value(self) -> Decimal:
        try:
            return read_value(self.cleaned_data["value"], self.standing.shipped)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error

    def clean_source(self) -> str:
        words: str = self.cleaned_data["source"]
        try:
            check_source(words)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error
        return words

    def wanted(self) -> Wanted:
        given, shipped = self.cleaned_data, self.standing.shipped
        source = sources().get(given["source"]) or Source(given["source"])
        evidence = Evidence(given["evidence"])
        typed = FactorValue(shipped.name, "", given["value"], source, evidence, given["note"])
        editions = [self.standing.edition.name, *given.get("also", ())]
        return {(edition, shipped.name): tidied(typed, shipped) for edition in editions}


class FactorFileForm(forms.Form):
    file = forms.FileField(label="Factor file", widget=forms.FileInput({"accept": ".toml"}))
