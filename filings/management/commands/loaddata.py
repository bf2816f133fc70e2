"""Django's own command, which may fill a new database with another's signed filings."""

from collections.abc import Sequence

from django.core.management.commands import loaddata
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper

from filings import triggers
from filings.models.review import Submission
from filings.services.review.anchoring import anchor_earlier_reports


class Command(loaddata.Command):
    def loaddata(self, fixture_labels: Sequence[str]) -> None:
        database = connections[self.using]
        if not self._is_new(database):
            super().loaddata(fixture_labels)
            return
        # A dump lists a signed filing before its pages, which could then not be added.
        with triggers.lifted(database):
            super().loaddata(fixture_labels)
        if self.using == DEFAULT_DB_ALIAS:
            anchor_earlier_reports()

    def _is_new(self, database: BaseDatabaseWrapper) -> bool:
        return (
            triggers.may_alter(database)
            and not triggers.awaits_migration(database)
            and not Submission.objects.using(self.using).exists()
        )
