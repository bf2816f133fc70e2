"""The administrator's pages of factors: list, correct, preview, apply, export and import."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.core import signing
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from calculations import Fault, InputError
from calculations.engine.factors import FactorValue
from calculations.engine.values import printable
from calculations.rulebook.books import book_for
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import corrections
from filings.errors import Conflict
from filings.exchange import limits
from filings.exchange.factor_file import read_factor_file, write_factor_file
from filings.models import State
from filings.selectors.factors.previews import Wanted, changes_for, sample_effects
from filings.selectors.factors.standings import search_factors, standings
from filings.selectors.seasons import edition_to_offer
from filings.services.factor_corrections import as_seen, correct_factors
from filings.views.accounts.administration import PAGE_SIZE, for_administrators, show
from filings.views.accounts.confirming import confirmed_first
from filings.views.factors.forms import CorrectionForm, FactorFileForm
from filings.views.frame import SignedInRequest

_SALT = "factor corrections"
_FAULTS_SHOWN = 100
_STANDS = "There is nothing to change: that is how it stands already."


def _show(request: SignedInRequest, template: str, **context: Any) -> HttpResponse:
    return show(request, f"factors/{template}", "factors", **context)


@for_administrators
@require_GET
def factors(request: SignedInRequest) -> HttpResponse:
    edition = EDITIONS.get(request.GET.get("edition", "")) or edition_to_offer(State(), "life")
    words = printable(request.GET.get("q", "")).strip()[:100]
    only_corrected = "corrected" in request.GET
    found = search_factors(edition.name, words, only_corrected)
    return _show(
        request,
        "list",
        edition=edition,
        editions=EDITIONS.values(),
        book=book_for(edition),
        words=words,
        only_corrected=only_corrected,
        page=Paginator(found, PAGE_SIZE).get_page(request.GET.get("page")),
    )


@for_administrators
@require_http_methods(["GET", "POST"])
def factor(request: SignedInRequest, edition: str, factor_name: str) -> HttpResponse:
    """A post only previews."""
    standing = standings(edition).get(factor_name) if edition in EDITIONS else None
    if standing is None:
        raise Http404
    if "take_back" in request.POST:
        return _preview(request, {(edition, factor_name): None})
    form = CorrectionForm(standing, request.POST if request.method == "POST" else None)
    if form.is_valid() and "edit" not in request.POST:
        return _preview(request, form.wanted(), form=form)
    return _show(request, "factor", standing=standing, form=form, book=book_for(standing.edition))


@for_administrators
@require_http_methods(["GET", "POST"])
@confirmed_first
def load(request: SignedInRequest) -> HttpResponse:
    is_sent = request.method == "POST"
    form = FactorFileForm(request.POST, request.FILES) if is_sent else FactorFileForm()
    faults: Sequence[Fault] = ()
    if form.is_valid():
        try:
            return _preview(
                request, read_factor_file(form.cleaned_data["file"].read(limits.MEGABYTE + 1))
            )
        except InputError as error:
            faults = error.faults
    more = len(faults[_FAULTS_SHOWN:])
    return _show(request, "load", form=form, faults=faults[:_FAULTS_SHOWN], more_faults=more)


def _preview(request: SignedInRequest, wanted: Wanted, **context: Any) -> HttpResponse:
    changes = changes_for(wanted)
    if not changes:
        messages.info(request, _STANDS)
        return redirect(request.path)
    plan = {
        "wanted": [
            [one.standing.edition.name, one.standing.name, one.wanted and one.wanted.as_dict()]
            for one in changes
        ],
        "seen": as_seen(changes),
    }
    return _show(
        request,
        "preview",
        changes=changes,
        unchanged=len(wanted) - len(changes),
        questioned=[change for change in changes if change.question],
        effects=sample_effects(changes),
        plan=signing.dumps(plan, salt=_SALT, compress=True),
        **context,
    )


@for_administrators
@require_POST
def apply(request: SignedInRequest) -> HttpResponse:
    """Takes only what a preview has shown."""
    try:
        plan = signing.loads(request.POST.get("plan", ""), salt=_SALT)
    except signing.BadSignature:
        messages.error(request, "Nothing was applied: that preview cannot be read. Make it again.")
        return redirect("admin_factors")
    wanted = {
        (edition, name): to and FactorValue.from_dict(to) for edition, name, to in plan["wanted"]
    }
    edition, name = next(iter(wanted))
    try:
        changes = correct_factors(
            request.user, wanted, plan["seen"], is_sure="sure" in request.POST
        )
    except (Conflict, InputError) as error:
        if isinstance(error, InputError):
            messages.error(request, "Nothing was applied: the preview's question had no answer.")
        for fault in error.faults[:10]:
            messages.error(request, str(fault))
        is_one_factor = all(other == name for _, other in wanted)
        if is_one_factor:
            return redirect("admin_factor", edition, name)
        return redirect("admin_factors_load")
    if not changes:
        messages.info(request, _STANDS)
        return redirect(f"{reverse('admin_factors')}?edition={edition}")
    count = f"{len(changes):,} change{'s' * (len(changes) != 1)}"
    messages.success(
        request, f"Applied {count}. Drafts recalculate; signed reports stay as signed."
    )
    return redirect(f"{reverse('admin_factors')}?edition={edition}")


@for_administrators
@require_GET
def export(request: SignedInRequest) -> HttpResponse:
    text = write_factor_file({edition: corrections(edition) for edition in EDITIONS})
    headers = {"Content-Disposition": 'attachment; filename="corrections.toml"'}
    return HttpResponse(text, "application/toml; charset=utf-8", headers=headers)
