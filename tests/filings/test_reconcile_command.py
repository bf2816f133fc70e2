"""No test here has the database, so any query would fail it."""

import json
import re

import pytest
from django.core.management import CommandError, call_command

from tests.small_report import AGREES, DIFFERS, ENTRIES, STRANGER


@pytest.fixture
def reconcile(tmp_path, monkeypatch, capsys):
    """Gives the exit status, and what was printed or else why the input was refused."""
    monkeypatch.chdir(tmp_path)

    def run(report, *options, matches=None):
        (tmp_path / "report.csv").write_text(report)
        if matches is not None:
            (tmp_path / "matches.json").write_text(matches)
            options += ("--matches", "matches.json")
        try:
            call_command("reconcile", "report.csv", *options)
        except CommandError as error:
            return error.returncode, str(error)
        except SystemExit as stop:
            return stop.code, capsys.readouterr().out
        return 0, capsys.readouterr().out

    return run


def words(printed):
    return " ".join(printed.split())


def test_a_report_that_agrees_exits_with_zero_and_claims_only_what_was_checked(reconcile):
    status, printed = reconcile(AGREES)
    assert status == 0
    assert "Checked 2 calculated figures, and found no difference." in words(printed)
    assert "Authorized Control Level not given" in words(printed)
    assert "names no edition or year. It is read under life-2025" in words(printed)


def test_a_difference_exits_with_one(reconcile):
    status, printed = reconcile(DIFFERS, "--edition", "life-2025")
    assert status == 1
    assert "LR002:2.1:2" in printed
    assert "The report 200,000; ours 158,000" in printed
    assert "Note" not in printed

    status, printed = reconcile(DIFFERS, "--json", "--proposal", "2025-13-L")
    result = json.loads(printed)
    assert (status, result["agrees"], result["proposals"]) == (1, False, ["2025-13-L"])
    assert [(c["address"], c["theirs"], c["ours"]) for c in result["causes"]] == [
        ("LR002:2.1:2", 200_000, 158_000)
    ]


def test_what_is_unmatched_is_no_agreement(reconcile):
    status, printed = reconcile(AGREES + STRANGER, "--json")
    result = json.loads(printed)
    (question,) = result["questions"]
    assert (status, result["causes"]) == (1, [])
    assert [(f["line"], f["key"]) for f in result["unmatched"]] == [("99", question["key"])]

    status, printed = reconcile(AGREES + STRANGER)
    assert "Not checked: 1 figure unmatched." in words(printed)
    assert json.dumps(question["key"]) in printed


def test_a_script_can_answer_what_is_unmatched(reconcile):
    renamed = re.sub(r"2\.2(,.*)", r"99\1Second Best", AGREES)
    (question,) = json.loads(reconcile(renamed, "--json")[1])["questions"]
    target = next(option["target"] for option in question["options"] if "1.B" in option["label"])
    assert reconcile(renamed, matches=json.dumps({question["key"]: target}))[0] == 0

    (question,) = json.loads(reconcile(AGREES + STRANGER, "--json")[1])["questions"]
    status, printed = reconcile(AGREES + STRANGER, matches=json.dumps({question["key"]: "none"}))
    assert status == 0
    assert "Not checked: 1 figure left out by your matches." in words(printed)


def test_causes_stand_under_the_factor_that_explains_them(reconcile):
    printed = words(reconcile(DIFFERS)[1])
    # 200,000 on 100,000,000
    assert re.search(r"Factor bonds.1.A, .* implies 0.0020*, and ours is 0.00158.*LR002", printed)


def test_a_unit_is_asked_for_and_taken(reconcile):
    report = "page,line,column,value ($M)\nLR002,2.1,1,100000\nLR002,2.1,2,158\n"
    status, said = reconcile(report)
    assert (status, "Give --unit" in said) == (2, True)
    result = json.loads(reconcile(report.replace("158", "200"), "--unit", "thousands", "--json")[1])
    assert [cause["theirs"] for cause in result["causes"]] == [200_000]


def test_a_match_that_goes_unused_is_noted(reconcile):
    status, printed = reconcile(AGREES, matches='{"misspelt": "none"}')
    assert status == 0
    assert 'were not used: "misspelt"' in words(printed)


def test_a_files_text_cannot_steer_the_terminal(reconcile):
    _, printed = reconcile(AGREES + STRANGER.replace("Digital", "\x1b[2J\x9b31m"))
    assert "Unmatched" in printed
    assert printed.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("report", "options", "matches", "reason"),
    [
        (ENTRIES, (), None, "report.csv: No figure in the file is one that life-2025 calculates"),
        (AGREES, ("--edition", "pc-2018"), None, "found no place in it"),
        (AGREES, ("--edition", "life-1999"), None, '"life-1999" is not an edition'),
        (AGREES, ("--proposal", "X"), None, '"X" is not a proposal'),
        ("", (), None, "report.csv: The file is empty."),
        (AGREES, (), '["none"]', "matches.json: Give a JSON object"),
        (AGREES, (), "{", "matches.json: "),
        (AGREES, ("--matches", "absent.json"), None, "absent.json: No such file"),
    ],
)
def test_refused_input_exits_with_two(reconcile, report, options, matches, reason):
    status, said = reconcile(report, *options, matches=matches)
    assert status == 2
    assert reason in said


def test_strictly_a_figure_taken_as_given_is_no_agreement(reconcile):
    from_a_missing_page = AGREES + "LR030,22,1,5000,\n"
    status, printed = reconcile(from_a_missing_page, "--json")
    assert (status, json.loads(printed)["complete"]) == (0, False)
    assert reconcile(from_a_missing_page, "--strict")[0] == 1
    assert reconcile(AGREES, "--strict")[0] == 0
