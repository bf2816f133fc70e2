import pytest
from django.db import transaction

from calculations.locks import LockedRecord
from calculations.models import Calculation, FactorSet, Output
from filings.models import Filing, FilingPage, SubsidiaryLink
from filings.models.review import Activity, Attachment, Submission
from filings.services.review.attachments import attach
from tests.review import pdf
from tests.world import SMALL_FILING

CHANGES = {
    Filing: ("revision", 99),
    FilingPage: ("values", {}),
    SubsidiaryLink: ("row", 9),
    Attachment: ("content", b"other"),
    Calculation: ("frozen", False),
    Output: ("findings", ["other"]),
    FactorSet: ("factors", []),
    Submission: ("sha256", "0"),
    Activity: ("detail", "other"),
}


def refused(change, *arguments, **options):
    with pytest.raises(LockedRecord), transaction.atomic():
        change(*arguments, **options)


@pytest.mark.parametrize("model", CHANGES)
def test_no_call_changes_a_submitted_filing(world, model):
    filing = world.filing(SMALL_FILING)
    attach(filing, world.preparer, "other", pdf())
    SubsidiaryLink.objects.create(filing=filing, row=1, source=filing)
    world.submit(filing)
    before = list(model.objects.order_by("pk").values())

    (field, value), row = CHANGES[model], model.objects.first()
    setattr(row, field, value)
    refused(row.save)
    refused(row.save, update_fields=[field])
    refused(row.delete)
    refused(model.objects.update, **{field: value})
    refused(model.objects.all().delete)
    refused(model.objects.bulk_update, [row], [field])
    upsert = {"update_conflicts": True, "update_fields": [field], "unique_fields": ["pk"]}
    refused(model.objects.bulk_create, [row], **upsert)
    assert list(model.objects.order_by("pk").values()) == before


def test_no_page_joins_or_leaves_a_submitted_filing(world, submitted):
    draft = world.filing(SMALL_FILING, "life-2026")
    refused(submitted.pages.create, code="LR005")
    refused(FilingPage.objects.bulk_create, [FilingPage(filing=submitted, code="LR005")])
    refused(submitted.pages.add, draft.pages.first())
    leaving = submitted.pages.first()
    leaving.filing, leaving.code = draft, "LR005"
    refused(leaving.save)


def test_a_copy_read_before_the_submission_cannot_undo_it(world):
    filing = world.filing(SMALL_FILING)
    stale = Filing.objects.get(pk=filing.pk)
    world.submit(filing)
    refused(stale.save)


def test_a_status_moves_only_along_the_table(submitted):
    row = Filing.objects.filter(pk=submitted.pk)
    refused(row.update, status="draft")
    refused(row.update, status="accepted")
    assert row.update(status="under_review") == row.update(status="accepted") == 1
    refused(row.update, status="returned")
