"""What surrounds every page of a filing: the page list and the strip of totals."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.http import HttpRequest
from django.urls import reverse

from calculations.rulebook.groups import Group, short_title
from filings.models import Filing, Role
from filings.selectors.access import role_in
from filings.selectors.outcomes import Outcome
from filings.selectors.pages import page_states
from filings.selectors.results import outcome_of

MARK_WORDS = {
    "error": "has errors",
    "warning": "has warnings",
    "filled": "has entries",
    "skipped": "does not apply",
    "": "",
}


class SignedInRequest(HttpRequest):
    """LoginRequiredMiddleware stands before every view that takes one of these."""

    user: User


@dataclass
class PageLink:
    code: str
    title: str
    url: str
    mark: str
    is_section: bool

    @property
    def mark_words(self) -> str:
        return MARK_WORDS[self.mark]


@dataclass
class PageGroup:
    title: str
    pages: list[PageLink] = field(default_factory=list)


def page_marks(filing: Filing, outcome: Outcome) -> dict[str, str]:
    """The one mark that each page has earned. A section's findings show on its parent too."""
    marks = {
        code: "filled" if has_entries else "skipped"
        for code, has_entries, not_applicable in page_states(filing.pk)
        if has_entries or not_applicable
    }
    pages = filing.rulebook.pages
    for code, mark in list(marks.items()):
        if mark == "filled" and code in pages and pages[code].parent:
            marks[pages[code].parent] = mark
    for finding in sorted(outcome.findings, key=lambda f: f["severity"] == "error"):
        code = finding["address"].partition(":")[0]
        marks[code] = finding["severity"]
        if code in pages and pages[code].parent:
            marks[pages[code].parent] = finding["severity"]
    return marks


def _page_list(filing: Filing, outcome: Outcome, current: str) -> list[PageGroup]:
    pages, marks = filing.rulebook.pages, page_marks(filing, outcome)
    open_parent = pages[current].parent or current if current else ""
    prefix = reverse("page", args=[filing.pk, "CODE"]).removesuffix("CODE/")
    groups = {title: PageGroup(title) for title in map(str, Group)}
    for code, page in pages.items():
        if page.parent in ("", open_parent):
            link = PageLink(
                code, short_title(page), f"{prefix}{code}/", marks.get(code, ""), bool(page.parent)
            )
            groups.setdefault(page.group, PageGroup(page.group)).pages.append(link)
    return [group for group in groups.values() if group.pages]


def strip_context(filing: Filing, outcome: Outcome) -> dict[str, Any]:
    counts = Counter(finding["severity"] for finding in outcome.findings)
    return {
        "filing": filing,
        "outcome": outcome,
        "status": outcome.status,
        "summary": outcome.summary,
        "error_count": counts["error"],
        "warning_count": counts["warning"],
    }


def filing_frame(
    request: SignedInRequest,
    filing: Filing,
    tab: str = "",
    *,
    page: str = "",
    outcome: Outcome | None = None,
) -> dict[str, Any]:
    """The context that `filing/base.html` needs."""
    outcome = outcome or outcome_of(filing)
    role = role_in(request.user, filing.company_id)
    return {
        **strip_context(filing, outcome),
        "tab": tab,
        "current_page": page,
        "page_groups": _page_list(filing, outcome, page),
        "role": role,
        "can_edit": filing.is_draft and role in Role.PREPARER.and_above(),
    }
