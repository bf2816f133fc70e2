"""Reads the URLs of outside services. They hold passwords, so no error quotes any part of one."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from django.core.exceptions import ImproperlyConfigured

Parsed = TypeVar("Parsed")


def read_url(
    name: str, url: str, parse: Callable[[str], Parsed], example: str, ends: str = "/?#"
) -> Parsed:
    """`ends` are the characters at which `parse` takes the host and port to have ended."""
    if not _is_cut_short(url, ends):
        # A parser's own error quotes what it took for the port: the start of the password.
        with suppress(ValueError, ImproperlyConfigured):
            return parse(url)
    raise ImproperlyConfigured(
        f"{name} cannot be read. It takes the form {example}. In the user or the password, "
        "write # as %23, / as %2F, ? as %3F, @ as %40, ; as %3B, [ as %5B, ] as %5D and % as %25."
    )


def _is_cut_short(url: str, ends: str) -> bool:
    """A password that starts with digits would pass for a port, and its rest for a path."""
    server, *after = re.split(f"(?=[{ends}])", url.partition("://")[2], maxsplit=1)
    without_options = re.sub(r"\?\w+=.*", "", "".join(after))
    return ":" in server and "@" in without_options
