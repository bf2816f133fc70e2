"""Whole prints, read in the bounded process and reconciled."""

import io
from decimal import Decimal

import pytest
from reportlab.pdfgen.canvas import Canvas

from calculations import InputError, load
from calculations.rulebook.samples import sample_document
from filings.exchange.importing.plan import Upload
from filings.exchange.pdf import write_pdf
from filings.exchange.report import Report as OurReport
from filings.exchange.reports.print_reading import read_report_pdf
from filings.exchange.reports.reconciled import reconcile_report
from tests.filings.exchange.reports.test_print_layouts import HEAD, drawn
from tests.plants import plant, sample
from tests.printed_reports import COMPANY, COMPANY_CODE, print_report


def reconciled(pdf, rulebook):
    return reconcile_report(read_report_pdf(Upload(pdf)), rulebook)


def test_our_own_pdf_gives_back_every_entry_and_differs_only_where_it_was_overridden():
    document = sample_document("life-2025", 1, proposals=["long-horizon-equity"])
    name = "5 Star Invented Life and Annuity Insurance Company of the Greater Northern Plains"
    filing = load(document).changed(
        {"LR001:1:1": name, "LR001:2:1": "99903", "LR044:0000001:1": f"{name} Number 2"},
        {"LR012:1:2": {"value": -2, "reason": "(1) Agreed, in thousands."}},
    )
    found = reconciled(write_pdf(OurReport.calculated(filing)), filing.rulebook)

    report = found.report
    assert (report.edition, report.proposals) == ("life-2025", ["long-horizon-equity"])
    assert (report.company_name, report.company_code, report.year) == (name, "99903", 2025)
    assert report.titles == {code: page.title for code, page in filing.rulebook.pages.items()}
    assert not found.matches.unmatched
    assert found.outcome.entries.values.items() >= filing.values.items()
    assert [(c.location.address, c.theirs) for c in found.outcome.causes] == [("LR012:1:2", -2)]
    draft = found.outcome.adopting(found.outcome.causes, "As printed")
    assert draft.calculate().summary == filing.calculate().summary


def test_a_print_in_the_layout_of_the_blank_agrees():
    filing = sample("life-2025")
    found = reconciled(print_report(filing.calculate(), leaders=True), filing.rulebook)
    report = found.report
    assert (report.company_name, report.company_code, report.year) == (COMPANY, COMPANY_CODE, 2025)
    assert found.agrees
    assert found.outcome.entries.values.items() >= filing.values.items()
    assert not report.notes


def test_planted_differences_are_found_through_a_print_with_no_codes_and_other_numbers():
    filing = sample("life-2025")
    pages = ["LR002", "LR004", "LR005", "LR012", "LR016", "LR025", "LR029"]
    planted = plant(filing, 1, ["factor", "formula", "total"], pages)
    style = {"codes": False, "renumbered": True, "worksheets": False, "figures_last": True}
    pdf = print_report(planted.result, **style, zeros=False, dollar_signs=False, sideways=True)
    found = reconciled(pdf, filing.rulebook).as_dict()
    planted.assert_found(found)
    assert not found["unmatched"]


def test_a_stray_figure_is_unmatched_even_on_a_page_of_one_column():
    sheet = f"""{HEAD}
        <30 CALCULATION OF AUTHORIZED CONTROL LEVEL RISK-BASED CAPITAL
        ^710 (1)
        ^320 Source | ^710 RBC Requirement
        <30 (22) | <60 Bonds after Size Factor | <260 LR002 | >745 1,000
        <30 (23) | <60 Mortgages (including past due and unpaid taxes) | <260 LR004 | >560 2,500"""
    found = reconciled(drawn(sheet), sample("life-2025").rulebook)
    assert list(found.matches.stated.values.values()) == [Decimal(1000)]
    assert [figure["value"] for figure in found.as_dict()["unmatched"]] == ["2,500"]


def locked():
    stream = io.BytesIO()
    canvas = Canvas(stream, encrypt="invented")
    canvas.drawString(50, 700, "BONDS")
    canvas.save()
    return stream.getvalue()


@pytest.mark.parametrize(
    ("pdf", "cause"),
    [(locked(), "protected by a password"), (drawn("<30 Minutes"), "not an RBC report")],
    ids=["locked", "other"],
)
def test_a_refusal_gives_its_reason(pdf, cause):
    with pytest.raises(InputError, match=cause):
        read_report_pdf(Upload(pdf))
