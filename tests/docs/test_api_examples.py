import json
import os
import subprocess
import sys

from tests.docs.manual import examples
from tests.site import needs_program


def run(site, command, **variables):
    token = site.accounts["officer"]["token"]
    environment = {**os.environ, "RBC_URL": site.url, "TOKEN": token, **variables}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_python_examples_file_a_report(site):
    company = site.new_company()
    run(site, [sys.executable, "-c", "".join(examples("docs/api.md", "python"))], COMPANY=company)
    (filing,) = site.api("officer", "GET", f"filings/?company={company}").json()["results"]
    assert filing["status"] == "submitted"


def test_the_curl_example_calculates(site):
    needs_program("curl")
    (example,) = examples("docs/api.md", "sh")
    result = json.loads(run(site, ["sh", "-c", example]))
    assert result["cells"]["LR002:2.1:2"] == 158_000  # 100,000,000 x 0.00158
