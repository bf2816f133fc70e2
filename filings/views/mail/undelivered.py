"""The administrator's page of mail that was not delivered."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from filings.selectors.undelivered import unreached
from filings.services import mail_server, undelivered
from filings.views.accounts.administration import PAGE_SIZE, for_administrators, show
from filings.views.frame import SignedInRequest


@for_administrators
@require_http_methods(["GET", "POST"])
def undelivered_mail(request: SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        _act(request)
        return redirect("undelivered_mail")
    page = Paginator(unreached(), PAGE_SIZE).get_page(request.GET.get("page"))
    return show(request, "undelivered_mail", "mail", page=page, trouble=mail_server.trouble())


def _act(request: SignedInRequest) -> None:
    action, lines = request.POST.get("action"), unreached()
    chosen = (request.POST.get("user"), request.POST.get("address"))
    line = next((one for one in lines if (str(one.user.pk), one.address) == chosen), None)
    if action == "retry_all":
        undelivered.try_again(request.user, lines)
        messages.success(request, "All undelivered mail will be tried again now.")
    elif line and action == "retry":
        undelivered.try_again(request.user, [line])
        messages.success(request, f"Mail to {line.address} will be tried again now.")
    elif line and line.is_given_up and action == "dismiss":
        undelivered.dismiss(request.user, line)
        messages.success(request, f"The undelivered mail to {line.address} is dismissed.")
    else:
        messages.warning(request, "Nothing was done: the list has changed since you opened it.")
