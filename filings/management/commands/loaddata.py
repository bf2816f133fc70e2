"""Django's own command, which may fill a new database with another's signed filings."""

from collections.abc import Sequence

from django.core.management.commands import loaddata
from django.db import connections

from filings import triggers
from filings.models.review import Submission


class Command(loaddata.Command):
    def loaddata(self, fixture_labels: Sequence[str]) -> None:
        database = connections[self.using]
        if Submission.objects.using(self.using).exists() or not triggers.may_alter(database):
            super().loaddata(fixture_labels)
            return
        # A dump lists a signed filing before its pages, which could then not be added.
        with triggers.lifted(database):
            super().loaddata(fixture_labels)
