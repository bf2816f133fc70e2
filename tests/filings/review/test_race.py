"""Real processes on a real database: PostgreSQL when DATABASE_URL names it, else SQLite's file."""

import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from tests.review import BONDS
from tests.world import SMALL_FILING


def race(site, filing, amount, head_start):
    """Signs the present revision while an edit follows close behind. Gives both statuses."""
    signature = {"revision": site.result(filing)["revision"], "attest": True}
    with ThreadPoolExecutor(1) as pool:
        signing = pool.submit(
            site.api, "officer", "POST", f"filings/{filing}/submit/", json=signature
        )
        time.sleep(head_start)
        body = {"values": {BONDS: amount}}
        edit = site.api("preparer", "PATCH", f"filings/{filing}/values/", json=body)
    return signing.result().status_code, edit.status_code


def amended(site, filing):
    for status in ("under_review", "accepted"):
        site.api("examiner", "POST", f"filings/{filing}/decide/", json={"status": status})
    return site.api(
        "preparer", "POST", f"filings/{filing}/amend/", json={"reason": "Again"}
    ).json()["id"]


def test_an_edit_racing_a_submission_is_frozen_with_it_or_refused(site):
    filing, held = site.new_filing(SMALL_FILING), SMALL_FILING[BONDS]
    for _ in range(5):
        # The signature's head start grows until it wins, so the close finishes are all run.
        for attempt in count():
            amount = held + 1_000_000
            statuses = race(site, filing, amount, attempt**2 / 1000)
            if statuses != (409, 200):
                break
            held = amount
        assert statuses == (200, 409)
        record = site.api("examiner", "GET", f"filings/{filing}/receipt/record.json").json()
        assert record["document"]["values"][BONDS] == held
        assert record["result"]["cells"]["LR002:2.1:2"] == held * 158 // 100_000  # at 0.00158
        assert site.api("examiner", "GET", f"filings/{filing}/receipt/").json()["intact"]
        filing = amended(site, filing)
