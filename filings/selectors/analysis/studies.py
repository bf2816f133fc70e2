"""Impact studies, and their findings on the filings that the reader may see."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Count, Q, QuerySet
from django.shortcuts import get_object_or_404

from calculations import get_rulebook
from calculations.analysis.impact import Effect, Impact, Standing, impact_of
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition
from calculations.engine.factors import FactorValue
from calculations.engine.recorded import Recorded
from calculations.engine.values import JsonValue
from calculations.models import Output
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import shipped_factors
from filings.models.studies import Study, StudyRow
from filings.selectors.access import overseen_filings
from filings.selectors.analysis.offices import regulators_office


class Subject(NamedTuple):
    filing: int
    company: str
    company_name: str
    state: str


@dataclass(frozen=True)
class Progress:
    filings: int
    finished: int

    @property
    def is_complete(self) -> bool:
        return self.finished == self.filings


def studies_of(user: User) -> QuerySet[Study]:
    own = Study.objects.filter(office=regulators_office(user))
    return own.select_related("created_by").order_by("-pk")


def get_study(user: User, study_id: int) -> Study:
    return get_object_or_404(studies_of(user), pk=study_id)


def _rows(user: User, study: Study) -> QuerySet[StudyRow]:
    """Checked on every reading: a report may since have stopped being shared."""
    return study.rows.filter(filing__in=overseen_filings(user))


def progress_of(user: User, study: Study) -> Progress:
    finished = Count("pk", filter=~Q(status=StudyRow.Status.WAITING))
    return Progress(**_rows(user, study).aggregate(filings=Count("pk"), finished=finished))


def left_out_of(user: User, study: Study) -> list[dict[str, object]]:
    """Each reason, with the number of filings that it holds for."""
    rows = _rows(user, study).filter(status=StudyRow.Status.LEFT_OUT)
    return [
        dict(row) for row in rows.values("reason").annotate(filings=Count("pk")).order_by("reason")
    ]


def impact_in(user: User, study: Study) -> Impact[Subject]:
    return impact_of(_effects(_rows(user, study).filter(status=StudyRow.Status.DONE)))


def _effects(rows: QuerySet[StudyRow]) -> Iterator[Effect[Subject]]:
    company = ("filing__company__code", "filing__company__name", "filing__domicile")
    found = rows.order_by(company[0]).values_list("figures", "filing", *company)
    for (before, after), *subject in found.iterator():
        yield Effect(Standing(*before), Standing(*after), Subject._make(subject))


def signed_result(rulebook: Rulebook, output: Output) -> Recorded:
    blocks: dict[str, list[str]] = defaultdict(list)
    for name, text in output.pages.items():
        blocks[name.partition(":")[0]].append(text)

    def page(code: str) -> dict[str, JsonValue]:
        cells: dict[str, JsonValue] = {}
        for text in blocks[code]:
            cells.update(json.loads(text))
        return cells

    return Recorded(rulebook, page, output.displaced)


def editions_in(year: int) -> list[Edition]:
    return [edition for edition in EDITIONS.values() if edition.year == year]


def factors_in(year: int, proposals: list[str]) -> dict[str, FactorValue]:
    """Those that a study of this year may change. The proposals must be known ones."""
    factors: dict[str, FactorValue] = {}
    for edition in editions_in(year):
        factors.update(get_rulebook(edition.name).factors)
    for name in proposals:
        factors.update(shipped_factors(name))
    return factors
