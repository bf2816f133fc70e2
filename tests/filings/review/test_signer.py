"""The signature form asks who is signing, every time."""

import pytest
from allauth.mfa.models import Authenticator
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes

from filings.models.audit import AuditEvent
from filings.models.review import Submission
from tests.filings.accounts.helpers import PASSWORD, current_code, give_second_factor
from tests.review import CAPITAL, MILLION_ACL, route
from tests.world import SMALL_FILING, browser_of

TICKED = 'name="attest" required checked'


def sign(browser, filing, **fields):
    form = {"revision": filing.revision, "attest": "on", **fields}
    return browser.post(f"/filings/{filing.pk}/submit/", form)


def attempts(filing):
    events = AuditEvent.objects.filter(
        filing_id=filing.pk, kind__in=["confirmed", "sign_in_failed"]
    )
    return list(events.order_by("pk").values_list("kind", "person", "detail"))


def test_a_recent_confirmation_does_not_sign(world):
    refused = sign(browser_of(world.officer, confirmed=True), world.filing(SMALL_FILING))
    assert not Submission.objects.exists()
    assert refused.status_code == 409
    assert "Enter your password to sign." in refused.text


def test_the_password_signs_one_report_and_confirms_nothing_else(world):
    first, second = world.filing(SMALL_FILING), world.filing(SMALL_FILING, edition="life-2026")
    browser = browser_of(world.officer, confirmed=False)
    assert sign(browser, first, password=PASSWORD).url == f"/filings/{first.pk}/receipt/"
    assert attempts(first) == [("confirmed", "officer", "By password, to sign a report.")]
    assert sign(browser, second).status_code == 409
    assert "reauthenticate" in browser.get("/accounts/second-factor/activate/").url


@pytest.mark.parametrize("field", ["password", "code"])
@pytest.mark.parametrize("guess", ["a telltale guéss", "telltale\0"])
def test_a_wrong_secret_loses_nothing_else_and_is_kept_nowhere(world, field, guess):
    give_second_factor(world.officer)
    filing = world.filing({CAPITAL: 2_500_000}, overrides=MILLION_ACL)
    browser = browser_of(world.officer)
    page = sign(browser, filing, **{field: guess, "explain-LR035-history-missing": "Our first."})
    assert not Submission.objects.exists()
    assert f"The {field} is wrong, so nothing was signed." in page.text
    assert "Our first.</textarea>" in page.text
    assert TICKED in page.text
    assert attempts(filing) == [
        ("sign_in_failed", "officer", f"A signature was refused: wrong {field}.")
    ]
    kept = (page.text, dict(browser.session), list(AuditEvent.objects.values()))
    assert "telltale" not in str(kept)


def test_a_wrong_password_does_not_carry_the_attestation_to_a_later_revision(world):
    page = sign(browser_of(world.officer), world.filing(SMALL_FILING), revision=0, password="no")
    assert "You signed revision 0" in page.text
    assert TICKED not in page.text


def test_a_code_signs_once(world):
    code = current_code(give_second_factor(world.officer))
    first, second = world.filing(SMALL_FILING), world.filing(SMALL_FILING, edition="life-2026")
    browser = browser_of(world.officer)
    assert sign(browser, first, code=code).status_code == 302
    assert attempts(first) == [("confirmed", "officer", "By code, to sign a report.")]
    assert "The code is wrong" in sign(browser, second, code=code).text
    recovery = RecoveryCodes.activate(world.officer).get_unused_codes()[0]
    assert sign(browser, second, code=recovery).status_code == 302


def test_someone_with_only_a_security_key_signs_by_password(world):
    Authenticator.objects.create(user=world.officer, type="webauthn", data={})
    filing, browser = world.filing(SMALL_FILING), browser_of(world.officer)
    assert 'name="code"' not in browser.get(f"/filings/{filing.pk}/submit/").text
    assert sign(browser, filing, code="123456").status_code == 409
    assert sign(browser, filing, password=PASSWORD).status_code == 302


@pytest.mark.parametrize("limit", ["reauthenticate", "login_failed"])
@pytest.mark.parametrize("field", ["password", "code"])
def test_guessing_is_limited(world, settings, limit, field):
    rate = "2/h/user" if limit == "reauthenticate" else "2/h/key"
    settings.ACCOUNT_RATE_LIMITS = {**settings.ACCOUNT_RATE_LIMITS, limit: rate}
    secret = give_second_factor(world.officer)
    filing, browser = world.filing(SMALL_FILING), browser_of(world.officer)
    for _ in range(2):
        assert "is wrong" in sign(browser, filing, **{field: "a guess"}).text
    right = PASSWORD if field == "password" else current_code(secret)
    assert "Too many attempts" in sign(browser, filing, **{field: right}).text
    assert not Submission.objects.exists()
    assert attempts(filing)[-1][2] == "A signature was refused: too many attempts."


def test_a_second_click_finds_the_receipt_and_counts_as_no_failure(world):
    code = current_code(give_second_factor(world.officer))
    filing, browser = world.filing(SMALL_FILING), browser_of(world.officer)
    for _ in range(2):
        assert sign(browser, filing, code=code).url == f"/filings/{filing.pk}/receipt/"
    assert len(attempts(filing)) == 1


def test_a_browser_cannot_sign_through_rest(world):
    filing = world.filing(SMALL_FILING)
    body = {"revision": filing.revision, "attest": True}
    browser = browser_of(world.officer)
    assert browser.post(route(filing, "submit/"), body, "application/json").status_code == 401
    assert not Submission.objects.exists()
