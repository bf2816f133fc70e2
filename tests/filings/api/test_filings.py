import pytest
from rest_framework.test import APIClient

from tests.world import SMALL_FILING, api_of, settle


@pytest.fixture
def api(world):
    return api_of(world.preparer)


def faults(response):
    return [(error["attr"], error["code"]) for error in response.json()["errors"]]


def test_a_filing_is_created_filled_and_calculated(api):
    created = api.post("/api/v1/filings/", {"company": "01234", "edition": "life-2025"})
    assert created.status_code == 201
    assert (created.json()["revision"], created.json()["status"]) == (0, "draft")
    url = f"/api/v1/filings/{created.json()['id']}/"

    assert api.patch(f"{url}values/", {"values": SMALL_FILING}).json()["revision"] == 1
    assert api.get(f"{url}results/").json()["status"] == "pending"
    settle()
    result = api.get(f"{url}results/?wait=5").json()
    assert (result["status"], result["revision"]) == ("current", 1)
    # 100,000,000 x 0.00158 x 1.965, the published size factor for 100 issuers
    assert result["cells"]["LR002:27:2"] == 310_470

    page = api.get(f"{url}pages/lr002/").json()
    assert page["values"] == {"LR002:2.1:1": 100_000_000, "LR002:24:1": 100}
    assert (page["cells"]["LR002:2.1:2"], page["cells"]["LR002:25:1"]) == (158_000, "1.965")


def test_a_company_has_one_filing_a_year(world, api):
    world.filing()
    again = api.post("/api/v1/filings/", {"company": 1234, "edition": "life-2025"})
    assert (again.status_code, faults(again)) == (409, [("non_field_errors", "already_exists")])


@pytest.mark.parametrize(
    ("body", "status", "attr"),
    [
        ({"company": "56789", "edition": "life-2025"}, 404, None),
        ({"company": "01234", "edition": "life-1999"}, 400, "edition"),
        ({"company": "01234", "edition": "life-2025", "proposals": ["x"]}, 400, "proposals"),
        ({"company": "01234", "editon": "life-2025"}, 400, "editon"),
    ],
)
def test_a_filing_that_cannot_be_started(api, body, status, attr):
    response = api.post("/api/v1/filings/", body)
    assert (response.status_code, faults(response)[0][0]) == (status, attr)


def test_the_list_is_paged_filtered_and_holds_only_ones_own(world, api):
    world.filing(company=world.other_company)
    world.filing(edition="life-2021")
    wanted = world.filing()
    assert api.get("/api/v1/filings/").json()["count"] == 2
    listed = api.get("/api/v1/filings/?year=2025&company=01234&status=draft").json()
    assert [filing["id"] for filing in listed["results"]] == [wanted.pk]


def test_refused_values_are_named_by_address(world, api):
    body = {
        "values": {"LR002:2.1:1": "x", "LR002:99:1": 1},
        "overrides": {"LR031:75:1": {"value": 1}},
    }
    response = api.patch(f"/api/v1/filings/{world.filing().pk}/values/", body)
    assert (response.status_code, response.json()["type"]) == (400, "validation_error")
    assert faults(response) == [
        ("LR002:2.1:1", "invalid"),
        ("LR002:99:1", "unknown_address"),
        ("LR031:75:1", "invalid"),
    ]


def test_a_conflict_is_409_at_its_cell(world, api):
    url = f"/api/v1/filings/{world.filing({'LR002:2.1:1': 3}).pk}/values/"
    response = api.patch(url, {"values": {"LR002:2.1:1": 2}, "base_revision": 0})
    assert (response.status_code, faults(response)) == (409, [("LR002:2.1:1", "conflict")])


def test_json_numbers_never_pass_through_a_float(api):
    # As a float this is ...992.5, which would round up.
    body = '{"edition": "life-2025", "values": {"LR033:1:1": 900719925474992.49}}'
    response = api.post("/api/v1/calculate/", body, content_type="application/json")
    assert response.json()["summary"]["total_adjusted_capital"] == 900_719_925_474_992


@pytest.mark.parametrize(
    "body",
    [
        b"{",
        b"[]",
        b"\xff",
        b"[" * 100_000,
        b'{"edition": "life-2025", "values": {"LR033:1:1": NaN}}',
        b'{"edition": "life-2025", "values": {"LR033:1:1": 1e999999999999999999999}}',
        b'{"edition": "life-2025", "values": {"LR033:1:1": 1, "LR033:1:1": 2}}',
    ],
    ids=["cut short", "a list", "not UTF-8", "nested", "NaN", "vast", "repeated"],
)
def test_a_malformed_document_is_400(api, body):
    assert api.post("/api/v1/calculate/", body, content_type="application/json").status_code == 400


def test_an_edition_lists_its_cells_formulas_and_factors(api):
    editions = {e["name"]: e["caution"] for e in api.get("/api/v1/editions/").json()}
    assert editions == {
        "life-2021": "",
        "life-2025": "",
        "life-2026": "Provisional",
        "health-2018": "Summary only",
        "pc-2018": "Summary only",
    }
    rulebook = api.get("/api/v1/editions/life-2025/").json()
    cells = {
        cell["address"]: cell
        for page in rulebook["pages"]
        for line in page["lines"]
        for cell in line["cells"]
    }
    assert [cells[a]["kind"] for a in ("LR002:2.1:1", "LR002:24:1", "LR002:8:2")] == [
        "statement",
        "manual",
        "calculated",
    ]
    assert cells["LR031:12:1"]["formula"] == "Line (10) − Line (11)"
    (factor,) = (f for f in rulebook["factors"] if f["name"] == "bonds.1.A")
    assert (factor["value"], factor["evidence"]) == ("0.00158", "secondary")
    assert api.get("/api/v1/editions/life-1999/").status_code == 404


def test_a_token_is_needed(db):
    assert APIClient().get("/api/v1/filings/").status_code == 401
