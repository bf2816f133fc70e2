"""Seeded schemathesis against a running site: no server error, and no undocumented reply."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.prepared import demo_site
from tests.site import ROOT

CHECKS = (
    "not_a_server_error,status_code_conformance,"
    "content_type_conformance,response_schema_conformance"
)
# Real ids most of the time, so that requests get past the 404.
CONFIGURATION = """
[dictionaries.filings]
values = [{filing}]
[dictionaries.ids]
values = [1]
[dictionaries.pages]
values = ["LR002", "LR007-W"]
[dictionaries.addresses]
values = ["LR031:75:1", "LR002:24:1", "LR007-W:1:10"]
[dictionaries.editions]
values = ["pc-2018"]

[parameters]
"path.filing_id" = {{ dictionary = "filings", probability = 0.9 }}
"path.page" = {{ dictionary = "pages", probability = 0.7 }}
"path.address" = {{ dictionary = "addresses", probability = 0.7 }}
"path.edition" = {{ dictionary = "editions", probability = 0.5 }}
"""
_IDS = ("import", "scenario", "study", "question", "notice", "event", "plan", "attachment")


@pytest.fixture(scope="module")
def own_site(tmp_path_factory):
    """Not the shared one: these requests change whatever they can."""
    site = demo_site(tmp_path_factory.mktemp("openapi"), RBC_SWEEP_SECONDS="5")
    try:
        yield site.start(seed=None)
    finally:
        site.stop()


def test_the_document_is_valid(own_site):
    assert (
        "/api/v1/calculate/"
        in own_site.manage("spectacular", "--validate", "--fail-on-warn").stdout
    )


@pytest.mark.parametrize(("account", "status"), [("officer", "draft"), ("examiner", "submitted")])
def test_no_request_draws_an_undocumented_reply(own_site, tmp_path, account, status):
    filing = own_site.api(account, "GET", f"filings/?status={status}").json()["results"][0]["id"]
    ids = "".join(f'"path.{n}_id" = {{ dictionary = "ids", probability = 0.7 }}\n' for n in _IDS)
    (tmp_path / "schemathesis.toml").write_text(CONFIGURATION.format(filing=filing) + ids)
    command = [
        *(Path(sys.executable).with_name("schemathesis"), "run", f"{own_site.url}/api/v1/schema/"),
        *("--header", f"Authorization: Bearer {own_site.accounts[account]['token']}"),
        *("--seed", "1", "--max-examples", "10", "--phases", "fuzzing", "--checks", CHECKS),
        *("--generation-database", "none", "--request-timeout", "120"),
        # The report's exports are slow to make, take no input, and have tests of their own.
        *("--exclude-path-regex", r"export\.(xlsx|pdf)$", "--suppress-health-check", "all"),
        # Discarding the draft would leave the other requests nothing to reach.
        *("--exclude-operation-id", "filings_destroy"),
    ]
    # Where Hypothesis already keeps its tables of Unicode, which are slow to make.
    env = {**os.environ, "HYPOTHESIS_STORAGE_DIRECTORY": str(ROOT / ".hypothesis")}
    run = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout[-8000:] + run.stderr
