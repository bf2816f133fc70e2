"""How a state counts days: where its midnight falls, and what a weekend or holiday moves."""

from datetime import date, datetime, timedelta
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

_SATURDAY = 5


class WeekendRule(models.TextChoices):
    NONE = "none", "Nothing moves"
    NEXT_WEEKDAY = "next_weekday", "Next weekday"
    NEXT_BUSINESS_DAY = "next_business_day", "Next business day"


@cache
def zone_names() -> frozenset[str]:
    # These two are files of the machine's, and name no place.
    return frozenset(available_timezones() - {"localtime", "Factory"})


def validate_zone(name: str) -> None:
    if name not in zone_names():
        raise ValidationError("Enter the name of a time zone, such as America/Chicago.")


def has_holidays(state_code: str) -> bool:
    import holidays  # slow to import, and most sites never need it

    return state_code in holidays.country_holidays("US").subdivisions


@cache
def _holidays(state_code: str, year: int) -> frozenset[date]:
    import holidays

    state = state_code if has_holidays(state_code) else None
    return frozenset(holidays.country_holidays("US", subdiv=state, years=year))


class Calendar(NamedTuple):
    state_code: str
    time_zone: str
    weekend_rule: str

    def day_of(self, moment: datetime) -> date:
        return timezone.localdate(moment, ZoneInfo(self.time_zone))

    def today(self) -> date:
        return self.day_of(timezone.now())

    def last_day(self, start: date, days: int = 0) -> date:
        """The day of the start is not counted, and the last day is."""
        day = start + timedelta(days=days)
        while self._moves(day):
            day += timedelta(days=1)
        return day

    def _moves(self, day: date) -> bool:
        if self.weekend_rule == WeekendRule.NEXT_BUSINESS_DAY:
            return day.weekday() >= _SATURDAY or day in _holidays(self.state_code, day.year)
        return self.weekend_rule == WeekendRule.NEXT_WEEKDAY and day.weekday() >= _SATURDAY
