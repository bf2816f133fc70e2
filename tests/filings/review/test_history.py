from django.db import connection
from django.test.utils import CaptureQueriesContext

from filings.models import Route
from filings.services.entries import write_entries
from filings.services.review.attachments import attach
from tests.review import BONDS, on, pdf, route
from tests.world import SMALL_FILING, api_of, browser_of


def history(user, filing, query=""):
    return api_of(user).get(route(filing, f"history/{query}")).json()["results"]


def readings(world, filing):
    entries = reversed(history(world.viewer, filing))
    read = (one for one in entries if one["kind"] in ("viewed", "downloaded"))
    return [f"{one['user']} {one['kind']} {one['detail']} {one['address']}".strip() for one in read]


def test_a_cells_history_tells_who_changed_it_and_who_looked(world):
    filing = world.filing(SMALL_FILING)
    write_entries(filing, world.preparer, Route.BROWSER, {BONDS: 7, "LR002:24:1": 1})
    write_entries(filing, world.preparer, Route.BROWSER, {"LR002:24:1": 2})
    world.submit(filing)
    browser_of(world.examiner).get(f"/filings/{filing.pk}/cells/lr002:2.1:1/?panel")
    told = [
        (one["user"], one["kind"], [(c["old"], c["new"]) for c in one["changes"]])
        for one in history(world.viewer, filing, f"?address={BONDS}")
    ]
    assert told == [
        ("examiner", "viewed", []),
        ("preparer", "edited", [(100_000_000, 7)]),
        ("officer", "edited", [(None, 100_000_000)]),
    ]
    page = browser_of(world.viewer).get(f"/filings/{filing.pk}/cells/{BONDS}/history/")
    assert "100,000,000 → <b>7</b>" in page.text


def test_a_regulator_reads_nothing_of_the_draft(world, submitted):
    assert [one["kind"] for one in history(world.examiner, submitted)] == ["submitted"]
    assert api_of(world.examiner).get(route(submitted, "history/1/")).status_code == 404


def test_regulators_views_and_downloads_are_recorded(world):
    with on("2026-02-01T09:00"):
        filing = world.filing(SMALL_FILING)
        attachment = attach(filing, world.preparer, "other", pdf("opinión.pdf")).pk
        world.submit(filing)
        examiner, base = browser_of(world.examiner), f"/filings/{filing.pk}/"
        for path in (
            "pages/lr002/",
            "pages/LR002/",
            "pages/NONE/",
            "state/",
            "adjustment/",
            "scenarios/",
        ):
            examiner.get(base + path)
        examiner.get(f"{base}attachments/{attachment}/")
        examiner.get(f"{base}attachments/{attachment}/")
        api_of(world.analyst).get(route(filing, "results/"))
        browser_of(world.officer).get(base)
    with on("2026-02-01T10:00"):
        examiner.get(f"{base}pages/LR002/")
    assert readings(world, filing) == [
        "examiner viewed page LR002",
        "examiner viewed the summary",
        "examiner viewed the review screen",
        "examiner downloaded opinión.pdf",
        "examiner downloaded opinión.pdf",
        "analyst viewed the results, over REST",
        "examiner viewed page LR002",
    ]


def test_an_export_is_recorded_as_a_download(world, submitted):
    api_of(world.examiner).get(route(submitted, "export.csv"))
    (reading,) = readings(world, submitted)
    assert reading.startswith("examiner downloaded ")
    assert reading.endswith(".csv, over REST")


def test_a_long_history_is_paged_in_a_fixed_number_of_queries(world):
    filing, viewer = (
        world.filing({f"LR044:{row}:1": "Name" for row in range(1, 251)}),
        browser_of(world.viewer),
    )
    base, counts = f"/filings/{filing.pk}/history/", []
    for amounts in (range(1, 3), range(3, 60)):
        for amount in amounts:
            write_entries(filing, world.preparer, Route.BROWSER, {BONDS: amount})
        viewer.get(base)
        with CaptureQueriesContext(connection) as queries:
            first_screen = viewer.get(base).text
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert "1 to 50 of 60" in first_screen
    assert "250 cells changed" in viewer.get(f"{base}?screen=2").text
    assert "201 to 250 of 250" in viewer.get(f"{base}1/?screen=2").text
