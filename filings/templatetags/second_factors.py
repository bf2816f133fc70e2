"""Data for the pages about second factors."""

import ipaddress
from contextlib import suppress

from django import template
from django.http.request import split_domain_port

from filings.selectors.accounts import has_second_factor

register = template.Library()

register.filter(has_second_factor)


@register.simple_tag(takes_context=True)
def keys_work(context: template.RequestContext) -> bool:
    """Browsers offer security keys only to a named host, and without HTTPS only to localhost."""
    host, _ = split_domain_port(context.request.get_host())
    with suppress(ValueError):
        ipaddress.ip_address(host.strip("[]"))
        return False
    return context.request.is_secure() or host.rpartition(".")[2] == "localhost"
