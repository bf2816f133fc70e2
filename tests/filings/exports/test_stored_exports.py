"""Exports of a stored filing, over REST and in the browser."""

import io
from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pypdf import PdfReader

from calculations import Filing
from filings.exchange.exports import FORMATS
from filings.models import Route
from filings.services.entries import write_entries
from tests.filings.exports.workbooks import beside, opened
from tests.world import SMALL_FILING, api_of, browser_of

AWKWARD = {
    **SMALL_FILING,
    "LR001:7:1": '  "Two",\r\nlines; é中 ',
    "LR001:8:1": "=SUM(1+1)",
    "LR001:9:1": "'=1",
    "LR001:10:1": "XXX",
    "LR001:12:1": "2026-02-28",
    "LR011:1:beta": "1.40",
    "LR027:1.1:1": False,
    "LR033:2:1": -500,
}
OVERRIDE = {"LR002:25:1": {"value": "1.50", "reason": "-1, said the <b>actuary</b>"}}


def get(user, filing, ending, **headers):
    return api_of(user).get(f"/api/v1/filings/{filing.pk}/export.{ending}", headers=headers)


def cover_of(response):
    return PdfReader(io.BytesIO(response.content)).pages[0].extract_text()


@pytest.mark.parametrize("ending", FORMATS)
def test_each_format_is_served_whatever_is_accepted(world, ending):
    world.company.name = 'A "B"\r\nC/é'
    world.company.save()
    filing = world.filing(SMALL_FILING)
    response = get(world.viewer, filing, ending, Accept="image/png")
    assert (response.status_code, response["Content-Type"]) == (200, FORMATS[ending])
    name = f"rbc-01234-life-2025-r1.{ending}"
    assert response["Content-Disposition"] == f'attachment; filename="{name}"'
    for stranger in (world.outsider, world.examiner):
        refused = get(stranger, filing, ending, Accept=FORMATS[ending])
        assert (refused.status_code, refused.json()["type"]) == (404, "client_error")
        assert browser_of(stranger).get(f"/filings/{filing.pk}/export.{ending}").status_code == 404


def test_json_and_csv_hold_what_was_entered(world):
    filing = world.filing({"LR033:2:1": -500, "LR001:8:1": "=SUM(1+1)"}, overrides=OVERRIDE)
    assert get(world.viewer, filing, "json").json() == {
        "edition": "life-2025",
        "proposals": [],
        "company": "01234",
        "values": {"LR001:8:1": "=SUM(1+1)", "LR033:2:1": -500},
        "overrides": OVERRIDE,
    }
    assert get(world.viewer, filing, "csv").content.decode().splitlines() == [
        "page,line,column,value,reason",
        "FILING,edition,,life-2025,",
        "FILING,company,,01234,",
        "LR001,8,1,'=SUM(1+1),",
        "LR033,2,1,-500,",
        'LR002,25,1,1.50,"\'-1, said the <b>actuary</b>"',
    ]


def test_a_states_own_trend_multiple_goes_with_the_file(world):
    world.iowa.trend_multiple = "2.5"
    world.iowa.save()
    world.company.state.refresh_from_db()
    filing = world.filing()
    multiple = filing.rulebook.address_of("LR035.multiple.amount")
    assert get(world.viewer, filing, "json").json()["values"] == {multiple: "2.5"}


@pytest.mark.parametrize("ending", ["json", "csv", "xlsx"])
def test_an_export_imports_again_unchanged(world, ending):
    filing = world.filing(AWKWARD, overrides=OVERRIDE, proposals=["2025-13-L"])
    file = SimpleUploadedFile(f"back.{ending}", get(world.preparer, filing, ending).content)
    response = api_of(world.preparer).post(
        f"/api/v1/filings/{filing.pk}/imports/", {"file": file, "kind": "filing"}, "multipart"
    )
    assert response.status_code in (200, 201), response.content
    filing.refresh_from_db()
    assert filing.revision == 1


def test_a_workbook_is_refused_by_another_year_or_company(world):
    data = get(world.preparer, world.filing(SMALL_FILING), "xlsx").content
    for user, target, names in (
        (world.preparer, world.filing(edition="life-2026"), ("life-2025", "life-2026")),
        (world.outsider, world.filing(company=world.other_company), ("01234", "56789")),
    ):
        upload = {"file": SimpleUploadedFile("filing.xlsx", data), "kind": "filing"}
        response = api_of(user).post(f"/api/v1/filings/{target.pk}/imports/", upload, "multipart")
        assert response.status_code == 400
        assert all(name in response.content.decode() for name in names)
        target.refresh_from_db()
        assert target.revision == 0


def test_a_draft_never_prints_stale_totals(world):
    filing = world.filing(SMALL_FILING)
    write_entries(filing, world.preparer, Route.REST, {"LR033:1:1": 7_654_321}, None)
    cover = opened(get(world.viewer, filing, "xlsx").content, data_only=True)["Cover"]
    assert beside(cover, "Total Adjusted Capital").value == 7_654_321
    assert beside(cover, "Revision").value == "2"


def test_a_submitted_filing_prints_its_stored_figures_and_no_draft_mark(world, monkeypatch):
    filing = world.filing(SMALL_FILING)
    assert "DRAFT" in cover_of(get(world.viewer, filing, "pdf"))
    world.submit(filing)
    world.company.name = "Renamed Life"
    world.company.save()
    monkeypatch.delattr(Filing, "calculate")
    cover = cover_of(get(world.examiner, filing, "pdf"))
    assert "DRAFT" not in cover
    for words in ("Test Life", "Submitted", "5,000,000", filing.submission.sha256):
        assert words in cover


def test_the_signed_date_is_the_states_own(world, monkeypatch):
    state = world.company.state
    state.time_zone = "America/New_York"
    state.save()
    filing = world.filing(SMALL_FILING)
    year = timezone.now().year + 1
    with monkeypatch.context() as late:
        late.setattr(timezone, "now", lambda: datetime(year, 3, 2, 3, 30, tzinfo=UTC))
        world.submit(filing)
    signed = f"{year}-03-01 22:30 EST (America/New_York)"
    assert signed in cover_of(get(world.viewer, filing, "pdf"))


def test_the_tab_offers_each_format(world):
    filing, browser = world.filing(), browser_of(world.viewer)
    page = browser.get(f"/filings/{filing.pk}/export/").content.decode()
    assert all(f'href="/filings/{filing.pk}/export.{ending}"' in page for ending in FORMATS)
    assert browser.get(f"/filings/{filing.pk}/export.csv").content.startswith(b"page,line")
