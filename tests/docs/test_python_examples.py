import os
import subprocess
import sys

from filings.exchange import notebook
from filings.exchange.sample_statement import draw_statement
from tests.docs.manual import examples
from tests.files import HOLDINGS
from tests.site import ROOT
from tests.small_report import DIFFERS

WITHOUT_DJANGO = "import sys; sys.modules['django'] = sys.modules['celery'] = None"


def test_the_examples_run_with_no_django(tmp_path):
    statement = draw_statement(company="Invented Life", code="99906", year=2025, layout="plain")
    (tmp_path / "statement.pdf").write_bytes(statement)
    (tmp_path / "bonds.csv").write_text(HOLDINGS)
    (tmp_path / "report.csv").write_text(DIFFERS + "FILING,edition,,life-2025,\n")
    environment = {k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"}
    code = "\n".join([WITHOUT_DJANGO, *examples("docs/python.md", "python")])

    printed = subprocess.check_output(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env={**environment, "PYTHONPATH": str(ROOT)},
        text=True,
    )

    assert printed.splitlines()[-1] == "LR002:2.1:2 200000"
    assert (tmp_path / "ours.pdf").read_bytes().startswith(b"%PDF-")
    written = notebook.read_filing(tmp_path / "ours.xlsx").filing.calculate()
    assert written["LR002:2.1:2"] == 158_000  # 100,000,000 x 0.00158
    assert written["LR002:3.2:1"] == 24_000_001  # the two holdings of 2.B
    assert written["LR033:1:1"] > 0  # capital and surplus, which only the statement gives
