"""What has queued too long is turned away, if its sender knows to try again."""

import json
import socket
import sys

import pytest
from django.urls import reverse

from rbcsite import overload
from tests.site import until


def answer(path, connection=None):
    """The status, the headers and the body. The site itself would answer 200."""
    started = []

    def site(environ, start_response):
        start_response("200 OK", [])
        return [b"{}"]

    environ = {"PATH_INFO": path, "gunicorn.socket": connection}
    body = overload.Shedding(site)(environ, lambda *given: started.extend(given))
    return int(started[0][:3]), dict(started[1]), json.loads(b"".join(body))


@pytest.fixture
def queued_long(monkeypatch):
    monkeypatch.setattr(overload, "seconds_queued", lambda environ: 2.5)


def test_the_form_and_rest_are_told_when_to_try_again(queued_long):
    for path in (reverse("save", args=[7]), reverse("state", args=[7]), "/api/v1/filings/"):
        status, headers, body = answer(path)
        assert (status, headers["Retry-After"]) == (503, "3")
        assert body["errors"][0]["code"] == "busy"


def test_pages_and_posted_forms_are_served_however_late(queued_long):
    for path in (reverse("summary", args=[7]), reverse("health"), reverse("account_login")):
        assert answer(path)[0] == 200


@pytest.mark.parametrize("limit", [0, 3])
def test_the_operator_may_allow_longer(queued_long, settings, limit):
    settings.RBC_QUEUE_SECONDS = limit
    assert answer("/api/v1/filings/")[0] == 200


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells")
def test_the_kernel_tells_how_long_a_request_has_waited(settings):
    settings.RBC_QUEUE_SECONDS = 0.05
    with (
        socket.create_server(("127.0.0.1", 0)) as server,
        socket.create_connection(server.getsockname()) as client,
    ):
        client.sendall(b"POST")
        with server.accept()[0] as accepted:
            until(lambda: answer("/api/v1/filings/", accepted)[0] == 503)


def test_a_server_that_cannot_tell_serves_everything():
    assert answer("/api/v1/filings/")[0] == 200
    first, second = socket.socketpair()
    with first, second:
        assert answer("/api/v1/filings/", first)[0] == 200
