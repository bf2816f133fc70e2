"""A stored filing as a file, all of one revision."""

from dataclasses import replace
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils.text import slugify

import calculations
from filings.exchange.exports import FORMATS, REPORT_WRITERS, render
from filings.exchange.report import Report, Stamp
from filings.models import Filing
from filings.models.review import Submission
from filings.selectors.documents import snapshot
from filings.selectors.results import outcome_of


class Export(NamedTuple):
    name: str
    media_type: str
    content: bytes


def export(filing: Filing, format: str) -> Export:
    revision, document, _ = snapshot(filing)
    entries = calculations.Filing(filing.rulebook, company=filing.company.code).changed(
        document["values"], document["overrides"]
    )
    if format in REPORT_WRITERS:
        content = REPORT_WRITERS[format](_report(filing, entries, revision))
    else:
        content = render(format, _as_entered(entries))
    version = f"-v{filing.version}" if filing.version > 1 else ""
    name = slugify(f"rbc-{filing.company.code}-{filing.edition}{version}-r{revision}")
    return Export(f"{name}.{format}", FORMATS[format], content)


def _as_entered(entries: calculations.Filing) -> calculations.Filing:
    """A supplied cell stays only if the file would calculate otherwise without it."""
    values = {
        at: value
        for at, value in entries.values.items()
        if not (spec := at.cell.spec).supplied or not (spec.descriptive or value == spec.default)
    }
    return replace(entries, values=values)


def _report(filing: Filing, entries: calculations.Filing, revision: int) -> Report:
    """With the stored figures, unless a draft's are behind its entries."""
    outcome = outcome_of(filing)
    stamp = Stamp(
        filing.company.name,
        filing.company.code,
        outcome.calculation.fingerprint,
        revision,
        filing.version,
        filing.get_status_display(),
        filing.is_draft,
    )
    if filing.is_draft and (outcome.revision != revision or not outcome.is_current):
        stamp = replace(stamp, fingerprint=entries.rulebook.fingerprint)
        report = replace(Report.calculated(entries), stamp=stamp)
    else:
        report = Report(
            entries, stamp, outcome.cells, outcome.summary, outcome.findings, outcome.displaced
        )
    if not filing.is_draft and (signed := Submission.objects.filter(filing=filing).first()):
        # The day in the state's own zone is the one that meets or misses the deadline.
        zone = filing.calendar.time_zone
        signed_at = signed.signed_at.astimezone(ZoneInfo(zone))
        place = "" if zone == signed_at.tzname() else f" ({zone})"
        stamp = replace(
            stamp,
            company_name=signed.company_name,
            company_code=signed.company_code,
            signature=f"{signed.signer}, {signed_at:%Y-%m-%d %H:%M %Z}{place}",
            receipt=signed.sha256,
        )
        report = replace(report, stamp=stamp, explanations=signed.explanations)
    # The marks are read apart from the entries, so a page that this revision fills outranks one.
    marked = filing.pages.filter(not_applicable=True).values_list("code", flat=True)
    filled = {
        at.cell.line.page.code
        for at in (*entries.values, *entries.overrides)
        if not at.cell.spec.supplied
    }
    return replace(report, not_applicable=set(marked) - filled)
