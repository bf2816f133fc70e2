from django.contrib.auth.models import User

from filings.demo import create_demo
from filings.models import Filing
from filings.models.review import Letter
from filings.services.submission import submit
from tests.world import browser_of


def test_the_demo_has_a_draft_to_sign_and_a_queue_to_review(db):
    create_demo()
    create_demo()
    filings = Filing.objects.order_by("company__code", "year")
    assert [
        (one.company.code, one.year, one.status, one.calculation.summary["action_level"])
        for one in filings
    ] == [
        ("99901", 2021, "accepted", "none"),
        ("99901", 2025, "draft", "none"),
        ("99902", 2025, "submitted", "company_action_trend"),
        ("99903", 2021, "accepted", "none"),
        ("99903", 2025, "submitted", "regulatory_action"),
        ("99904", 2025, "submitted", "none"),
    ]
    assert not Letter.objects.exists()

    examiner = browser_of(User.objects.get(username="examiner"))
    top = examiner.get("/queue/").context["rows"][0].filing
    shown = examiner.get(f"/filings/{top.pk}/review/").context
    (override,), (warning,) = shown["overrides"], shown["warnings"]
    assert "dividends" in override["reason"]
    assert "renegotiated" in warning["explanation"]
    ratios = [round(row["year"].ratio) for row in shown["years"] if row["year"].source]
    assert len(set(ratios)) == len(ratios) == 4

    history = browser_of(User.objects.get(username="officer")).get(
        f"/filings/{filings[1].pk}/history/"
    )
    assert "<b>Revision 1</b>" in history.text
    draft = filings.get(status="draft")
    submit(draft, User.objects.get(username="officer"), draft.revision, {})
    assert draft.status == "submitted"
