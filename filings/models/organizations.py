"""States, companies, and who belongs to each."""

from datetime import date
from decimal import Decimal

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models

from calculations.rulebook.pages.capital.lr035_trend_test import USUAL_MULTIPLE
from filings.models.days import Calendar, WeekendRule, has_holidays, validate_zone


class State(models.Model):
    code = models.CharField(
        primary_key=True,
        max_length=2,
        validators=[RegexValidator(r"^[A-Z]{2}\Z", "Enter two capital letters.")],
    )
    name = models.CharField(max_length=60)
    due_month = models.PositiveSmallIntegerField(default=3)
    due_day = models.PositiveSmallIntegerField(default=1)
    trend_multiple = models.DecimalField(
        max_digits=2,
        decimal_places=1,
        default=USUAL_MULTIPLE,
        validators=[MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(5))],
        help_text="3.0 or 2.5 times Authorized Control Level; 0 if the state has no trend test.",
    )
    allowed_proposals = models.JSONField(default=list, blank=True)
    time_zone = models.CharField(
        max_length=64,
        blank=True,
        default="",
        validators=[validate_zone],
        help_text="Where its days end, such as America/Chicago. Leave it blank for the site's own.",
    )
    weekend_rule = models.CharField(
        max_length=20,
        blank=True,
        choices=WeekendRule,
        default=WeekendRule.NONE,
        help_text="For a last day on a weekend or holiday. Have the state's counsel confirm it.",
    )

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.code, self.time_zone or settings.TIME_ZONE, self.weekend_rule)

    def filing_date(self, year: int) -> date:
        """The day that the law names for the report on a year, in the year after it."""
        return date(year + 1, self.due_month, self.due_day)

    def due_date(self, year: int) -> date:
        """The filing date, or the day that a weekend or holiday moves it to."""
        return self.calendar.last_day(self.filing_date(year))

    def clean(self) -> None:
        self.weekend_rule = self.weekend_rule or WeekendRule.NONE
        if self.weekend_rule == WeekendRule.NEXT_BUSINESS_DAY and not has_holidays(self.code):
            raise ValidationError({"weekend_rule": "No holidays are known for this postal code."})
        try:
            self.filing_date(2000)  # 2001 has no 29 February, so that day is refused
        except (ValueError, TypeError, OverflowError) as error:
            raise ValidationError({"due_day": "Not every year has this month and day."}) from error


class Company(models.Model):
    # Text, and no check digit: real codes have leading zeros and follow no one rule.
    code = models.CharField(
        "NAIC company code",
        max_length=5,
        unique=True,
        validators=[RegexValidator(r"^[0-9]{5}\Z", "Enter five digits.")],
    )
    name = models.CharField(max_length=200)
    state = models.ForeignKey(
        State, models.PROTECT, related_name="companies", verbose_name="state of domicile"
    )
    group_code = models.CharField(
        "NAIC group code",
        max_length=4,
        blank=True,
        validators=[RegexValidator(r"^[0-9]{4}\Z", "Enter four digits.")],
    )
    group_name = models.CharField(max_length=200, blank=True)
    invented = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "companies"

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"


class Role(models.TextChoices):
    """Each role may do all that the ones before it may."""

    VIEWER = "viewer"
    PREPARER = "preparer"
    OFFICER = "officer"

    def and_above(self) -> list["Role"]:
        roles = list(Role)
        return roles[roles.index(self) :]


class Membership(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    company = models.ForeignKey(Company, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "company"], name="one_role_each")]

    def __str__(self) -> str:
        return f"{self.user} at {self.company}"


class Regulator(models.Model):
    """A state's examiner or, with no state, an NAIC analyst."""

    user = models.OneToOneField(User, models.CASCADE, related_name="regulator")
    state = models.ForeignKey(
        State, models.PROTECT, null=True, blank=True, related_name="examiners"
    )

    def __str__(self) -> str:
        return f"Examiner, {self.state}" if self.state_id else "NAIC analyst"
