"""Plants telltale figures in every kind of draft, and looks for them in all that regulators get."""

import io
import itertools
import re
import zipfile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse

from filings.models import Filing, Membership, Role, Route
from filings.models.review import Attachment
from filings.models.studies import Scenario
from filings.selectors.results import outcome_of
from filings.services.analysis import studies
from filings.services.analysis.scenarios import create_scenario
from filings.services.creating import create_filing
from filings.services.entries import write_entries
from filings.services.imports.requests import Wanted, import_now
from filings.services.imports.undoing import undo
from filings.services.review import attachments, decisions, versions
from filings.services.subsidiaries import copy_subsidiary
from tests.files import HOLDINGS
from tests.filings.access.table import ALLOWED
from tests.filings.access.test_every_route import routes
from tests.formula import overridden
from tests.papers import pages_of
from tests.read_statements import apply_statement
from tests.review import ACL, BONDS, CAPITAL, company, on, pdf
from tests.world import SMALL_FILING, api_of, browser_of, settle

TELLTALES = {
    "amendment": 731_846_259,
    "subsidiary": 642_957_138,
    "earlier year": 853_162_947,
    "scenario": 964_273_815,
    "replaced before signing": 519_384_726,
}
REGULATORS = ("examiner", "other_examiner", "analyst")
PAGES = ("LR002", "LR031", "LR033", "LR035", "LR044")
QUERIES = {"page": ["?prior=1"], "state": [f"?page={code}&from=1&to=5" for code in PAGES]}
SLOW = re.compile("export_(xlsx|pdf)")


def plant(world, filing, kind, *cells):
    figure = TELLTALES[kind]
    overrides = overridden(dict.fromkeys(cells, figure))
    write_entries(filing, world.officer, Route.REST, {CAPITAL: figure}, overrides)
    apply_statement(filing, world.officer, {CAPITAL: figure}, f"{figure}.pdf")
    settle()


def accepted(world, filing):
    decisions.decide(world.submit(filing), world.examiner, "under_review")
    decisions.decide(filing, world.examiner, "accepted")
    return filing


def rolled(world, earlier):
    later = create_filing(world.officer, earlier.company, "life-2026", roll_from=earlier)
    write_entries(later, world.officer, Route.REST, SMALL_FILING)
    return later


def drafts_of_every_kind(world):
    """Two signed 2026 reports, each of which was made beside drafts that hold a telltale."""
    amendment = versions.amend(accepted(world, world.filing(SMALL_FILING)), world.officer, "Why")
    plant(world, amendment, "amendment", ACL)
    parent = rolled(world, amendment)

    earlier = world.filing(SMALL_FILING, company=company(world, "22222"))
    subsidiary = rolled(world, earlier)
    plant(world, earlier, "earlier year", ACL)
    settle()
    copy_subsidiary(parent, world.officer, subsidiary)
    unsigned = versions.amend(accepted(world, subsidiary), world.officer, "Why")
    plant(world, unsigned, "subsidiary", ACL, "LR031:69:1")

    replaced = TELLTALES["replaced before signing"]
    holdings = HOLDINGS.replace("20000001", str(replaced)).encode()
    upload = SimpleUploadedFile(f"{replaced}.csv", holdings)
    undo(import_now(parent, world.officer, Wanted(upload, "holdings")), world.officer)
    gone = attachments.attach(parent, world.officer, "other", pdf(f"{replaced}.pdf"))
    attachments.detach(parent, world.officer, gone.pk)
    attachments.attach(parent, world.officer, "other", pdf())
    write_entries(parent, world.officer, Route.REST, {BONDS: replaced})
    apply_statement(parent, world.officer, {BONDS: replaced, CAPITAL: replaced})
    write_entries(parent, world.officer, Route.REST, SMALL_FILING)
    apply_statement(parent, world.officer, {CAPITAL: SMALL_FILING[CAPITAL]}, f"{replaced}.pdf")

    supposed = TELLTALES["scenario"]
    create_scenario(world.officer, parent, f"At {supposed}", values={CAPITAL: supposed})
    versions.share(world.submit(parent), world.officer, "OH")
    return parent


def text_of(response):
    """With a workbook or PDF opened up, and digits joined however they were grouped."""
    content = response.content
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as book:
            content = b"".join(map(book.read, book.namelist()))
    text = content.decode(errors="replace")
    if content.startswith(b"%PDF") and len(content) > 1000:
        text = "".join(pages_of(content))
    return f"{text} {response.headers}".replace(",", "")


def fetched(user, study=0, wanted=lambda name: True):
    """Every GET route, on every filing, draft or not."""
    choices = {
        "filing_id": Filing.objects.values_list("pk", flat=True),
        "attachment_id": Attachment.objects.values_list("pk", flat=True),
        "scenario_id": Scenario.objects.values_list("pk", flat=True),
        "address": (CAPITAL, BONDS, "LR035:4:1", "LR044:1:4"),
        **dict.fromkeys(("page", "code"), PAGES),
        **{"version": (1, 2), "number": (2, 3), "study_id": [study], "name": ["holdings"]},
        **{"edition": ["pc-2018"], "company_code": ["01234"]},
    }
    browser, api = browser_of(user), api_of(user)
    for name, keywords in routes():
        if "GET" not in ALLOWED[name] or not (about_reports(name) and wanted(name)):
            continue
        for given in itertools.product(*(choices.get(key, [1]) for key in keywords)):
            url = reverse(name, kwargs=dict(zip(keywords, given, strict=True)))
            for query in QUERIES.get(name, [""]):
                yield url + query, (api if name.startswith("api:") else browser).get(url + query)


def about_reports(name):
    return not name.startswith(("account", "mfa_", "admin", "api:schema", "health"))


def found_by(user, **options):
    return {
        (kind, url)
        for url, response in fetched(user, **options)
        for text in [text_of(response)]
        for kind, figure in TELLTALES.items()
        if str(figure) in text
    }


def test_no_regulator_can_fetch_a_figure_of_any_draft(world):
    drafts_of_every_kind(world)
    found = set()
    for role in REGULATORS:
        user = getattr(world, role)
        study = studies.start_study(user, "Study", 2026, factors={"bonds.1.A": "0.002"})
        studies.run_chunk(study.pk, 0)
        found |= found_by(user, study=study.pk, wanted=lambda name: not SLOW.search(name))
    assert found == set()


def test_no_signed_workbook_or_pdf_holds_a_figure_of_any_draft(world):
    """A file is the same whoever asks for it."""
    drafts_of_every_kind(world)
    analyst = browser_of(world.analyst)
    for signed in Filing.objects.filter(year=2026, version=1):
        for ending in ("xlsx", "pdf"):
            text = text_of(analyst.get(f"/filings/{signed.pk}/export.{ending}"))
            assert str(SMALL_FILING[BONDS]) in text
            assert [kind for kind, figure in TELLTALES.items() if str(figure) in text] == []


def test_the_same_search_finds_every_figure_for_the_company(world):
    drafts_of_every_kind(world)
    few = {"api:results", "api:history", "api:scenarios"}
    assert {kind for kind, _ in found_by(world.officer, wanted=few.__contains__)} == set(TELLTALES)


def test_no_signed_warning_tells_that_a_draft_exists(world):
    drafts_of_every_kind(world)
    for signed in Filing.objects.filter(year=2026, version=1):
        record = api_of(world.analyst).get(f"/api/v1/filings/{signed.pk}/receipt/record.json").text
        assert not re.search("history-differs|subsidiary-changed", record)


def test_a_regulator_gets_the_same_bytes_whether_or_not_drafts_exist(world):
    def seen():
        with transaction.atomic():
            replies = fetched(world.examiner, wanted=wanted)
            found = {
                url: _without_secrets(one.text) for url, one in replies if one.status_code < 400
            }
            transaction.set_rollback(True)
        return found

    def wanted(name):
        return not re.search("xlsx|pdf|workbook|audit|token|rulebook", name)

    with on("2027-01-15"):
        signed = accepted(world, world.filing(SMALL_FILING))
        unfiled = company(world, "22222")
        before = seen()
        plant(world, versions.amend(signed, world.officer, "Why"), "amendment")
        rolled(world, signed)
        world.filing(SMALL_FILING, company=unfiled)
        world.filing(edition="life-2021")
        create_scenario(world.officer, signed, "What if", values={CAPITAL: 1})
        after = seen()
    assert len(before) > 60
    assert [url for url in {*before, *after} if before.get(url) != after.get(url)] == []


def _without_secrets(text):
    return re.sub(r"\b[A-Za-z0-9]{64}\b", "", text)


def test_a_difference_from_a_submitted_report_is_signed_without_its_figure(world):
    earlier = world.submit(world.filing({**SMALL_FILING, CAPITAL: 731_846_259}))
    later = rolled(world, earlier)
    (address,) = [
        at
        for at, value in outcome_of(_settled(later)).page("LR035").items()
        if value == 731_846_259
    ]
    write_entries(later, world.officer, Route.REST, {address: 5})
    assert _messages(later, "LR035-history-differs") == [
        "This is 5, but the 2025 filing has 731,846,259."
    ]
    assert _messages(world.submit(later), "LR035-history-differs") == [
        "This differs from the report that the company submitted for 2025."
    ]


def test_a_row_that_differs_from_the_subsidiarys_submitted_report_is_signed_so(world):
    Membership.objects.create(user=world.officer, company=world.other_company, role=Role.VIEWER)
    subsidiary, parent = world.filing(SMALL_FILING, company=world.other_company), world.filing()
    copy_subsidiary(parent, world.officer, subsidiary)
    write_entries(subsidiary, world.outsider, Route.REST, {BONDS: 900_000_000})
    world.submit(subsidiary)
    assert _messages(world.submit(parent), "LR044-subsidiary-changed") == [
        "This row differs from the report that Other Life submitted for 2025."
    ]


def test_the_signer_is_shown_a_difference_from_a_draft_and_need_not_explain_it(world):
    earlier = world.filing(SMALL_FILING)
    later = rolled(world, earlier)
    plant(world, earlier, "earlier year")
    page = browser_of(world.officer).get(f"/filings/{later.pk}/submit/").text
    assert "This is 5,000,000, but the 2025 draft has 853,162,947." in page
    assert "explain-LR035-history-differs" not in page


def _settled(filing):
    settle()
    filing.refresh_from_db()
    return filing


def _messages(filing, code):
    return [one["message"] for one in outcome_of(_settled(filing)).findings if one["code"] == code]
