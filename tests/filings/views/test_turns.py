import threading
from types import SimpleNamespace

import pytest
from django.urls import reverse

from filings.views import turns
from tests.site import until


@pytest.fixture
def send(monkeypatch):
    """Starts a request in a thread, and returns once it has joined the queue or been served."""
    monkeypatch.setattr(turns, "connection", SimpleNamespace(vendor="sqlite"))
    for name in ("_last", "_current", "_workers"):
        monkeypatch.setattr(turns, name, None)
    monkeypatch.setattr(turns, "LONGEST_TURN_SECONDS", 60)

    def start(view, route="save"):
        last, request = turns._last, SimpleNamespace(path_info=reverse(route, args=[1]))
        thread = threading.Thread(target=turns.take_turns(lambda _: view()), args=[request])
        thread.start()
        until(lambda: turns._last is not last or not thread.is_alive())
        return thread

    return start


def test_saves_go_in_the_order_that_they_came_and_pages_do_not_wait(send):
    released, served = threading.Event(), []
    threads = [send(released.wait), *(send(lambda n=n: served.append(n)) for n in range(5))]
    send(lambda: served.append("page"), "summary").join()
    released.set()
    for thread in threads:
        thread.join()
    assert served == ["page", 0, 1, 2, 3, 4]


def test_one_that_waits_for_totals_lets_the_next_go(send):
    totals = threading.Event()

    def waits():
        with turns.standing_aside():
            totals.wait(60)

    first = send(waits)
    send(totals.set).join(30)
    assert totals.is_set()
    first.join()


def test_one_that_is_held_up_holds_up_no_other(send, monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN_SECONDS", 0.01)
    released = threading.Event()
    first = send(lambda: released.wait(60))
    send(released.set).join(30)
    assert released.is_set()
    first.join()


def test_the_worker_goes_before_those_that_queue(send):
    released, served = threading.Event(), []

    def calculate():
        turns.go_next()
        served.append("worker")
        turns.give_up()

    threads = [send(released.wait), send(lambda: served.append("save"))]
    until(lambda: turns._current)
    threads.append(threading.Thread(target=calculate))
    threads[-1].start()
    until(lambda: turns._workers)
    released.set()
    for thread in threads:
        thread.join()
    assert served == ["worker", "save"]
