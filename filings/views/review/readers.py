"""Puts what regulators view and download on record, whichever route serves it."""

from collections.abc import Callable
from contextlib import suppress
from email.message import Message

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.urls import ResolverMatch

from filings.models import Filing
from filings.models.review import Activity
from filings.selectors.access import overseen_filings, prior_filing, regulator_of
from filings.services import audit
from filings.services.review.reading import BESIDE_LATER, COMPARISON, log_reading, record_reading

# Any other route is recorded, so that a new one cannot be forgotten. These show no report.
_UNRECORDED_PATHS = ("/accounts/", "/audit/", "/invitations/", "/api/v1/audit/")
_UNRECORDED_ROUTES = {
    "health",
    "favicon",
    "schema",
    "docs",
    "study_progress",
    "tie_out_progress",
    "reconciliation_progress",
}
# A refused form, or a list with a faulty filter, comes back with its figures.
_SHOWS_SOMETHING = {200, 201, 202, 400, 409}
_SHOWS_PRIOR_YEAR = {"review", "drivers"}
# The company reads the history, so the examiners' working papers go by the name of their screen.
_REVIEW = "the review screen"
# A change to one of these answers with figures. Other steps have their own lines in the history.
_RECALCULATED = ("adjustment", "scenario")
_WORKING_PAPERS = ("review", "note", "tie_out", *_RECALCULATED)
_SUBJECTS = {
    "state": "the summary",
    "compare_versions": COMPARISON,
    "filing_rules": "a comparison with other rules",
    "filing_rulebook": "the rulebook",
    "attachment": "an attachment",
    "plan": "an RBC plan",
    "filings": "the list of filings",
    "not_filed": "the companies that have not filed",
    "reconciliations": "the page for reconciling",
    "queue_export": "the queue",
    "reconcile": "a reconciliation",
    "export_csv": "the report as CSV",
    "export_json": "the report as JSON",
    "export_pdf": "the report as a PDF",
    "export_xlsx": "the report as a workbook",
}


class ReaderLogMiddleware:
    """If the record cannot be written, nothing is shown. REST sets `request.user` as it goes."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        route, user = request.resolver_match, request.user
        if (
            route is not None
            and response.status_code in _SHOWS_SOMETHING
            and route.url_name not in _UNRECORDED_ROUTES
            and not request.path_info.startswith(_UNRECORDED_PATHS)
            and isinstance(user, User)
            and regulator_of(user)
        ):
            _Reading(request, route, user, _file_name(response)).record()
        return response


class _Reading:
    def __init__(self, request: HttpRequest, route: ResolverMatch, user: User, file: str) -> None:
        self.request, self.user = request, user
        self.name, self.keys = route.url_name or "filing", route.kwargs
        # A download is recorded by its name, which would tell the company of the paper.
        self.file = "" if self.name == "tie_out_paper" else file
        self.manner = ", over REST" if route.namespace == "api" else ""
        self.kind = audit.Kind.EXPORTED if self.file else audit.Kind.READ

    def record(self) -> None:
        if "report_id" in self.keys:
            # Of a kind that administrators are not shown, as they may not learn that it exists.
            done = "downloaded" if self.file else "read"
            detail = f"Reconciliation {self.keys['report_id']} was {done}."
            audit.record(audit.Kind.RECONCILIATION, detail, actor=self.user)
        elif "filing_id" not in self.keys:
            number = f" {self.keys['study_id']}" if "study_id" in self.keys else ""
            audit.record(self.kind, f"{self._words()}{number}{self.manner}", actor=self.user)
        elif filing := overseen_filings(self.user).filter(pk=self.keys["filing_id"]).first():
            self._of_filing(filing)
            if self._shows_prior_year() and (prior := prior_filing(self.user, filing)):
                record_reading(prior, self.user, BESIDE_LATER + self.manner)

    def _of_filing(self, filing: Filing) -> None:
        subject, address = self._subject(filing)
        detail = f"{subject} {address}".strip() + self.manner
        audit.record(self.kind, detail, actor=self.user, filing=filing)
        if self.file:
            log_reading(filing, self.user, Activity.Kind.DOWNLOADED, self.file + self.manner)
        elif self.request.method == "GET" or any(word in self.name for word in _RECALCULATED):
            log_reading(filing, self.user, Activity.Kind.VIEWED, subject + self.manner, address)

    def _shows_prior_year(self) -> bool:
        beside = self.name == "page" and not self.manner and self.request.session.get("show_prior")
        return self.name in _SHOWS_PRIOR_YEAR or bool(beside)

    def _subject(self, filing: Filing) -> tuple[str, str]:
        """What was read, in words, and the address if it was one cell."""
        if any(paper in self.name for paper in _WORKING_PAPERS):
            return _REVIEW, ""
        asked = self.request.GET.get("page") if self.name == "state" else None
        with suppress(ValueError):
            if "address" in self.keys:
                return "the cell", filing.rulebook.locate(self.keys["address"]).address
            if code := self.keys.get("code") or self.keys.get("page") or asked:
                return f"page {filing.rulebook.page(code).code}", ""
        return self._words(), ""

    def _words(self) -> str:
        return _SUBJECTS.get(self.name, f"the {self.name.replace('_', ' ').replace('-', ' ')}")


def _file_name(response: HttpResponse) -> str:
    headers = Message()
    headers["Content-Disposition"] = response.get("Content-Disposition", "")
    return headers.get_filename() or ""
