import pytest
from django.utils import timezone

from calculations import runner
from filings.models.studies import Study, StudyRow
from filings.services.analysis import studies
from tests.world import SMALL_FILING, api_of, browser_of

# Half of 1.03 x the 1.A charge, after the size factor of 1.965 and tax of 16.8%.
FILED_ACL = 133_030


@pytest.fixture
def rung(monkeypatch):
    """The chunks that were queued, each of one filing."""
    queue = []

    def ring(task, *arguments):
        if task.endswith("study_chunk"):
            queue.append(arguments)

    monkeypatch.setattr(runner, "ring", ring)
    monkeypatch.setattr(studies, "CHUNK_SIZE", 1)
    monkeypatch.setattr(studies, "LANES", 1)
    return queue


@pytest.fixture
def reports(world):
    """A strong company in Iowa, and one in Ohio at about 300%."""
    weak = SMALL_FILING | {"LR033:1:1": 400_000}
    filings = world.filing(SMALL_FILING), world.filing(weak, company=world.other_company)
    for filing in filings:
        world.submit(filing)
    return filings


def start(user, **body):
    body = {"name": "Doubled", "year": 2025, "factors": {"bonds.1.A": "0.00316"}, **body}
    return api_of(user).post("/api/v1/studies/", body)


def work(queue):
    while queue:
        studies.run_chunk(*queue.pop(0))


def report(user, study):
    return api_of(user).get(f"/api/v1/studies/{study}/").json()


def test_a_study_reports_progress_and_then_its_findings(world, reports, rung):
    study = start(world.analyst).json()["id"]
    studies.run_chunk(*rung.pop())
    running = report(world.analyst, study)
    assert (running["status"], running["finished"], running["impact"]) == ("running", 1, None)
    work(rung)
    impact = report(world.analyst, study)["impact"]
    assert impact["before"]["authorized_control_level"] == 2 * FILED_ACL
    assert impact["after"]["authorized_control_level"] == pytest.approx(4 * FILED_ACL, abs=2)
    assert impact["distribution"][-1] == {"band": "Up 20% or more", "companies": 2}
    (changed,) = impact["level_changes"]  # 400,000 is just over 1.5 x 266,061
    assert (changed["company"], changed["after"]["action_level"]) == ("56789", "company_action")
    assert Study.objects.get().active_at is None


def test_lost_and_repeated_tasks_change_nothing(world, reports, rung):
    study = start(world.analyst).json()["id"]
    rung.clear()
    studies.sweep()
    assert rung == []
    Study.objects.update(active_at=timezone.now() - studies.STALLED_AFTER)
    studies.sweep()
    rung += rung
    work(rung)
    assert report(world.analyst, study)["impact"]["companies"] == 2


def test_a_deleted_study_stops(world, reports, rung):
    study = start(world.analyst).json()["id"]
    assert api_of(world.analyst).delete(f"/api/v1/studies/{study}/").status_code == 204
    work(rung)
    assert not StudyRow.objects.exists()


def test_findings_cover_only_what_the_reader_may_see_now(world, reports, rung):
    reports[1].shared_with.add(world.iowa)
    study = start(world.examiner).json()["id"]
    work(rung)
    assert report(world.examiner, study)["filings"] == 2
    reports[1].shared_with.clear()
    found = report(world.examiner, study)
    assert (found["filings"], found["impact"]["level_changes"]) == (1, [])
    assert "Other Life" not in browser_of(world.examiner).get(f"/studies/{study}/").text
    for user, status in ((world.other_examiner, 404), (world.analyst, 404), (world.officer, 403)):
        assert api_of(user).get(f"/api/v1/studies/{study}/").status_code == status


def test_filings_that_a_proposal_does_not_fit_are_counted(world, rung):
    world.submit(world.filing(SMALL_FILING, "life-2021"))
    study = start(world.examiner, year=2021, proposals=["2025-13-L"], factors={}).json()["id"]
    work(rung)
    reason = "2025-13-L does not apply to Life and Fraternal 2021."
    assert report(world.examiner, study)["left_out"] == [{"reason": reason, "filings": 1}]
    assert reason in browser_of(world.examiner).get(f"/studies/{study}/").text


def test_one_filing_that_fails_does_not_stop_the_rest(world, reports, rung, monkeypatch):
    standings = studies._standings
    monkeypatch.setattr(
        studies, "_standings", lambda s, f, d: 1 / 0 if f == reports[0] else standings(s, f, d)
    )
    study = start(world.analyst).json()["id"]
    work(rung)
    found = report(world.analyst, study)
    assert (found["left_out"][0]["filings"], found["impact"]["companies"]) == (1, 1)


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ({"year": 2021}, "year"),
        ({"factors": {}}, "proposals"),
        ({"proposals": ["nonsense"]}, "proposals"),
        ({"proposals": ["2021-10-L", "pre-2021-factors"]}, "proposals"),
        ({"factors": {"nonsense": 1}}, "nonsense"),
    ],
)
def test_bad_input_starts_nothing(world, reports, body, place):
    refused = start(world.analyst, **body)
    assert (refused.status_code, refused.json()["errors"][0]["attr"]) == (400, place)
    assert not Study.objects.exists()


def test_a_filing_is_calculated_afresh_where_its_result_will_not_do(
    world, reports, rung, monkeypatch
):
    monkeypatch.setattr(studies, "can_reprice", lambda old, new: False)
    monkeypatch.delattr(studies, "summary_under")
    study = start(world.analyst).json()["id"]
    work(rung)
    after = report(world.analyst, study)["impact"]["after"]
    assert after["authorized_control_level"] == pytest.approx(4 * FILED_ACL, abs=2)
