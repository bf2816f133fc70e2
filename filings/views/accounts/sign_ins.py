"""The list of one's own sign-ins. A session's key is its cookie, so no page holds one."""

from allauth.usersessions.models import UserSession
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from filings.selectors.sign_ins import sign_ins_of
from filings.services.accounts.sessions import end_other_sign_ins, end_sign_in, list_sign_in
from filings.views.frame import SignedInRequest
from filings.views.pages import whole_number

# In order, since each browser also names those that it descends from.
_BROWSERS = {"Edg": "Edge", "Firefox": "Firefox", "Chrome": "Chrome", "Safari": "Safari"}
_SYSTEMS = {
    **{name: name for name in ("Windows", "Android", "iPhone", "iPad")},
    **{"Mac OS": "macOS", "CrOS": "ChromeOS", "Linux": "Linux"},
}


def _browser(agent: str) -> str:
    browser = next((name for mark, name in _BROWSERS.items() if mark in agent), "Unknown browser")
    return browser + next((f" on {name}" for mark, name in _SYSTEMS.items() if mark in agent), "")


@require_GET
def sign_ins(request: SignedInRequest) -> HttpResponse:
    list_sign_in(request)
    rows = [
        {
            "number": listed.pk,
            "browser": _browser(listed.user_agent),
            "address": listed.ip,
            "began": listed.created_at,
            "last_active": listed.last_seen_at,
            "is_this": listed.is_current(),
        }
        for listed in sign_ins_of(request.user)
    ]
    limits = {"hours": settings.SESSION_COOKIE_AGE // 3600, "minutes": settings.RBC_IDLE_MINUTES}
    return render(request, "account/sign_ins.html", {"rows": rows, **limits})


@require_POST
def end(request: SignedInRequest) -> HttpResponse:
    others = UserSession.objects.filter(user=request.user).exclude(
        session_key=request.session.session_key
    )
    if listed := others.filter(pk=whole_number(request.POST.get("number"))).first():
        end_sign_in(listed)
        messages.success(request, "That browser is signed out.")
    else:
        messages.warning(request, "You have no such sign-in. It may have ended already.")
    return redirect("account_sign_ins")


@require_POST
def end_others(request: SignedInRequest) -> HttpResponse:
    end_other_sign_ins(request.user, keep=request.session.session_key)
    messages.success(request, "Every other browser is signed out.")
    return redirect("account_sign_ins")
