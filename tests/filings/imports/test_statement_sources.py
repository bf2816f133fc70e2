"""A cell names the PDF's page only while that is where its figure came from."""

import pytest

from calculations import InputError
from calculations.locks import LockedRecord
from filings.exchange import printed
from filings.models import Filing, Route
from filings.models.imports import AppliedStatement, Import, KeptReading
from filings.selectors.results import outcome_of
from filings.services.discarding import discard_draft
from filings.services.entries import write_entries
from filings.services.imports import undo
from filings.services.review import decisions, versions
from tests.read_statements import PDF, apply_statement, printed_figure
from tests.world import SMALL_FILING, api_of, browser_of

CAPITAL = "LR033:1:1"
CSV = "schedule,line,column,value\nPage 3,38,1,{}\n"


def source(user, filing):
    return api_of(user).get(f"/api/v1/filings/{filing.pk}/cells/{CAPITAL}/source/").json()


def amounts(user, filing):
    return [figure["amount"] for figure in source(user, filing)["figures"]]


def panel(user, filing):
    return browser_of(user).get(f"/filings/{filing.pk}/cells/{CAPITAL}/?panel").text


def test_each_figure_of_a_sum_has_its_place_and_a_private_picture(desk, world, monkeypatch):
    monkeypatch.setattr(printed, "picture", lambda *piece: repr(piece).encode())
    figures = [printed_figure(900), printed_figure(200, page=7, line="<i>", sign=-1)]
    apply_statement(desk.filing, world.preparer, {CAPITAL: 700}, sources={CAPITAL: figures})

    shown = panel(world.viewer, desk.filing)
    assert "Page 3 Column 1 Line 38" in shown and "Line &lt;i&gt;" in shown
    assert "PDF page 7" in shown and "\N{MINUS SIGN} 200" in shown
    _, second = source(world.viewer, desk.filing)["figures"]
    assert (second["page"], second["column"], second["sign"]) == (7, "1", -1)

    # The PDF's page 7 is the excerpt's second.
    wanted = repr((PDF, 1, figures[1]["row"], figures[1]["box"])).encode()
    in_browser = second["picture"].removeprefix("/api/v1")
    assert in_browser in shown
    for reply in (desk.api.get(second["picture"]), desk.browser.get(in_browser)):
        assert (reply.content, reply["Content-Type"]) == (wanted, "image/png")
        assert {"private", "no-store"} <= set(reply["Cache-Control"].split(", "))
    for number in (0, 3):
        assert desk.browser.get(in_browser.replace("2.png", f"{number}.png")).status_code == 404

    def fail(*piece):
        raise InputError.at("file", "It cannot be drawn.")

    monkeypatch.setattr(printed, "picture", fail)
    assert desk.browser.get(in_browser).status_code == 404


def test_a_confirmed_cell_has_a_source_and_an_edited_one_has_none(desk, world):
    assert apply_statement(desk.filing, world.preparer, {CAPITAL: 5_000_000}).changed == 0
    desk.type({"LR002:24:1": 7})
    assert amounts(world.preparer, desk.filing) == ["5000000"]
    for typed in (6, 5_000_000):
        desk.type({CAPITAL: typed})
        assert source(world.preparer, desk.filing)["statement"] is None
    assert "PDF page" not in panel(world.preparer, desk.filing)


def test_only_the_last_statement_applied_and_not_undone_counts(desk, world):
    filing, user = desk.filing, world.preparer
    first = apply_statement(filing, user, {CAPITAL: 1})
    second = apply_statement(filing, user, {CAPITAL: 2})
    apply_statement(filing, user, {CAPITAL: 3}, dry_run=True)
    apply_statement(filing, user, {"LR033:2:1": 4})
    assert amounts(user, filing) == ["2"]
    undo(second, user)
    assert amounts(user, filing) == ["1"]
    undo(first, user)
    assert amounts(user, filing) == []


@pytest.mark.parametrize("value", [700, 800], ids=["the same", "another"])
def test_a_later_csv_supersedes_until_it_is_undone(desk, world, value):
    apply_statement(desk.filing, world.preparer, {CAPITAL: 700})
    later = desk.send(CSV.format(value), "statement").json()["url"]
    assert amounts(world.preparer, desk.filing) == []
    desk.api.post(f"{later}undo/")
    assert amounts(world.preparer, desk.filing) == ["700"]


def test_an_amendment_inherits_and_a_signed_version_keeps_its_own(desk, world):
    signed, examiner = desk.filing, world.examiner
    apply_statement(signed, world.preparer, {CAPITAL: 5_000_000}, "working copy.pdf")
    decisions.decide(world.submit(signed), examiner, "under_review")
    decisions.decide(signed, examiner, "accepted")
    amendment = versions.amend(signed, world.officer, "Why")
    assert amounts(world.preparer, amendment) == ["5000000"]

    for typed in (6, 5_000_000):
        write_entries(amendment, world.officer, Route.REST, {CAPITAL: typed})
    assert amounts(world.preparer, amendment) == []
    apply_statement(amendment, world.preparer, {CAPITAL: 9})
    assert amounts(world.preparer, amendment) == ["9"]
    assert amounts(examiner, signed) == amounts(world.preparer, signed) == ["5000000"]
    shown = panel(examiner, signed)
    assert "PDF page 3" in shown and "working copy" not in shown and "/imports/" not in shown
    with pytest.raises(LockedRecord):
        signed.statements.all().delete()


def test_an_estimate_says_that_it_is_one(desk, world):
    apply_statement(desk.filing, world.preparer, {CAPITAL: 7}, year=2024, is_estimate=True)
    assert source(world.viewer, desk.filing)["statement"]["is_estimate"] is True
    shown = panel(world.viewer, desk.filing)
    assert "In the 2024 annual statement" in shown and "used as an estimate" in shown


def test_discarding_a_draft_takes_its_statements(desk, world):
    apply_statement(desk.filing, world.preparer, SMALL_FILING)
    apply_statement(desk.filing, world.preparer, {CAPITAL: 7}, dry_run=True)
    discard_draft(desk.filing, world.officer)
    assert not any(model.objects.exists() for model in (AppliedStatement, KeptReading, Import))


def test_last_years_figures_leave_a_warning_until_each_is_replaced(desk, world):
    def warnings():
        findings = outcome_of(Filing.objects.get(pk=desk.filing.pk)).findings
        return [
            found["message"] for found in findings if found["code"] == "CONTROL-estimate-remains"
        ]

    estimate = {CAPITAL: 700, "LR033:2:1": 50, "LR035:4:1": 600}
    apply_statement(desk.filing, world.preparer, estimate, year=2024, is_estimate=True)
    write_entries(desk.filing, world.preparer, Route.BROWSER, {"LR033:2:1": 60})
    [message] = warnings()
    assert message.startswith("The 2024 statement")
    assert message.endswith(f"still fills 1 cell: {CAPITAL}.")

    apply_statement(desk.filing, world.preparer, {CAPITAL: 700})
    assert warnings() == []
