"""What a state, a company and a person must hold, whether typed or loaded from a file."""

from calendar import month_name
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError

from calculations.engine.values import printable
from calculations.rulebook.proposals import PROPOSALS
from filings.errors import Conflict
from filings.models import Company, Role, State
from filings.models.days import WeekendRule
from filings.services import audit
from filings.services.accounts.changes import tell_officers
from filings.services.accounts.roles import EXAMINER, ROLES

MONTHS = dict(list(enumerate(month_name))[1:])


class LineField(forms.CharField):
    """One line that a page, a mail's subject and any database can all carry."""

    def to_python(self, value: Any) -> str:
        line = " ".join(str(super().to_python(value)).split())
        if printable(line) != line:
            raise ValidationError("This holds a character that cannot be shown.")
        return line


class AddressField(LineField, forms.EmailField):
    def __init__(self, **options: Any) -> None:
        # As long as a username can be, since it is one.
        super().__init__(**{"label": "Email", "max_length": 150, **options})

    def to_python(self, value: Any) -> str:
        return super().to_python(value).lower()


class CodeChoiceField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{**options, "to_field_name": "code", "empty_label": "Choose"})
        self.error_messages["invalid_choice"] = "It is not on the site. Mend it, or add it first."


class RecordForm(forms.ModelForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Filings and other programs know a record by its code.
        self.fields["code"].disabled = not self.instance._state.adding

    @transaction.atomic
    def save(self, commit: bool = True) -> Any:
        if not commit:
            return super().save(commit=False)
        stored = type(self.instance).objects.filter(pk=self.instance.pk)
        before = None if self.instance._state.adding else self._shown(stored.first())
        saved = super().save()
        after = self._shown(stored.model.objects.get(pk=saved.pk))
        if before is None:
            news = f"{saved} was added. " + " ".join(f"{k}: {v}." for k, v in after.items())
        elif changed := [label for label in after if after[label] != before[label]]:
            steps = (f"{label}: from {before[label]} to {after[label]}." for label in changed)
            news = f"{saved} was changed. {' '.join(steps)}"
        else:
            return saved
        company = saved if isinstance(saved, Company) else None
        event = audit.record(audit.Kind.ORGANIZATION, news, company=company)
        if company:
            tell_officers(company, event, news)
        return saved

    def _shown(self, record: State | Company) -> dict[str, str]:
        shown = {}
        for name in self.fields:
            value = getattr(record, name)
            text = " ".join(value) if isinstance(value, list) else str(value)
            shown[str(self[name].label)] = text or "none"
        return shown


class StateForm(RecordForm):
    due_month = forms.TypedChoiceField(choices=MONTHS, coerce=int, initial=3)
    due_day = forms.IntegerField(
        min_value=1, max_value=31, initial=1, help_text="In the year after the one reported on."
    )
    allowed_proposals = forms.MultipleChoiceField(
        choices={name: f"{name}: {proposal.title}" for name, proposal in PROPOSALS.items()},
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Changes to the formula that this state accepts in a submitted filing.",
    )

    class Meta:
        model = State
        fields = ["code", "name", "due_month", "due_day", "time_zone", "weekend_rule"]
        fields += ["trend_multiple", "allowed_proposals"]
        field_classes = dict.fromkeys(("code", "name", "time_zone"), LineField)
        labels = {"code": "Postal code", "trend_multiple": "Trend test multiple"}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["weekend_rule"].widget.choices = WeekendRule.choices  # without a blank one

    def clean_code(self) -> str:
        return str(self.cleaned_data["code"]).upper()


class CompanyForm(RecordForm):
    class Meta:
        model = Company
        fields = ["code", "name", "state", "group_code", "group_name"]
        field_classes = {**dict.fromkeys(fields, LineField), "state": CodeChoiceField}
        help_texts = {
            "state": "This state's examiners see all of the company's submitted filings.",
            "group_code": "Four digits. Leave the group blank if the company is in none.",
        }


class PersonForm(forms.Form):
    email = AddressField()
    first_name = LineField(max_length=150, required=False)
    last_name = LineField(max_length=150, required=False)


class RoleForm(forms.Form):
    role = forms.ChoiceField(choices=ROLES)
    company = CodeChoiceField(Company.objects.all(), required=False)
    state = CodeChoiceField(State.objects.all(), required=False)

    def clean(self) -> None:
        role = self.cleaned_data.get("role")
        needs = {"company": role in Role.values, "state": role == EXAMINER}
        for name, needed in needs.items():
            if role and name in self.cleaned_data and needed != bool(self.cleaned_data[name]):
                fault = f"needs a {name}." if needed else f"takes no {name}. Leave it blank."
                self.add_error(name, f"The role of {role} {fault}")


class EnrolmentForm(RoleForm, PersonForm):
    pass


@transaction.atomic
def delete_record(record: State | Company) -> None:
    """For one that was added by mistake."""
    refusal = Conflict.because(f"{record} is in use, so it cannot be deleted.", "in_use")
    if (record.shared_filings if isinstance(record, State) else record.memberships).exists():
        raise refusal
    company = record if isinstance(record, Company) else None
    audit.record(audit.Kind.ORGANIZATION, f"{record} was deleted.", company=company)
    try:
        record.delete()
    except ProtectedError as error:
        raise refusal from error
