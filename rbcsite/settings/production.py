"""Settings for a deployment behind a proxy that ends TLS. They refuse to start half set up."""

import sys
from urllib.parse import urlsplit

from rbcsite.settings import *  # noqa: F403
from rbcsite.settings import MIDDLEWARE as _SHARED_MIDDLEWARE
from rbcsite.settings.environment import env

_SHORTEST_KEY = 50
_FEWEST_DISTINCT_CHARACTERS = 10
_THIS_MACHINE = ("127.0.0.1", "localhost")

DEBUG = False
SECRET_KEY = env.str("SECRET_KEY", "")
SECRET_KEY_FALLBACKS = env.list("SECRET_KEY_FALLBACKS", default=[])

_site = urlsplit(env.str("RBC_SITE_URL", ""))
_is_trial = _site.scheme == "http" and _site.hostname in _THIS_MACHINE


def _faults() -> list[str]:
    faults = []
    if (
        len(SECRET_KEY) < _SHORTEST_KEY
        or len(set(SECRET_KEY)) < _FEWEST_DISTINCT_CHARACTERS
        or SECRET_KEY.startswith("django-insecure-")
    ):
        faults.append(
            f"SECRET_KEY is {'too weak' if SECRET_KEY else 'missing'}. It needs {_SHORTEST_KEY} "
            "random characters or more, as from: openssl rand -hex 32"
        )
    if not (_is_trial or (_site.scheme == "https" and _site.hostname)):
        faults.append(
            "RBC_SITE_URL must be the site's address, such as https://rbc.example.org. "
            "Plain http:// is only for 127.0.0.1 or localhost."
        )
    # Their defaults live inside one process, so web and worker would each have their own.
    needed = ("DATABASE_URL", "CELERY_BROKER_URL")
    return faults + [f"{name} is missing." for name in needed if not env.str(name, "")]


if _faults():
    sys.exit("\n".join(_faults()))

ALLOWED_HOSTS = [
    *(_THIS_MACHINE if _is_trial else [_site.hostname]),
    *env.list("ALLOWED_HOSTS", default=[]),
]
CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"]
MIDDLEWARE = ["rbcsite.health.answer_probes", "rbcsite.logs.log_requests", *_SHARED_MIDDLEWARE]

if not _is_trial:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = True
    CSRF_COOKIE_SECURE = True
    ALLAUTH_TRUSTED_PROXY_COUNT = int(env.str("RBC_PROXY_COUNT", "") or 1)
