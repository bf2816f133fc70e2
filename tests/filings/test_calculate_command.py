"""No test here has the database, so any query would fail it."""

import json

import pytest
from django.core.management import CommandError, call_command

from calculations.rulebook.catalog import get_edition
from filings.exchange.importing import statement
from filings.exchange.plain_summary import roughly
from tests.files import HOLDINGS
from tests.read_statements import PDF, statement_plan

CSV = "page,line,column,value\nLR002,2.1,1,100000000\nLR033,1,1,5000000\n"


@pytest.fixture
def calculate(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "filing.csv").write_text(CSV)
    (tmp_path / "filing.json").write_text('{"edition": "life-2025"}')
    (tmp_path / "bonds.csv").write_text(HOLDINGS)
    (tmp_path / "doubt.csv").write_text("CUSIP,Designation,Carrying Value ($M)\n037833100,2.A,5")
    (tmp_path / "blue.pdf").write_bytes(PDF)

    def run(line):
        call_command("calculate", *line.split())
        return capsys.readouterr()

    return run


def test_the_summary_carries_the_caution_and_writes_nothing(calculate, tmp_path):
    printed = calculate("filing.csv --edition life-2026").out
    assert get_edition("life-2026").label in printed
    assert any(
        line.split() == ["Total", "Adjusted", "Capital", "5,000,000"]
        for line in printed.splitlines()
    )
    assert len(list(tmp_path.iterdir())) == 5


def test_holdings_need_no_filing_and_their_notes_stay_out_of_the_json(calculate):
    printed = calculate("--edition life-2025 --proposal 2025-13-L --holdings bonds.csv --json")
    result = json.loads(printed.out)
    assert (result["proposals"], result["cells"]["LR002:3.2:1"]) == (["2025-13-L"], 24_000_001)
    assert "Treasury CUSIPs" in printed.err


def test_every_kind_of_import_is_laid_over_the_filing(calculate, tmp_path):
    (tmp_path / "statement.csv").write_text(
        "Schedule,Line,Column,Value\nAVR Default,2.1,1,7\nPage 3,38,1,900"
    )
    (tmp_path / "rows.csv").write_text("Description,Class,Carrying Value\nElm Tower,Investment,100")
    (tmp_path / "own.csv").write_text("CUSIP,Grade,Carried\n037833100,1.A,5")
    printed = calculate(
        "filing.json --holdings own.csv --map designation grade --map carrying_value Carried "
        "--rows lr007-w rows.csv --statement statement.csv --json"
    )
    cells = json.loads(printed.out)["cells"]
    assert [cells[at] for at in ("LR033:1:1", "LR007-W:0000001:2", "LR002:2.1:1")] == [900, 100, 5]
    assert "rows.csv: Read 1 row for LR007-W" in printed.err


def test_a_statement_is_followed_by_what_is_left_and_never_inside_the_json(calculate, tmp_path):
    (tmp_path / "statement.csv").write_text(
        "Schedule,Line,Column,Value\nAVR Default,2.1,1,100000000\n"
        "Five-Year Historical Data,31,1,123456"
    )
    printed = calculate("filing.json --statement statement.csv").out
    assert "(LR002:24:1)" in printed and "123,456" in printed
    # Concentration adds a charge, and agency bonds escape the size factor.
    assert "(LR010-01:issuer:1). ACL could rise about $" in printed
    assert "(LR002:22:1). ACL could fall about $" in printed
    printed = calculate("filing.json --statement statement.csv --json")
    assert "What is left" in printed.err and "checklist" not in json.loads(printed.out)


@pytest.mark.parametrize(
    ("arguments", "company"),
    [
        ("own.json", ("01234", "")),
        ("filing.json --company 56789", ("56789", "")),
        ("filing.json --company Acme", ("", "Acme")),
        ("filing.json", None),
    ],
)
def test_a_statement_is_read_for_the_company(calculate, tmp_path, monkeypatch, arguments, company):
    def read(upload, rulebook):
        assert (upload.company, upload.year, upload.as_estimate) == (company, 2025, True)
        return lambda filing: statement_plan({"LR033:1:1": 7_654_321})

    monkeypatch.setattr(statement, "read_statement", read)
    (tmp_path / "own.json").write_text('{"edition": "life-2025", "company": "01234"}')
    assert "7,654,321" in calculate(f"{arguments} --statement blue.pdf --estimate").out


def test_of_several_files_only_the_one_that_asks_takes_the_unit(calculate):
    printed = calculate(
        "filing.csv --edition life-2025 --holdings doubt.csv --unit millions --json"
    )
    cells = json.loads(printed.out)["cells"]
    assert (cells["LR002:3.1:1"], cells["LR033:1:1"]) == (5_000_000, 5_000_000)


def test_a_weight_is_given_to_two_figures():
    assert [roughly(weight) for weight in (0, -12_345, 999_999, 124_000_000, 1_250_000_000)] == [
        "very little",
        "about $12,000",
        "about $1 million",
        "about $120 million",
        "about $1.3 billion",
    ]


@pytest.mark.parametrize("ending", ["json", "csv", "XLSX"])
def test_its_output_calculates_alike(calculate, ending):
    first = calculate(f"filing.csv --edition life-2025 --output out.{ending} --json").out
    assert json.loads(calculate(f"out.{ending} --json").out) == json.loads(first)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "Give a FILE"),
        ("absent.json", "absent.json: No such file"),
        ("filing.csv", "filing.csv: edition: Name the edition"),
        ("filing.json --edition life-2026", "is for life-2025, and this filing is life-2026"),
        ("filing.json --proposal nothing", "is not a proposal"),
        ("filing.json --holdings filing.csv", "filing.csv: The file has no NAIC designation"),
        ("filing.json --statement bonds.csv", "bonds.csv: The file has no column for"),
        ("filing.json --rows LR002 bonds.csv", "Name a list page: "),
        ("filing.json --rows LR036 a.csv --rows lr036 b.csv", "LR036 is given twice"),
        ("filing.json --holdings bonds.csv --map price Cost", '"price" is not one of: cusip'),
        ("filing.json --holdings bonds.csv --map issuer Nobody", 'no free column headed "Nobody"'),
        ("filing.json --map issuer Name", "--holdings file"),
        ("blue.pdf", "give it with --statement"),
        ("filing.json --holdings blue.pdf", "give it with --statement"),
        ("filing.json --holdings doubt.csv", "Give --unit as one of"),
        ("filing.json --holdings bonds.csv --unit millions", "No file asked for a unit"),
        ("filing.json --company 123", "five digits"),
        ("filing.json --estimate", "--statement, so give one"),
        ("filing.json --output out.doc", "End the name with"),
        ("filing.json --output absent/out.csv", "No such file"),
    ],
)
def test_refusals_exit_with_2(calculate, line, cause):
    with pytest.raises(CommandError, match=cause) as raised:
        calculate(line)
    assert raised.value.returncode == 2
