import threading

from filings.models import Route
from filings.services.entries import write_entries
from filings.views import saving
from tests.world import SMALL_FILING, browser_of, settle


def test_a_form_is_told_to_pause_when_too_many_already_wait(world, monkeypatch):
    monkeypatch.setattr(saving, "_waiting_room", threading.BoundedSemaphore(0))
    filing, browser = world.filing(SMALL_FILING), browser_of(world.preparer)
    write_entries(filing, world.preparer, Route.REST, {"LR033:1:1": 6_000_000})
    url = f"/filings/{filing.pk}/state/?wait=1"
    assert browser.get(url).json() == {"status": "pending", "pause": 3}
    settle()
    assert browser.get(url).json()["status"] == "current"
