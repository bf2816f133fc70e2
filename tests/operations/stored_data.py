"""A little of everything that the site stores, all invented, for a dump of the stored format."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from django.apps import apps
from django.contrib.auth.models import Group, Permission, User
from django.contrib.contenttypes.models import ContentType
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from calculations import get_rulebook, load
from calculations.models import Calculation, Output
from filings.exchange.importing.plan import Filer
from filings.exchange.reports.matches import LEAVE_OUT
from filings.exchange.tie_out import tie_out
from filings.models import Filing, Role, Route
from filings.models.accounts import (
    AccountRequest,
    Appointment,
    FormerUse,
    Invitation,
    OwedPasswordLink,
    TokenName,
)
from filings.models.mail import AccountLetter
from filings.models.review import Letter, StatementTieOut
from filings.selectors.factors.previews import changes_for
from filings.services.analysis import scenarios, studies
from filings.services.entries import mark_not_applicable, write_entries
from filings.services.factor_corrections import as_seen, correct_factors
from filings.services.imports.requests import Wanted, import_now
from filings.services.reconciling import keeping, requests
from filings.services.review import (
    adjustments,
    attachments,
    decisions,
    events,
    notices,
    questions,
    versions,
)
from filings.services.subsidiaries import copy_subsidiary
from tests.read_statements import apply_statement
from tests.reconciling import reconciled, worked
from tests.statements import drawn, read_here
from tests.world import World, settle

PDF = b"%PDF-1.4\n\x00\xff\n%%EOF\n"
AWKWARD_TEXT = "Zo\u00eb's \x00 \ud800 \U0001f3e6"
HOLDINGS = b"CUSIP,Description,NAIC Designation,Held\n11111AAA1,Alder Power,1.A,100000000\n"
# ACL is (1,000,000 + 3% of it) / 2 = 515,000, which this report has 9,000 too low.
VENDOR_REPORT = b"""page,line,column,value
FILING,edition,,health-2018
XR025,H2,1,1000000
XR025,TAC,1,900000
XR025,42,1,506000
XR099,1,1,5000
"""


def create():
    world = World()
    _reviewed_report(world)
    _drafts(world)
    _checks_of_the_formula(world)
    _accounts(world)
    # Keeps the dump small: `migrate` makes Django's own rows again, and a worker these results.
    Permission.objects.all().delete()
    ContentType.objects.all().delete()
    Letter.objects.exclude(pk=Letter.objects.earliest("pk").pk).delete()
    life = Calculation.objects.filter(edition="life-2025")
    Output.objects.filter(calculation__in=life).update(pages={}, findings=[], displaced={})
    life.update(completed_revision=-1, fingerprint="", summary={}, owed_since=timezone.now())


def empty_models():
    ours = [m for app in ("calculations", "filings") for m in apps.get_app_config(app).get_models()]
    return [model.__name__ for model in ours if not model._base_manager.exists()]


def _reviewed_report(world):
    """A summary-only edition, whose frozen result and factors take few lines."""
    officer, examiner = world.officer, world.examiner
    filing = world.filing({"XR025:H2:1": 1_000_000, "XR025:TAC:1": 900_000}, "health-2018")
    attachments.attach(filing, officer, "other", SimpleUploadedFile("letter.pdf", PDF))
    apply_statement(filing, officer, {"XR025:TAC:1": 900_000})
    world.submit(filing).refresh_from_db()
    versions.share(filing, officer, "OH")
    decisions.assign(filing, examiner, examiner.username)
    decisions.decide(filing, examiner, Filing.Status.UNDER_REVIEW)
    question = questions.ask(filing, examiner, "XR025:H2:1", "Why so round?")
    questions.reply(filing, officer, question.pk, "It is invented.")
    questions.add_note(filing, examiner, "A private note.")
    events.file_plan(
        filing, officer, filing.action_events.get().pk, SimpleUploadedFile("plan.pdf", PDF)
    )
    adjustments.correct(filing, examiner, {"XR025:H2:1": {"value": 1_100_000, "reason": "Low"}})
    sent = adjustments.send_adjustment(filing, examiner, "Underwriting risk is understated.")
    notices.challenge(filing, officer, sent.notice_id, "We disagree.")
    decisions.decide(filing, examiner, Filing.Status.RETURNED, "Please amend it.")
    filing.refresh_from_db()

    amended = versions.amend(filing, officer, "More capital.")
    write_entries(amended, officer, Route.BROWSER, {"XR025:TAC:1": 2_060_000})
    world.submit(amended)


def _drafts(world):
    preparer = world.preparer
    world.other_company.memberships.create(user=preparer, role=Role.PREPARER)
    subsidiary = world.filing({"LR033:1:1": 1_000_000}, company=world.other_company)
    apply_statement(subsidiary, preparer, {"LR033:1:1": 1_100_000}, dry_run=True)
    draft = world.filing(
        {"LR033:1:1": 5_000_000, "LR004-W:1:description": AWKWARD_TEXT, "LR004-W:1:rate": "4.75%"},
        overrides={"LR031:51:1": {"value": 305_042, "reason": "From an invented model"}},
    )
    bonds = SimpleUploadedFile("bonds.csv", HOLDINGS)
    import_now(draft, preparer, Wanted(bonds, "holdings", mapping={"carrying_value": "Held"}))
    copy_subsidiary(draft, preparer, subsidiary)
    mark_not_applicable(draft, preparer, "LR013", True)
    settle()
    scenarios.create_scenario(preparer, draft, "More capital", values={"LR033:1:1": 6_000_000})
    factor = next(iter(Filing.objects.earliest("pk").rulebook.factors))
    study = studies.start_study(world.analyst, "A higher factor", 2018, factors={factor: "0.6"})
    studies.run_chunk(study.pk, 0)


def _checks_of_the_formula(world):
    report = reconciled(world.preparer, world.other_company, VENDOR_REPORT, 2017)
    [question] = report.workings["questions"]
    requests.answer(report, world.preparer, {question["key"]: LEAVE_OUT})
    keeping.keep(worked(report), world.preparer)

    place = ("pc-2018", "general.operational_risk")
    wanted = {place: replace(get_rulebook(place[0]).factors[place[1]], value=Decimal("0.04"))}
    correct_factors(world.admin, wanted, as_seen(changes_for(wanted)))

    # A signed Life filing would triple the dump, so a Life one's result stands on this one.
    statement = read_here(drawn("Page 3", company="Test Life", code="01234"))
    life = load({"edition": "life-2025", "values": {"LR033:1:1": 5_000_000}})
    found = tie_out(life, statement, Filer("01234", "Test Life")).as_dict()
    found["ties"] = list({tie["kind"]: tie for tie in found["ties"]}.values())  # one of each kind
    StatementTieOut.objects.create(
        filing=Filing.objects.earliest("pk"),
        state=world.company.state,
        user=world.examiner,
        file_name="statement.pdf",
        status=StatementTieOut.Status.DONE,
        result=found,
    )


def _accounts(world):
    """Nothing here opens a door: no password is usable, and no digest is that of any key."""
    User.objects.update(password="!")
    world.admin.groups.add(Group.objects.create(name="A group"))
    past = timezone.now() - timedelta(days=1)
    Invitation.objects.create(
        company=world.company,
        email="colleague@example.com",
        role=Role.VIEWER,
        key_digest="none",
        invited_by=world.officer,
        expires_at=past,
    )
    TokenName.objects.create(digest="none", name="A revoked token", scopes="read write")
    Appointment.objects.create(user=world.admin)
    FormerUse.objects.create(user=world.viewer)
    AccountLetter.objects.create(user=world.viewer, address=world.viewer.email, news="Invented.")
    AccountRequest.objects.create(
        user=world.viewer,
        change=AccountRequest.Change.SECOND_FACTOR,
        asked_by=world.admin,
        expires_at=past,
    )
    OwedPasswordLink.objects.create(user=world.viewer, due_at=past)
