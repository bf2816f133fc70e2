import io

import openpyxl

from filings.demo.industry import create_industry
from filings.models import Company, Filing, Route
from filings.models.review import Letter, Submission
from filings.selectors.review.receipts import check_receipt
from filings.services.creating import create_filing
from filings.services.entries import write_entries
from tests.world import SMALL_FILING, api_of, browser_of, settle


def years(user, formula="life"):
    return api_of(user).get(f"/api/v1/statistics/?formula={formula}").json()


def capital(user):
    return [(year["year"], year["total_adjusted_capital"]) for year in years(user)]


def test_only_the_latest_submitted_version_that_may_be_seen_counts(world):
    world.submit(world.filing(SMALL_FILING))
    world.submit(world.filing(SMALL_FILING, "life-2021", world.other_company))
    amended = create_filing(world.officer, world.company, "life-2025", version=2)
    write_entries(amended, world.officer, Route.REST, SMALL_FILING | {"LR033:1:1": 7_000_000})
    settle()
    assert capital(world.examiner) == [(2025, 5_000_000)]
    world.submit(amended)
    assert capital(world.examiner) == [(2025, 7_000_000)]
    assert capital(world.analyst) == [(2025, 7_000_000), (2021, 5_000_000)]
    assert years(world.analyst, "health") == []


def test_only_regulators_have_statistics(world):
    for user in (world.officer, world.admin):
        assert api_of(user).get("/api/v1/statistics/").status_code == 403
        assert browser_of(user).get("/statistics.xlsx").status_code == 403
    assert "No report" in browser_of(world.examiner).get("/statistics/").text


def test_the_workbook_holds_the_table_as_numbers(world):
    world.submit(world.filing(SMALL_FILING))
    content = api_of(world.examiner).get("/api/v1/statistics.xlsx").content
    rows = {row[0]: row[1] for row in openpyxl.load_workbook(io.BytesIO(content)).active.values}
    assert (rows["Companies that filed"], rows["Total Adjusted Capital"]) == (1, 5_000_000)
    assert rows["Aggregate RBC ratio"] == 37.58551  # 5,000,000 / 133,030, shown as a percentage


def test_an_invented_industry(world):
    taken = Company.objects.create(code="00002", name="Earlier Life", state=world.iowa)
    Company.objects.update(invented=True)
    assert sum(create_industry(6, ["life-2025", "pc-2018"])) == 12
    (life,) = years(world.analyst)
    assert (life["companies"], life["invented"], len(life["levels"])) == (6, 6, 6)
    assert life["trend_failures"] == {"300": 1}
    assert years(world.analyst, "pc")[0]["companies"] == 6
    assert not Filing.objects.filter(company=taken).exists()
    assert not Letter.objects.exists()
    assert [check_receipt(signed).is_intact for signed in Submission.objects.all()] == [True] * 12
