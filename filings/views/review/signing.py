"""The signature page, attachments and the receipt."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_GET, require_http_methods

from calculations import Fault, InputError
from filings.errors import Conflict
from filings.models import Filing, Role
from filings.models.review import Attachment
from filings.responses import pdf_download, record_download
from filings.selectors.access import get_filing, require_role
from filings.selectors.results import outcome_of
from filings.selectors.review import lookups, obstacles, receipts
from filings.selectors.review.clocks import days_late, due_date_of
from filings.services import submission
from filings.services.review import attachments
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.pages import whole_number
from filings.views.review import signer
from filings.views.review.common import step
from filings.views.review.versions import report_context
from filings.views.summary import overrides_of

_EXPLAINS = "explain-"
OBSTACLES_SHOWN = 30


@sensitive_post_parameters("password", "code")
@require_http_methods(["GET", "POST"])
def submit(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    if request.method == "GET":
        if not filing.is_draft:
            return redirect("receipt", filing.pk)
        return _signature_page(request, filing, obstacles.earlier_explanations(filing))

    require_role(request.user, filing.company_id, Role.OFFICER)
    typed = {
        name.removeprefix(_EXPLAINS): request.POST[name].replace("\r\n", "\n")
        for name in request.POST
        if name.startswith(_EXPLAINS)
    }
    fingerprint, attest = request.POST.get("fingerprint", ""), "attest" in request.POST
    try:
        if (revision := whole_number(request.POST.get("revision"))) is None:
            raise InputError.at("revision", "The form does not say which revision you saw.")
        if filing.is_draft and (doubt := signer.doubt(request, filing)):
            # The page comes back with today's figures, which may not be those that were seen.
            raise Conflict([doubt, *obstacles.stale(filing, revision, fingerprint)])
        submission.submit(
            filing, request.user, revision, typed, attest=attest, fingerprint=fingerprint
        )
    except (InputError, Conflict) as refusal:
        filing.refresh_from_db()
        if not filing.is_draft:
            messages.info(request, "This filing had been submitted already.")
            return redirect("receipt", filing.pk)
        return _signature_page(request, filing, typed, refusal.faults)
    messages.success(request, f"Submitted to {filing.company.state}. Keep this receipt.")
    return redirect("receipt", filing.pk)


def _signature_page(
    request: SignedInRequest, filing: Filing, typed: dict[str, str], refused: tuple[Fault, ...] = ()
) -> HttpResponse:
    # The revision that is signed was read before anything shown, so it is never the newer one.
    outcome = outcome_of(filing, wait=2)
    in_the_way = list(obstacles.obstacles(filing, outcome))
    unconfirmed = next((fault for fault in refused if fault.code == "not_confirmed"), None)
    context = {
        **filing_frame(request, filing, "submit", outcome=outcome),
        **report_context(request, filing),
        "refused": [fault for fault in refused if fault not in (*in_the_way, unconfirmed)],
        "obstacles": in_the_way[:OBSTACLES_SHOWN],
        "more_obstacles": len(in_the_way[OBSTACLES_SHOWN:]),
        "warnings": obstacles.explained_warnings(outcome, typed),
        "not_signed": outcome.findings_not_signed[:OBSTACLES_SHOWN],
        "overrides": overrides_of(filing, outcome),
        "attachments": lookups.attachments_of(filing),
        "kinds": Attachment.Kind.choices,
        "missing_certifications": obstacles.missing_certifications(filing, outcome),
        "attestation": submission.ATTESTATION,
        "attested": "attest" in request.POST
        and whole_number(request.POST.get("revision")) == filing.revision
        and not any(fault.code in ("stale_rules", "recalculated") for fault in refused),
        "fingerprint": outcome.calculation.fingerprint,
        "has_codes": signer.has_codes(request.user),
        "unconfirmed": unconfirmed,
        "is_early": obstacles.is_before_year_end(filing, timezone.now()),
        "due": due_date_of(filing),
    }
    return render(request, "review/submit.html", context, status=409 if refused else 200)


@require_GET
def receipt(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    signed, outcome = receipts.submission_of(filing), outcome_of(filing)
    context: dict[str, Any] = {
        **filing_frame(request, filing, "receipt", outcome=outcome),
        **report_context(request, filing),
        "signed": signed,
        "receipt": receipts.check_receipt(signed),
        "warnings": obstacles.explained_warnings(outcome, signed.explanations),
        "attachments": lookups.attachments_of(filing),
        "due": due_date_of(filing),
        "days_late": days_late(filing),
        "is_early": obstacles.is_before_year_end(filing, signed.signed_at),
    }
    return render(request, "review/receipt.html", context)


@require_GET
def record(request: SignedInRequest, filing_id: int) -> HttpResponse:
    return record_download(get_filing(request.user, filing_id))


@step
def attach(request: SignedInRequest, filing: Filing) -> HttpResponse:
    kind, upload = request.POST.get("kind"), request.FILES.get("file")
    added = attachments.attach(filing, request.user, kind, upload)
    messages.success(request, f"{added.name} is attached.")
    return redirect("submit", filing.pk)


@step
def detach(request: SignedInRequest, filing: Filing, attachment_id: int) -> HttpResponse:
    attachments.detach(filing, request.user, attachment_id)
    return redirect("submit", filing.pk)


@require_GET
def attachment(request: SignedInRequest, filing_id: int, attachment_id: int) -> HttpResponse:
    return pdf_download(lookups.get_attachment(get_filing(request.user, filing_id), attachment_id))
