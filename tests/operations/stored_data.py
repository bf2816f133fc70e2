"""A little of everything that the site stores, all invented, for a dump of the stored format."""

from datetime import timedelta

from django.apps import apps
from django.contrib.auth.models import Group, Permission, User
from django.contrib.contenttypes.models import ContentType
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from calculations.models import Calculation, Output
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
from filings.models.review import Letter
from filings.services.analysis import scenarios, studies
from filings.services.entries import mark_not_applicable, write_entries
from filings.services.imports.requests import Wanted, import_now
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
from tests.world import World, settle

PDF = b"%PDF-1.4\n\x00\xff\n%%EOF\n"
AWKWARD_TEXT = "Zo\u00eb's \x00 \ud800 \U0001f3e6"
HOLDINGS = b"CUSIP,Description,NAIC Designation,Held\n11111AAA1,Alder Power,1.A,100000000\n"


def create():
    world = World()
    _reviewed_report(world)
    _drafts(world)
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
