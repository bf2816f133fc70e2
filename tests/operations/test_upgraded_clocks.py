"""What reports, notices and working papers from before each state had its calendar become."""

import sqlite3
from contextlib import closing

from tests.operations.dump_format import FORMATS
from tests.operations.test_stored_data import load
from tests.site import Site

# Iowa began to adjust version 2, and then the company moved to Ohio.
MOVED = """
UPDATE filings_company SET state_id = 'OH';
UPDATE filings_state SET due_day = 15 WHERE code = 'OH';
UPDATE filings_notice SET status = 'upheld', ruled_at = '2026-12-23 03:00:00';
INSERT INTO filings_adjustment (corrections, summary, cells, filing_id)
    VALUES ('{}', '{}', '{}', 2);
UPDATE filings_filing SET status = 'under_review' WHERE id = 2;
INSERT INTO filings_activity (at, kind, address, detail, user_id, filing_id)
    SELECT at, kind, '', '', user_id, 2 FROM filings_activity WHERE kind = 'under_review';
"""
CHECK = """
from filings.models import Filing
from filings.models.review import Activity, Adjustment, Notice
from filings.selectors.review.lookups import working_adjustment

first, second = Filing.objects.exclude(status="draft").order_by("version")
kept = first.domicile_id, str(first.due_on), first.time_zone, first.weekend_rule
assert kept == ("OH", "2019-03-15", "America/New_York", "none"), kept
assert not Filing.objects.filter(status="draft").exclude(domicile=None).exists()
notice = Notice.objects.get()
kept = notice.state_id, notice.receipt.way, str(notice.challenge_due), str(notice.effective_on)
assert kept == ("IA", "presumed", "2026-12-26", "2026-12-22"), kept
assert [one.state_id for one in Adjustment.objects.all()] == ["IA", "IA"]
assert working_adjustment(second).pk is None
states = dict(Activity.objects.values_list("kind", "state"))
assert (states["returned"], states["challenged"]) == ("IA", None)
"""


def test_old_rows_keep_their_dates_and_get_their_authors_states(tmp_path):
    site = Site(tmp_path, CELERY_BROKER_URL="", DATABASE_URL="")
    try:
        path = load(site.folder / "data" / "rbcsite.sqlite3", FORMATS / "1.sql")
        with closing(sqlite3.connect(path)) as database:
            database.executescript(MOVED)
        site.manage("migrate")
        site.manage("shell", "--command", CHECK)
        assert "All match" in site.manage("verify_receipts").stdout
    finally:
        site.stop()
