"""Changes made behind the models and the triggers, as the owner of the database could."""

from django.db import connection
from django.db.models import QuerySet

from filings import triggers


def without_triggers():
    return triggers.lifted(connection)


def tamper(model, **changes):
    with without_triggers():
        return QuerySet(model).update(**changes)
