"""What the tests of faults share: a way to strike at the right moment, and the final check."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import calculations
from calculations.rulebook.samples import sample_document
from tests.site import ROOT, until

STORING_A_RESULT = r"^UPDATE calculations_output"
READING_A_DOCUMENT = r'JOIN "filings_filingpage".*"filings_filing"."calculation_id" ='
WRITING_HISTORY = r'^INSERT INTO "filings_change"'

BONDS = [f"LR002:{line}:1" for line in ("2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7")]
SHARED_CELL = "LR033:1:1"
WRITERS = 20


class Trap:
    """Holds the next process that runs a chosen SQL statement, until it is released."""

    def __init__(self, folder):
        self._armed = Path(folder) / "trap.armed"
        self._sprung = self._armed.with_suffix(".sprung")
        paths = [str(Path(__file__).parent / "trap"), str(ROOT)]
        self.environment = {"RBC_TEST_TRAP": str(self._armed), "PYTHONPATH": os.pathsep.join(paths)}

    def arm(self, pattern):
        draft = self._armed.with_suffix(".draft")
        draft.write_text(pattern)
        draft.rename(self._armed)

    def wait(self):
        until(self._sprung.exists)

    def release(self):
        self._armed.unlink(missing_ok=True)
        self._sprung.unlink(missing_ok=True)


class Ledger:
    """A full sample filing on a running site, and every write that the site acknowledged."""

    def __init__(self, site):
        self.site = site
        self.filing = site.new_filing()
        self._supplied = {**self.held("LR001"), **self.held("LR035")}
        self._amount = 700_000_000
        self.values = {}
        assert self.send(sample_document("life-2025", 1)["values"]).ok

    def api(self, method, path="", **options):
        return self.site.api("preparer", method, f"filings/{self.filing}/{path}", **options)

    def held(self, page):
        return self.api("GET", f"pages/{page}/").json()["values"]

    def new_amounts(self, cells=BONDS[:1]):
        self._amount += 1_000_003
        return dict.fromkeys(cells, self._amount)

    def send(self, values, **more):
        reply = self.api("PATCH", "values/", json={"values": values, **more})
        if reply.ok:
            self.values.update(values)
        return reply

    def save(self):
        reply = self.send(self.new_amounts())
        assert reply.status_code == 200, reply.text
        return reply.json()["revision"]

    def status(self):
        return self.api("GET", "results/").json()["status"]

    def assert_settles(self):
        """Only reads: every cell, entered or calculated, comes to equal a fresh calculation's."""
        until(lambda: self.api("GET", "results/?wait=5").json()["status"] == "current", 120)
        stored = self.api("GET", "results/").json()
        document = {"edition": "life-2025", "values": {**self._supplied, **self.values}}
        fresh = calculations.load(document).calculate().as_dict()
        assert stored["revision"] == self.api("GET").json()["revision"]
        assert (stored["summary"], stored["cells"]) == (fresh["summary"], fresh["cells"])


def race(ledger, rounds=3):
    """Twenty writers at once: each on its own cell of one page, then all on the same cell."""
    page = calculations.get_rulebook("life-2025").page("LR002")
    cells = [c.address() for c in page.cells() if c.is_entered and c.type.name == "money"]
    first = ledger.api("GET").json()["revision"]

    def write_own(writer):
        sent = ({cells[writer]: first * 10_000 + writer * 100 + n} for n in range(rounds))
        return [ledger.send(values).json()["revision"] for values in sent]

    def write_shared(writer):
        values = {SHARED_CELL: 900_000_000 + first * 100 + writer}
        return ledger.send(values, base_revision=first).status_code

    with ThreadPoolExecutor(WRITERS) as pool:
        revisions = [n for own in pool.map(write_own, range(WRITERS)) for n in own]
        statuses = sorted(pool.map(write_shared, range(WRITERS)))
    assert sorted(revisions) == list(range(first + 1, first + 1 + WRITERS * rounds))
    assert statuses == [200] + [409] * (WRITERS - 1)
    ledger.assert_settles()
