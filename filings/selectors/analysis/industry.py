"""The reports that a regulator may see, taken together."""

from decimal import Decimal

from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef, QuerySet

from calculations import get_rulebook
from calculations.analysis.statistics import Year
from filings.exchange.statistics_table import COUNT as COUNT
from filings.exchange.statistics_table import DOLLARS as DOLLARS
from filings.exchange.statistics_table import FORMULAS as FORMULAS
from filings.exchange.statistics_table import RATIO as RATIO
from filings.exchange.statistics_table import SHARE as SHARE
from filings.exchange.statistics_table import USUAL_HARBORS
from filings.exchange.statistics_table import Row as Row
from filings.exchange.statistics_table import risks_of as risks_of
from filings.exchange.statistics_table import statistics_table as statistics_table
from filings.models import Filing
from filings.selectors.access import overseen_filings, regulator_of
from filings.selectors.analysis.offices import regulators_office


def latest_reports(user: User) -> QuerySet[Filing]:
    """Of each report, the latest version that this regulator may see."""
    regulators_office(user)
    seen = overseen_filings(user)
    later = seen.filter(
        company=OuterRef("company"), year=OuterRef("year"), version__gt=OuterRef("version")
    )
    return seen.exclude(Exists(later))


def years_reported(user: User) -> list[int]:
    return list(latest_reports(user).order_by("-year").values_list("year", flat=True).distinct())


def yearly_statistics(user: User, formula: str) -> list[Year]:
    """The latest year first, from the figures as they were submitted."""
    years: dict[int, Year] = {}
    reports = latest_reports(user).filter(edition__startswith=f"{formula}-")
    columns = ("year", "edition", "supplied", "company__invented", "calculation__summary")
    for year, edition, supplied, invented, summary in reports.values_list(*columns).iterator():
        harbor = USUAL_HARBORS[0]
        if summary["action_level"] == "company_action_trend":
            multiple = supplied[get_rulebook(edition).address_of("LR035.multiple.amount")]
            harbor = int(Decimal(multiple) * 100)
        if year not in years:
            years[year] = Year(year)
        years[year].add(summary, invented=invented, safe_harbor=harbor)
    return sorted(years.values(), key=lambda found: -found.year)


def scope_of(user: User) -> str:
    """Which reports a regulator's totals cover, in words."""
    regulator = regulator_of(user)
    state = regulator.state if regulator else None
    where = f"filed in {state.name} or shared with it" if state else "in every state"
    return f"The latest submitted version of each report {where}."
