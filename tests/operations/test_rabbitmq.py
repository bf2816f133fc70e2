"""Real web, worker and beat processes on RabbitMQ, with a real mail server.

RBC_TEST_AMQP_URL names a virtual host that the tests may have to themselves.
"""

import os
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
import requests

from tests.mail_sink import MailSink
from tests.operations.stalling import Relay
from tests.site import ROOT, Site, until
from tests.world import SMALL_FILING

# Much quicker than the demo, which signs many reports.
PEOPLE = """
import json
from knox.models import AuthToken
from rbcsite import local_data
from tests.world import World
local_data.prepare()
world, accounts = World(), {}
for name in ("preparer", "officer"):
    accounts[name] = {"token": AuthToken.objects.create(getattr(world, name))[1]}
print(json.dumps({"accounts": accounts}))
"""
RING_THROUGH_A_STALL = """
import sys, django
django.setup()
from calculations import runner
runner._send("calculations.tasks.sweep", ())
print("connected", flush=True)
sys.stdin.readline()
runner._send("filings.tasks.review.sweep", ())  # its queue is yet to be declared
"""


@pytest.fixture
def relay():
    if not (url := os.environ.get("RBC_TEST_AMQP_URL")):
        reason = "needs RBC_TEST_AMQP_URL to name a RabbitMQ virtual host"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    broker = urlsplit(url)
    with Relay((broker.hostname, broker.port or 5672)) as running:
        login = "".join(broker.netloc.rpartition("@")[:2])
        running.url = broker._replace(netloc=f"{login}127.0.0.1:{running.port}").geturl()
        yield running


def health(site):
    return requests.get(f"{site.url}/health/", timeout=60).json()


def test_a_report_is_recalculated_signed_and_mailed_though_the_broker_stalls(relay, tmp_path):
    with MailSink() as sink:
        mail = f"smtp://127.0.0.1:{sink.port}"
        site = Site(tmp_path, CELERY_BROKER_URL=relay.url, EMAIL_URL=mail)
        try:
            site.start(seed=("shell", "-v0", "--command", PEOPLE))
            filing = site.new_filing(SMALL_FILING, company="01234")
            result = site.result(filing)
            assert result["summary"]["total_adjusted_capital"] == 5_000_000
            until(lambda: None not in health(site)["last_sweep_seconds"].values())
            assert health(site)["status"] == "ok"

            relay.flowing.clear()
            explanations = {finding["code"]: "As intended." for finding in result["findings"]}
            signature = {"revision": result["revision"], "attest": True}
            signature["explanations"] = explanations
            signed = site.api("officer", "POST", f"filings/{filing}/submit/", json=signature)
            assert signed.status_code == 200, signed.text
            assert "Could not queue" in site.log("web")
            assert health(site)["broker"] == "down"

            relay.flowing.set()
            link = f"/filings/{filing}/"
            until(lambda: [m for m in sink.to("examiner@example.com") if link in m.get_content()])
        finally:
            site.stop()


def test_a_stall_halfway_through_a_reply_ends_too(relay, tmp_path):
    settings = {"DJANGO_SETTINGS_MODULE": "rbcsite.settings", "RBC_DATA_DIR": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", RING_THROUGH_A_STALL],
        env={**os.environ, **settings, "CELERY_BROKER_URL": relay.url},
        cwd=ROOT,
        text=True,
        **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE),
    ) as process:
        try:
            assert process.stdout.readline() == "connected\n"
            relay.stall_after = 9  # past the frame's header
            _, log = process.communicate("\n", timeout=60)
        finally:
            process.kill()
    assert "Could not queue filings.tasks.review.sweep" in log
