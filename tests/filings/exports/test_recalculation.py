"""Real spreadsheet programs calculate the workbook, and agree with the engine."""

import io
import re
from decimal import Decimal
from zipfile import ZipFile

import ironcalc
import pytest
from python_calamine import CalamineWorkbook

from calculations import load
from calculations.engine.values import Money, Number
from calculations.rulebook.editions import EDITIONS
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.one_off import reconcile_upload
from filings.exchange.reports.reading import read_report
from filings.exchange.reports.reconciled import reconcile_report
from filings.exchange.workbook import read_workbook
from tests.filings.exports.workbooks import (
    cell_at,
    exported,
    next_row,
    opened,
    sample,
    saved,
    through_libreoffice,
)

HOSTILE = {
    "LR001:8:1": '=SUM(1+1) <script>"é中" & _x000D_',
    "LR001:9:1": "  007 ",
    "LR001:10:1": "#N/A",
    "LR002:2.1:1": 752_566_690_699,
    "LR002:2.2:1": 20_000_001,
    "LR033:2:1": -500,
}
OVERRIDES = {
    "LR002:2.3:2": {"value": 305_042, "reason": "=1+1\nFrom the actuary's model"},
    "LR007-W:0000040:10": {"value": 12_345, "reason": "A row that holds only an override"},
}


def edits():
    row = next_row(sample().changed(None, OVERRIDES), "LR007-W")
    return {
        "LR002:3.1:1": 2_000_000_000,
        f"LR007-W:{row}:class": "Foreclosed",
        f"LR007-W:{row}:2": 900_000_000,
    }


@pytest.fixture(scope="module")
def filings():
    return {
        **{edition: sample(edition) for edition in EDITIONS},
        "proposals": sample("life-2025", "2025-13-L", "long-horizon-equity"),
        "blank": load({"edition": "life-2025"}),
        "edited": sample().changed({**HOSTILE, **edits()}, OVERRIDES),
    }


@pytest.fixture(scope="module")
def recalculated(filings, tmp_path_factory):
    book = opened(exported(sample().changed(HOSTILE, OVERRIDES)))
    for address, value in edits().items():
        cell_at(book, address).value = value
    cell_at(book, "LR002:2.2:1").value = "=20000000+1"
    bare = {name: without_values(exported(f)) for name, f in filings.items() if name != "edited"}
    return through_libreoffice(tmp_path_factory.mktemp("office"), {**bare, "edited": saved(book)})


def without_values(data):
    file = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name)))
    return file.getvalue()


def sheets_of(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python(False) for name in book.sheet_names}


def disagreements(filing, sheets):
    figures = {
        f"{code}:{row[0].strip('()')}:{label.strip('()')}": figure
        for code in filing.rulebook.pages
        for row in sheets[code][4:]
        for label, figure in zip(sheets[code][2], row, strict=True)
    }
    wrong = {}
    for address, ours in filing.calculate().cells.items():
        type, theirs = filing.rulebook.locate(address).cell.type, figures[address]
        if ours is None or theirs == "":
            agrees = ours is None and theirs == ""
        elif isinstance(type, Money):
            agrees = abs(ours - Decimal(theirs)) <= 1
        elif isinstance(type, Number):
            agrees = theirs == pytest.approx(float(ours), rel=1e-7, abs=1e-9)
        else:
            agrees = type.name == "text" or type.to_json(type.parse(theirs)) == ours
        if not agrees:
            wrong[address] = ours, theirs
    return wrong


CASES = [*EDITIONS, "proposals", "blank", "edited"]


@pytest.mark.parametrize("name", CASES)
def test_libreoffice_agrees_on_every_cell(name, filings, recalculated):
    sheets = sheets_of(recalculated[name])
    assert disagreements(filings[name], sheets) == {}
    ratio = next(row[1] for row in sheets["Cover"] if row[0] == "RBC ratio, to ACL")
    shown = f"{ratio * 100:.3f}" if ratio != "" else None
    assert shown == filings[name].calculate().summary["rbc_ratio"]


@pytest.mark.parametrize("name", CASES)
def test_no_cell_shows_an_error(name, recalculated):
    with ZipFile(io.BytesIO(recalculated[name])) as archive:
        assert [part for part in archive.namelist() if b' t="e"' in archive.read(part)] == []


@pytest.mark.parametrize("name", CASES)
def test_the_saved_copy_imports_with_nothing_changed(name, filings, recalculated):
    content = read_workbook(recalculated[name])
    ours, back = filings[name], load(content.document)
    assert content.notes == []
    assert (back.rulebook, back.company) == (ours.rulebook, ours.company)
    assert (back.values, back.overrides) == (ours.values, ours.overrides)


def test_the_edits_move_the_ratio(filings):
    unedited = sample().changed(HOSTILE, OVERRIDES)
    bonds_only = unedited.changed({"LR002:3.1:1": edits()["LR002:3.1:1"]})
    stages = (unedited, bonds_only, filings["edited"])
    assert len({filing.calculate().summary["rbc_ratio"] for filing in stages}) == 3


def test_a_viewer_that_does_not_calculate_sees_the_figures():
    assert disagreements(sample(), sheets_of(exported(sample()))) == {}


def test_ironcalc_reaches_the_same_control_level(tmp_path):
    path = tmp_path / "sample.xlsx"
    path.write_bytes(without_values(exported(sample())))
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    captions = [row[0] for row in sheets_of(exported(sample()))["Cover"]]
    shown = model.get_formatted_cell_value(0, captions.index("Authorized Control Level") + 1, 2)
    assert shown.strip() == f"{sample().calculate().summary['authorized_control_level']:,}"


@pytest.mark.parametrize("name", ["life-2021", "life-2025", "life-2026", "proposals"])
def test_a_workbook_reconciles_as_written_and_as_saved_again(filings, recalculated, name):
    filing = filings[name]
    written = read_report(Upload(exported(filing)))
    found = reconcile_upload(Upload(recalculated[name]), None, [], {})
    assert (found.outcome.causes, found.outcome.unchecked) == ((), ())
    assert (found.matches.unmatched, found.report.notes) == ((), [])
    assert found.outcome.entries.rulebook.fingerprint == filing.rulebook.fingerprint
    assert found.outcome.compared > 1000
    assert (found.report.company_code, written.company_code) == ("01234", "01234")
    assert [f.place for f in written.figures] == [f.place for f in found.report.figures]
    if name == "proposals":
        assert reconcile_report(written, filing.rulebook).agrees
