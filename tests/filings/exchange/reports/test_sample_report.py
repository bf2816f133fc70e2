import json

import pytest
from django.core.management import CommandError, call_command


def test_the_sample_report_differs_by_one_factor_and_one_total(tmp_path, capsys):
    path = tmp_path / "report.csv"
    call_command("sample", "--edition", "life-2025", "--report", str(path))
    assert "invented" in capsys.readouterr().out
    assert "FILING,edition,,life-2025,Invented" in path.read_text("utf-8-sig")
    with pytest.raises(SystemExit):
        call_command("reconcile", str(path), "--json")
    found = json.loads(capsys.readouterr().out)
    factors = {
        (c["factor"]["name"], c["factor"]["implied"]) for c in found["causes"] if c["factor"]
    }
    assert factors == {("reinsurance.ceded", "0.0080")}
    assert [cause["address"] for cause in found["causes"] if not cause["factor"]] == ["LR002:27:2"]
    assert (found["unmatched"], found["unchecked"]) == ([], [])


@pytest.mark.parametrize(
    ("edition", "name", "why"),
    [("pc-2018", "report.csv", "Only a Life report"), ("life-2025", "report.pdf", "end in .csv")],
)
def test_a_sample_report_that_cannot_be_made_is_refused(tmp_path, edition, name, why):
    with pytest.raises(CommandError, match=why):
        call_command("sample", "--edition", edition, "--report", str(tmp_path / name))
    assert not list(tmp_path.iterdir())
