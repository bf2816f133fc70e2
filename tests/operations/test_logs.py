import io
import json
import logging
import threading

import pytest
from celery import Celery
from django.db import IntegrityError

from calculations import runner
from rbcsite import logs
from tests.world import SMALL_FILING, api_of, browser_of

FIGURE = "987654321"
SECRET = f"Secret Reinsurer owes {FIGURE}"


@pytest.fixture
def logged():
    stream = io.StringIO()
    handler = logging.StreamHandler(stream)
    handler.setFormatter(logs.JsonLines())
    logging.getLogger().addHandler(handler)

    def entries():
        assert FIGURE not in stream.getvalue()
        assert "Secret" not in stream.getvalue()
        return [json.loads(line) for line in stream.getvalue().splitlines()]

    yield entries
    logging.getLogger().removeHandler(handler)


def fail(*arguments, **options):
    try:
        raise KeyError(SECRET)
    except KeyError as cause:
        error = IntegrityError(SECRET)
        error.add_note(SECRET)
        raise error from cause


def assert_outlines_the_failure(entry):
    kinds = [link["type"] for link in entry["exceptions"]]
    assert kinds == ["django.db.utils.IntegrityError", "builtins.KeyError"]
    assert entry["exceptions"][0]["stack"][-1].endswith(" fail")


@pytest.mark.parametrize(
    ("client_of", "path"),
    [(browser_of, "/filings/{}/"), (api_of, "/api/v1/filings/{}/results/")],
)
def test_a_failed_request_is_logged_without_its_message(
    world, logged, monkeypatch, client_of, path
):
    filing, client = world.filing(SMALL_FILING), client_of(world.preparer)
    client.raise_request_exception = False
    monkeypatch.setattr("filings.selectors.results.stored_outcome", fail)
    assert client.get(path.format(filing.pk), {"amount": FIGURE}).status_code == 500
    entry = logged()[-1]
    assert (entry["level"], entry["filing"]) == ("ERROR", filing.pk)
    assert_outlines_the_failure(entry)


def test_a_failed_task_is_logged_without_its_message_or_arguments(logged):
    task = Celery(set_as_current=False).task(fail, name="example")
    task.apply([SECRET])
    (entry,) = logged()
    assert entry["task"] == "example"
    assert_outlines_the_failure(entry)


def test_a_failed_calculation_is_logged_with_its_place(world, logged, monkeypatch):
    filing = world.filing(SMALL_FILING)
    runner.request(filing.calculation_id, filing.revision)
    monkeypatch.setattr(runner, "load", lambda document: int(SECRET))
    runner.run(filing.calculation_id)
    entry = logged()[-1]
    assert entry["message"] == f"Calculation {filing.calculation_id} failed: ValueError"
    assert entry["exceptions"][0]["stack"][0].startswith("calculations.runner:")


def test_a_dying_thread_is_logged_without_its_message(logged, monkeypatch):
    monkeypatch.setattr(threading, "excepthook", None)
    logs.capture_stray_output()
    logging.captureWarnings(False)
    thread = threading.Thread(target=fail)
    thread.start()
    thread.join()
    assert_outlines_the_failure(logged()[-1])


def test_a_library_keeps_neither_arguments_nor_digits(logged):
    library = logging.getLogger("library")
    library.error("Bad row: %s", SECRET)
    library.error(f"Cell holds {FIGURE}\n{SECRET}")
    library.error(ValueError(SECRET))
    logging.getLogger("filings.example").error("Import %s failed: %s", 7, ValueError(SECRET))
    messages = [entry["message"] for entry in logged()]
    assert messages == ["Bad row: %s", "Cell holds #", "ValueError", "Import 7 failed: ValueError"]
