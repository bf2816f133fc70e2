"""Asks again who is there, before something that a borrowed browser must not do."""

import time
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast
from urllib.parse import urlencode

from allauth.account.adapter import get_adapter
from allauth.account.internal.flows.reauthentication import STATE_SESSION_KEY
from allauth.account.utils import get_next_redirect_url
from django.contrib import messages
from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import resolve

from filings.selectors.sign_ins import is_confirmed
from filings.views.accounts.posts import fields_to_keep, page_of_the_form

View = TypeVar("View", bound=Callable[..., HttpResponse])

_WAITS_SECONDS = 600
_NOT_KEPT = "Nothing was done yet: a file, a password or a code is not kept while you confirm."
_SEND_AGAIN = "You have confirmed, but nothing was done yet. Send the form again, with any file."
_GIVEN_UP = "An earlier form that waited for you to confirm was not sent."


def confirmed(view: View) -> View:
    """A post waits until the user has confirmed, and then goes ahead.

    One that holds a file or a secret is not kept. The user is told, and is taken back to its form.
    """
    return _guarded(view, on_opening=False, by_factor=False)


def confirmed_first(view: View) -> View:
    """Asks before the form is shown too, so that nobody has to choose a file twice."""
    return _guarded(view, on_opening=True, by_factor=False)


def confirmed_by_factor(view: View) -> View:
    """For what touches second factors: whoever has one must show it. No post is kept."""
    return _guarded(view, on_opening=True, by_factor=True)


def _guarded(view: View, *, on_opening: bool, by_factor: bool) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        only_looks = request.method in ("GET", "HEAD") and not on_opening
        if only_looks or is_confirmed(request, by_factor=by_factor):
            return view(request, *args, **kwargs)
        return ask_to_confirm(request, by_factor=by_factor)

    return cast(View, guarded)


def ask_to_confirm(request: HttpRequest, *, by_factor: bool = False) -> HttpResponse:
    if not isinstance(request.user, User):
        return redirect_to_login(request.get_full_path())
    ways = {
        way["id"]: way["url"] for way in get_adapter().get_reauthentication_methods(request.user)
    }
    here = request.get_full_path()
    only_looks = request.method in ("GET", "HEAD")
    form_page = here if only_looks else page_of_the_form(request) or here
    if not ways:
        return render(request, "account/sign_in_afresh.html", {"back": form_page}, status=403)

    # Not allauth's own holding of a request, which stores its cookies and loses its files.
    fields = None if by_factor or only_looks else fields_to_keep(request)
    then = form_page if fields is None else here
    earlier = request.session.pop(STATE_SESSION_KEY, {}).get("state", {})
    if earlier.get("fields") is not None and (earlier["then"], earlier["fields"]) != (then, fields):
        messages.warning(request, _GIVEN_UP)
    if not only_looks:
        held = {"then": then, "form_page": form_page, "fields": fields, "at": time.time()}
        held["path"] = request.path_info
        request.session[STATE_SESSION_KEY] = {"callback": f"{__name__}.go_ahead", "state": held}
        if fields is None:
            messages.warning(request, _NOT_KEPT)

    way = next(iter(ways.values()))
    if by_factor:
        way = ways.get("mfa_reauthenticate:webauthn") or ways.get("mfa_reauthenticate") or way
    return redirect(f"{way}?{urlencode({'next': then})}")


def go_ahead(request: HttpRequest, held: dict[str, Any]) -> HttpResponse:
    """allauth calls it once the user has confirmed, which may have been for something else."""
    wanted = get_next_redirect_url(request)
    if wanted != held["then"]:
        messages.warning(request, _GIVEN_UP)
        return redirect(wanted or "home")
    if held["fields"] is None or time.time() - held["at"] > _WAITS_SECONDS:
        messages.warning(request, _SEND_AGAIN)
        return redirect(held["form_page"])
    match = resolve(held["path"])
    query = held["then"].partition("?")[2]
    request.META.update(HTTP_REFERER=held["form_page"], QUERY_STRING=query)
    vars(request).pop("headers", None)
    as_it_was = {
        "POST": QueryDict(urlencode([tuple(pair) for pair in held["fields"]])),
        "GET": QueryDict(query),
        "path": request.path.removesuffix(request.path_info) + held["path"],
        "path_info": held["path"],
        "resolver_match": match,
        # For base.html: the page's forms post to its address, which is still the confirmation's.
        "shown_at": held["then"],
    }
    for name, value in as_it_was.items():
        setattr(request, name, value)
    return cast(HttpResponse, match.func(request, *match.args, **match.kwargs))
