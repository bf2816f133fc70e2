"""A form's post that has to wait, for a confirmation or a new sign-in."""

import re
from urllib.parse import urlsplit

from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme

_SECRET_FIELD = re.compile("password|passphrase|secret|credential", re.IGNORECASE)
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")
_MOST_CHARACTERS = 1_000_000


def is_form(request: HttpRequest) -> bool:
    return request.method == "POST" and request.content_type in _FORMS


def fields_to_keep(request: HttpRequest) -> list[list[str]] | None:
    """Each name with a value; or None, if the post cannot be kept both whole and safely."""
    if not is_form(request) or request.FILES or any(map(_SECRET_FIELD.search, request.POST)):
        return None
    fields = [
        [name, value]
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken"
    ]
    size = sum(len(name) + len(value) for name, value in fields)
    return fields if size <= _MOST_CHARACTERS else None


def page_of_the_form(request: HttpRequest) -> str:
    """Its path and query. Blank unless the browser names a page of this site."""
    referrer, hosts = request.headers.get("Referer", ""), {request.get_host()}
    if not url_has_allowed_host_and_scheme(referrer, hosts):
        return ""
    page = urlsplit(referrer)._replace(scheme="", netloc="", fragment="").geturl()
    return page if page.startswith("/") and url_has_allowed_host_and_scheme(page, None) else ""
