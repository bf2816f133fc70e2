import io
from datetime import date
from decimal import Decimal

import pytest
from openpyxl import Workbook

from calculations import InputError, get_rulebook
from filings.exchange.exports import render
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.matching import match
from filings.exchange.reports.table import read_report_table
from tests.plants import sample

HEAD = "page,line,column,value,caption\n"


def read(data, **options):
    return read_report_table(Upload(data.encode() if isinstance(data, str) else data, **options))


def matched(data, **options):
    return match(read(data, **options), get_rulebook("life-2025"))


def values(data, **options):
    matches = matched(data, **options)
    assert matches.unmatched == ()
    return {at.address: f"{value:f}" for at, value in matches.stated.values.items()}


def test_our_own_export_is_read_back_with_its_override():
    override = {"LR031:51:1": {"value": -305042, "reason": "From the model"}}
    filing = sample("life-2025").changed({"LR001:1:1": "=Invented, Life"}, override)
    report = read(render("csv", filing))
    matches = match(report, filing.rulebook)
    assert (report.edition, matches.unmatched) == ("life-2025", ())
    assert matches.stated.values == {**filing.values, filing.rulebook.locate(*override): -305042}


def test_filing_rows_say_what_the_report_is_of():
    about = "FILING,edition,,life-2026,\nfiling,Company,,901,\nFILING,proposal,,one,\n"
    report = read(f"{HEAD}{about}LR002,2.1,1,5,\n")
    assert (report.edition, report.company_code, report.proposals) == (
        "life-2026",
        "00901",
        ["one"],
    )
    assert [figure.place for figure in report.figures] == ["row 5"]


def test_another_locales_file_keeps_its_decimals():
    text = (
        "RBC report\n\nPage Code;Line No;Col;Amount;Description\n"
        "lr2;2,1;(1);1.234.567,50;\nlr2;2,1;Factor;0,00160;\nLR034;7;1;412,340%;\n"
    )
    assert values(text.encode("utf-16")) == {
        "LR002:2.1:1": "1234567.50",
        "LR002:2.1:factor": "0.00160",
        "LR034:7:1": "4.12340",
    }


@pytest.mark.parametrize(
    ("heading", "unit"), [("value (in thousands)", ""), ("value", "thousands")]
)
def test_a_unit_scales_only_the_amounts_that_we_hold_in_dollars(heading, unit):
    rows = (
        "LR002,2.1,1,1234.5,\nLR002,2.1,factor,0.0016,\nLR002,24,1,640,\n"
        'LR025,77,1,900,"Ordinary Life in Force, in Thousands"\n'
    )
    assert values(HEAD.replace("value", heading) + rows, unit=unit) == {
        "LR002:2.1:1": "1234500",
        "LR002:2.1:factor": "0.0016",
        "LR002:24:1": "640",
        "LR025:1.2:1": "900",
    }


def test_a_sheet_gives_its_numbers_dates_and_errors():
    book, data = Workbook(), io.BytesIO()
    for row in (
        ("page", "line", "column", "value"),
        ("LR002", 2.1, -1, 0.1 + 0.2),
        ("LR014", 100001, 4, date(2030, 6, 20)),
        ("LR027", 1.1, 1, True),
        ("LR001", 1, 1, "#REF!"),
    ):
        book.active.append(row)
    book.save(data)
    matches = matched(data.getvalue())
    held = {at.address: at.cell.type.to_json(v) for at, v in matches.stated.values.items()}
    assert (held["LR014:0100001:4"], held["LR027:1.1:1"]) == ("2030-06-20", True)
    assert Decimal("0.3") in matches.stated.values.values()
    assert "D5 shows an error" in matches.unmatched[0].reason


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("page;line;column;value\nLR002;2.1;1;1.234\n", "decimal mark or a thousands separator"),
        (f"{HEAD}LR002,2.1,1,\N{EURO SIGN}500,\n", "is not a number"),
    ],
)
def test_a_doubtful_amount_is_unmatched(text, reason):
    matches = matched(text)
    assert matches.stated.values == {}
    assert reason in matches.unmatched[0].reason


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD, "no figures"),
        (f"{HEAD}LR002,2.1,1,1,234\n", 'row 2, column "value": The amount is split at a comma'),
        ("page,line,value\nLR002,1,5\n", 'no column for "column"'),
        (f"{HEAD}FILING,edition,,life-2025,\nFILING,edition,,life-2026,\n", "given twice"),
        (f"{HEAD}FILING,year,,2025,\n", "not one of"),
        (f"{HEAD}LR002,2.1,1,1,234,567,Bonds\n", "row 2: This row has more cells"),
        (HEAD + "".join(f"P{n},1,1,5,\n" for n in range(501)), "501 pages"),
    ],
    ids=range(7),
)
def test_a_bad_file_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
