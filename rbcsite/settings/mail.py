"""The mail server."""

from rbcsite.settings.addresses import read_url
from rbcsite.settings.environment import env

_IMPLICIT_TLS_PORT = 465

_email = read_url(
    "EMAIL_URL",
    env.str("EMAIL_URL", "") or "consolemail://",
    env.email_url_config,
    "smtp+tls://user:password@host:587 or smtp+ssl://user:password@host:465",
)
EMAIL_BACKEND = _email["EMAIL_BACKEND"]
EMAIL_FILE_PATH = _email["EMAIL_FILE_PATH"]
EMAIL_HOST = _email["EMAIL_HOST"] or "localhost"
EMAIL_HOST_USER = _email["EMAIL_HOST_USER"] or ""
EMAIL_HOST_PASSWORD = _email["EMAIL_HOST_PASSWORD"] or ""
# django-environ reads smtps:// as STARTTLS, which a server on this port does not speak.
EMAIL_USE_SSL = bool(
    _email.get("EMAIL_USE_SSL")
    or (_email.get("EMAIL_USE_TLS") and _email["EMAIL_PORT"] == _IMPLICIT_TLS_PORT)
)
EMAIL_USE_TLS = bool(_email.get("EMAIL_USE_TLS")) and not EMAIL_USE_SSL
EMAIL_PORT = _email["EMAIL_PORT"] or (
    _IMPLICIT_TLS_PORT if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25
)
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.str("DEFAULT_FROM_EMAIL", "") or "rbcsite@localhost"
