"""A stored filing as a filing document. Each is one query, so it is all of one revision."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.db.models import QuerySet

import calculations
from calculations.fields import as_stored
from calculations.prepared import Prepared
from filings.models import Filing


class Snapshot(NamedTuple):
    revision: int
    document: dict[str, Any]  # complete: it holds the cells that the company and state supply
    supplied: Mapping[str, Any]


def snapshot(filing: Filing) -> Snapshot:
    return snapshots(Filing.objects.filter(pk=filing.pk))[filing.pk]


def loaded(filing: Filing) -> calculations.Filing:
    """Ready to calculate afresh, under the rules that it was signed with if it was."""
    document, rulebook = snapshot(filing).document, filing.rulebook
    return calculations.Filing(rulebook).changed(document["values"], document["overrides"])


def snapshots(filings: QuerySet[Filing]) -> dict[int, Snapshot]:
    return _gathered(_rows(filings))


def document_for_calculation(calculation_id: int) -> tuple[int, dict[str, Any]]:
    (found,) = _gathered(_rows_for_calculation(calculation_id)).values()
    return found.revision, found.document


def _rows(filings: QuerySet[Filing]) -> QuerySet[Filing, Any]:
    """A row a page. JSON comes as text, since most of it is repeated or empty."""
    texts = ("proposals", "supplied", "pages__values", "pages__overrides")
    return filings.order_by("pk", "pages__code").values_list(
        "pk", "revision", "edition", *map(as_stored, texts)
    )


_rows_for_calculation = Prepared(lambda pk: _rows(Filing.objects.filter(calculation=pk)))


def _gathered(rows: Iterable[Any]) -> dict[int, Snapshot]:
    found: dict[int, Snapshot] = {}
    for pk, revision, edition, proposals, supplied, values, overrides in rows:
        if pk not in found:
            document = {"edition": edition, "proposals": json.loads(proposals)}
            entries = {"values": json.loads(supplied), "overrides": {}}
            found[pk] = Snapshot(revision, document | entries, json.loads(supplied))
        for part, text in (("values", values), ("overrides", overrides)):
            if text not in (None, "{}"):
                found[pk].document[part].update(json.loads(text))
    return found
