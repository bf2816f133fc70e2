import errno
import io
import json
import logging
import threading
from unittest.mock import Mock

import psycopg
import pytest
from amqp import AccessRefused
from celery import Celery
from celery.worker.consumer.consumer import UNKNOWN_FORMAT, Consumer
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


def test_a_worker_that_loses_its_broker_says_why_without_the_password(logged, monkeypatch):
    url = "amqp://rbc:Secret%21@127.0.0.1:5672/rbc"
    monkeypatch.setenv("CELERY_BROKER_URL", url)
    Consumer.on_connection_error_before_connected(
        Mock(conninfo=Mock(as_uri=lambda: url)), AccessRefused("Login Secret! was refused")
    )
    consumer = logging.getLogger("celery.worker.consumer.consumer")
    consumer.warning("%s (%r)", "Connection lost.", ConnectionResetError(104, "Reset by peer"))
    refused, lost = [entry["message"] for entry in logged()]
    assert "Cannot connect to amqp://127.0.0.1:5672/rbc: AccessRefused" in refused
    assert lost == "Connection lost. ('ConnectionResetError: [Errno 104] Reset by peer')"


def test_even_those_loggers_quote_no_message_and_no_other_error(logged):
    consumer = logging.getLogger("celery.worker.consumer.consumer")
    consumer.warning(UNKNOWN_FORMAT, SECRET)
    consumer.error("Lost: %r %r %r", ValueError(SECRET), OSError(SECRET), {"body": SECRET})
    web = logging.getLogger("gunicorn.error")
    web.warning("Invalid request from ip=%s: %s", "127.0.0.1", SECRET)
    web.error("Worker (pid:%s) was sent %s!", 41, "SIGKILL")
    messages = [entry["message"] for entry in logged()]
    assert messages[1::2] == [
        "Lost: 'ValueError' 'OSError' 'dict'",
        "Worker (pid:41) was sent SIGKILL!",
    ]


def test_an_exception_keeps_its_standard_code(logged):
    errors = [OSError(errno.ENOSPC, SECRET), psycopg.errors.QueryCanceled(SECRET)]
    for error in errors:
        logging.getLogger("library").error("Failed", exc_info=error)
    assert [entry["exceptions"][0]["code"] for entry in logged()] == ["ENOSPC", "57014"]
