"""A filing's scenarios, and each one beside the filing."""

from dataclasses import dataclass
from functools import cached_property

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from calculations import Result
from calculations.analysis.comparison import Move, Step, moves, waterfall
from filings.models import Filing
from filings.models.studies import Scenario
from filings.selectors.analysis.offices import office_for
from filings.selectors.documents import loaded


def scenarios_of(user: User, filing: Filing) -> QuerySet[Scenario]:
    own = Scenario.objects.filter(filing=filing, office=office_for(user, filing))
    return own.select_related("created_by").order_by("-pk")


def get_scenario(user: User, filing: Filing, scenario_id: int) -> Scenario:
    scenario = get_object_or_404(scenarios_of(user, filing), pk=scenario_id)
    scenario.filing = filing
    return scenario


@dataclass
class Comparison:
    before: Result
    after: Result

    @cached_property
    def waterfall(self) -> list[Step]:
        return waterfall(self.before, self.after)

    @cached_property
    def moves(self) -> list[Move]:
        return moves(self.before, self.after)


def compare(scenario: Scenario) -> Comparison:
    """Both sides are calculated now, so that the scenario alone accounts for the difference."""
    filing = loaded(scenario.filing)
    return Comparison(filing.calculate(), scenario.what_if.over(filing).calculate())
