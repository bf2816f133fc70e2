import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.models import Calculation
from filings.errors import Conflict
from filings.models import Change, Filing
from filings.services.analysis.scenarios import create_scenario
from filings.services.discarding import discard_draft
from filings.services.imports.requests import Wanted, import_now
from filings.services.review.decisions import decide
from filings.services.review.versions import amend, share
from tests.files import HOLDINGS
from tests.world import SMALL_FILING, api_of, browser_of


def test_a_discarded_draft_frees_its_year_and_leaves_other_filings_whole(world):
    kept, mistake = world.filing(SMALL_FILING, "life-2021"), world.filing(SMALL_FILING)
    import_now(
        mistake, world.officer, Wanted(SimpleUploadedFile("b.csv", HOLDINGS.encode()), "holdings")
    )
    create_scenario(world.officer, mistake, "What if")
    share(mistake, world.officer, "OH")

    assert api_of(world.officer).delete(f"/api/v1/filings/{mistake.pk}/").status_code == 204
    assert list(Filing.objects.all()) == [kept]
    assert (Calculation.objects.count(), Change.objects.count()) == (1, len(SMALL_FILING))
    assert world.filing().year == 2025


def test_a_preparer_discards_only_what_they_started(world):
    browser = browser_of(world.preparer)
    assert browser.post(f"/filings/{world.filing().pk}/discard/").status_code == 403
    own = browser.post("/filings/new/", {"company": "01234", "edition": "health-2018"}).url
    assert browser.post(f"{own}discard/").url == "/"
    assert [filing.year for filing in Filing.objects.all()] == [2025]


def test_a_submitted_filing_and_its_amendment_stay(world):
    filing = world.submit(world.filing(SMALL_FILING))
    for status in (Filing.Status.UNDER_REVIEW, Filing.Status.ACCEPTED):
        decide(filing, world.examiner, status)
    for version in (filing, amend(filing, world.officer, "A correction")):
        with pytest.raises(Conflict):
            discard_draft(version, world.officer)
