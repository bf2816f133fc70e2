import io
import json

import pytest
from django.core.management import CommandError, call_command

from tests.later_rules import change_the_rules
from tests.world import SMALL_FILING

pytestmark = pytest.mark.django_db


def run(*arguments):
    printed = io.StringIO()
    call_command("rulebook", *map(str, arguments), stdout=printed)
    return printed.getvalue()


def changes(*arguments):
    found = json.loads(run("diff", *arguments, "--json"))["changes"]
    return {(c["section"], c["place"], c["aspect"]): (c["before"], c["after"]) for c in found}


def test_a_proposal_of_factors_differs_in_those_alone():
    found = changes("life-2025", "life-2025+2021-10-L")
    assert found["Factors", "bonds.1.A", "factor"] == ("0.00158", "0.0029")
    assert {section for section, _, _ in found} == {"Factors"}


def test_a_renumbered_line_is_not_taken_for_a_new_one():
    found = changes("life-2021", "life-2025")
    assert found["LR031", "Line 75", "number"] == ("Line 73", "Line 75")
    assert ("LR031", "Line 75, column 1", "formula") not in found


def test_a_signed_reports_fingerprint_names_its_rules(world, monkeypatch, tmp_path):
    fingerprint = world.submit(world.filing(SMALL_FILING)).calculation.fingerprint
    assert "Differences: 0." in run("diff", fingerprint[:8])
    assert fingerprint in run("list")
    change_the_rules(monkeypatch, tmp_path)

    found = changes(fingerprint[:12])
    assert list(found) == [
        ("Factors", "bonds.2.A", "factor"),
        ("LR002", "Line 2.1, column 2", "formula"),
        ("LR002", "Crosscheck at LR002:2.1:1", "check"),
        ("LR012", "Line 17.9", "line"),
        ("LR012", "Line 18, column 2", "formula"),
    ]
    before, after = found["LR002", "Line 2.1, column 2", "formula"]
    assert after == f"{before} × 2"
    assert ("LR002", "Line 2.1", "wording") in changes(fingerprint, "--wording")
    assert "    + 0.02\n" in run("diff", fingerprint)


def test_exported_rules_can_be_compared_later(monkeypatch, tmp_path):
    (tmp_path / "then.json").write_text(run("export", "life-2025"))
    assert changes(f"{tmp_path / 'then.json'}+2025-13-L", "life-2025+2025-13-L", "--wording") == {}
    change_the_rules(monkeypatch, tmp_path)
    assert changes(tmp_path / "then.json")["Factors", "bonds.2.A", "factor"] == ("0.01261", "0.02")


def test_an_export_keeps_its_proposals(tmp_path):
    (tmp_path / "then.json").write_text(run("export", "life-2025+2025-13-L"))
    assert changes(tmp_path / "then.json", "life-2025+2025-13-L") == {}


def test_the_issuers_sections_are_listed_once():
    sections = {section for section, _, _ in changes("life-2021", "life-2025")}
    assert {name for name in sections if name.startswith("LR010-")} == {"LR010-01 to LR010-10"}


def test_a_change_made_all_down_a_column_is_listed_once_with_its_lines():
    found = json.loads(run("diff", "life-2025@release-1", "--json"))["changes"]
    issuers = [c for c in found if c["section"].startswith("LR010-") and c["aspect"] == "formula"]
    (joined,) = (c for c in issuers if c["subject"].startswith("Lines 1.1, 1.2, 1.3, 2.1"))
    assert joined["place"] == f"{joined['subject'].count(',') + 1} lines, column 6"
    assert joined["section"] == "LR010-01 to LR010-10"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("life-1999", None, "is not an edition"),
        ("life-2025@release-9", None, "is not a release"),
        ("life-2025+nothing", None, "is not a proposal"),
        ("life-1999@release-1", None, "had no edition"),
        ("0123456789ab", None, "no signed report's fingerprint"),
        ("absent.json", None, "cannot be read"),
        ("text.json", "words", "not a file from"),
        ("list.json", "[1]", "not a file from"),
        pytest.param("deep.json", "[" * 100_000, "not a file from", id="deep"),
        ("half.json", '{"format": 1}', "not a file from"),
        ("later.json", '{"format": 2}', 'format "2"'),
    ],
)
def test_what_names_no_rulebook_is_refused(db, monkeypatch, tmp_path, name, content, message):
    monkeypatch.chdir(tmp_path)
    if content:
        (tmp_path / name).write_text(content)
    with pytest.raises(CommandError, match=message) as refusal:
        run("diff", name, "life-2025")
    assert refusal.value.returncode == 2
