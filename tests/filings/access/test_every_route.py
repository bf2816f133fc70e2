"""Walks every URL in the configuration, as every role, against the table of who may do what."""

import copy
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import get_resolver, reverse
from rest_framework.test import APIClient

from filings.exchange import printed
from filings.exchange.exports import REPORT_WRITERS
from filings.models import Company, Role, State
from filings.models.accounts import Invitation
from filings.services.accounts.invitations import invite
from filings.services.analysis.scenarios import create_scenario
from filings.services.analysis.studies import start_study
from filings.services.imports.requests import Wanted, import_now
from filings.services.review import adjustments, attachments, events, questions, versions
from filings.views.imports import downloads
from tests.files import HOLDINGS
from tests.filings.access.table import ALLOWED, COMPANY, EVERYONE, READERS, SIGNED_IN
from tests.formula import overridden
from tests.read_statements import apply_statement
from tests.reconciling import BONDS_ONLY, reconciled
from tests.world import api_of, browser_of, settle

METHODS = ("GET", "POST", "PATCH", "PUT", "DELETE")
SECRET = "7,654,321"
# What even a refused request may write: its session, and that a regulator looked.
HARMLESS_WRITES = re.compile(
    "session|filings_activity|noticereceipt|auditevent|cache", re.IGNORECASE
)


@pytest.fixture(autouse=True)
def quick_exports(monkeypatch):
    """The walk asks who gets each kind of file, dozens of times. Other tests look inside."""
    for format in REPORT_WRITERS:
        monkeypatch.setitem(REPORT_WRITERS, format, lambda report: SECRET.encode())
    monkeypatch.setattr(printed, "picture", lambda *piece: SECRET.encode())
    monkeypatch.setattr(downloads, "draw_statement", lambda **whose: SECRET.encode())


def routes(patterns=None, prefix="", keywords=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        known = (*keywords, *pattern.pattern.regex.groupindex)
        if hasattr(pattern, "url_patterns"):
            namespace = f"{pattern.namespace}:" if pattern.namespace else ""
            yield from routes(pattern.url_patterns, prefix + namespace, known)
        else:
            yield f"{prefix}{pattern.name}", known


def pdf():
    return SimpleUploadedFile("paper.pdf", b"%PDF-1.4\n%%EOF")


class Walk:
    """A filing with one of everything, so that no refusal is only for want of the thing."""

    def __init__(self, world, submitted):
        self.world = world
        world.distant_examiner = world.regulator("distant", State.objects.create(code="VT"))
        Company.objects.filter(pk=world.company.pk).update(invented=True)
        # At Company Action Level, so that there is an event and a plan is due.
        control = overridden({"LR031:75:1": 100})
        filing = world.filing({"LR033:1:1": 180, "LR002:10.1:1": SECRET}, overrides=control)
        upload = Wanted(SimpleUploadedFile("bonds.csv", HOLDINGS.encode()), "holdings")
        holdings = import_now(filing, world.preparer, upload)
        apply_statement(filing, world.preparer, {"LR002:2.1:1": 7_654_321})
        invite(world.officer, world.company, "new@example.com", Role.VIEWER)
        self.keywords = {
            "filing_id": filing.pk,
            "import_id": holdings.pk,
            "report_id": reconciled(world.preparer, world.company, BONDS_ONLY).pk,
            "attachment_id": attachments.attach(filing, world.preparer, "other", pdf()).pk,
            "scenario_id": create_scenario(world.preparer, filing, "What if").pk,
            "invitation_id": Invitation.objects.get().pk,
            "user_id": world.viewer.pk,
            "company_code": world.company.code,
            **dict.fromkeys(("question_id", "notice_id", "event_id", "plan_id", "study_id"), 1),
            **{"address": "LR002:2.1:1", "page": "LR002", "code": "LR007-W", "row": 1},
            **{
                "edition": "pc-2018",
                "name": "holdings",
                "factor_name": "action_level.company_action",
            },
            **{"version": 1, "number": 1, "key": "k", "uidb36": "1", "pk": 1},
        }
        # For the routes that read the body before they look at the role.
        self.bodies = {
            "save": {"values": {"LR002:2.1:1": 1}, "seen": {}},
            "api:filings": {"company": world.company.code, "edition": "pc-2018"},
            "api:reply": {"text": "Because"},
            "api:scenarios": {"name": "Another"},
            "api:studies": {"name": "Another", "year": 2025, "proposals": ["2025-13-L"]},
            **{name: {"subsidiary": filing.pk} for name in ("subsidiary", "api:subsidiaries")},
        }
        settle()
        if submitted:
            self._review(world.submit(filing))
        self.clients = {"anonymous": (Client(), APIClient())}
        for role in SIGNED_IN:
            user = getattr(world, role)
            self.clients[role] = (browser_of(user), api_of(user))

    def _review(self, filing):
        world = self.world
        versions.share(filing, world.officer, "OH")
        adjustments.correct(filing, world.examiner, {"LR033:1:1": {"value": 170, "reason": "Why"}})
        event = filing.action_events.get()
        self.keywords.update(
            question_id=questions.ask(filing, world.examiner, "LR002:2.1:1", "Why?").pk,
            notice_id=adjustments.send_adjustment(filing, world.examiner, "Why").notice.pk,
            event_id=event.pk,
            plan_id=events.file_plan(filing, world.officer, event.pk, pdf()).pk,
            study_id=start_study(world.examiner, "Study", 2025, ["2025-13-L"]).pk,
        )

    def url(self, name, keywords):
        given = {keyword: self.keywords[keyword] for keyword in keywords}
        if name.startswith(("admin_states", "admin_companies")) and given:
            given["code"] = "OH" if "states" in name else self.world.other_company.code
        return reverse(name, kwargs=given)

    def ask(self, role, method, name, keywords):
        """The response, and what it wrote. Everything is rolled back afterwards."""
        browser, api = self.clients[role]
        cookies, url = copy.deepcopy(browser.cookies), self.url(name, keywords)
        body = self.bodies.get(name, {}) if method == "POST" else {}
        connection.queries_log.clear()  # once it is full, a capture sees nothing
        with transaction.atomic(), CaptureQueriesContext(connection) as queries:
            if name.startswith("api:"):
                response = getattr(api, method.lower())(url, body)
            elif name == "save":
                response = browser.generic(method, url, json.dumps(body))
            else:
                response = browser.post(url, body) if body else browser.generic(method, url)
            transaction.set_rollback(True)
        browser.cookies = cookies  # signing out must not end the walk
        sql = (query["sql"] for query in queries)
        writes = [q for q in sql if re.match("INSERT|UPDATE|DELETE", q)]
        return response, [q[:60] for q in writes if not HARMLESS_WRITES.search(q[:60])]


def verdict(response):
    if response.status_code == 401 or "/accounts/login/?next=" in response.get("Location", ""):
        return "sign in"
    return {403: "forbidden", 404: "not found", 405: "no such method"}.get(response.status_code)


def expected(role, people, keywords):
    """The verdicts that will do; None is no refusal."""
    if people is None:
        return {"no such method", "sign in", "forbidden", "not found"}
    if role in people:
        return {None}
    if role == "anonymous":
        return {"sign in"}
    if "filing_id" in keywords and role not in READERS:
        return {"not found"}
    return {"forbidden", "not found"}


def test_the_table_and_the_configuration_name_the_same_routes():
    assert {name for name, _ in routes()} == ALLOWED.keys()


def test_each_role_may_do_what_the_table_says_and_no_more(world):
    walk, wrong = Walk(world, submitted=True), []
    for name, keywords in routes():
        for method in METHODS:
            people = ALLOWED[name].get(method)
            # An unlisted method is tried by someone who may use the route otherwise.
            insider = min(frozenset.intersection(*ALLOWED[name].values()) - {"anonymous"})
            for role in sorted(EVERYONE) if people else [insider]:
                response, writes = walk.ask(role, method, name, keywords)
                found, wanted = verdict(response), expected(role, people, keywords)
                if not name.startswith(("account_", "mfa_", "single_sign_on", "invitation")):
                    fits = found in wanted
                else:  # these depend on the state of one's own account, which has tests of its own
                    fits = people is None or role in people or found == "sign in"
                if not fits or (found and (writes or SECRET.encode() in response.content)):
                    wrong.append((name, method, role, response.status_code, *writes))
    assert not wrong, "\n".join(map(str, wrong))


def test_a_draft_is_not_found_by_anyone_outside_its_company(world):
    walk = Walk(world, submitted=False)
    answers = {
        (name, method, role): walk.ask(role, method, name, keywords)[0].status_code
        for name, keywords in routes()
        if "filing_id" in keywords
        for method in ALLOWED[name]
        for role in SIGNED_IN - COMPANY
    }
    assert {request: status for request, status in answers.items() if status != 404} == {}


def test_a_viewer_writes_nothing_to_a_draft(world):
    walk = Walk(world, submitted=False)
    for name, keywords in routes():
        for method in ALLOWED[name].keys() - {"GET"} if "filing_id" in keywords else ():
            assert (name, walk.ask("viewer", method, name, keywords)[1]) == (name, [])
