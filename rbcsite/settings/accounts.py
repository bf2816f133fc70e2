"""Signing in, the second factor and API tokens."""

from contextlib import suppress
from datetime import timedelta
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings.environment import env
from rbcsite.settings.mail import *  # noqa: F403 (release 1 offered them here)


def _whole_number(name: str, default: int) -> int:
    with suppress(ValueError):
        if (number := int(env.str(name, "").strip() or default)) >= 0:
            return number
    raise ImproperlyConfigured(f"{name} must be a whole number, 0 or more.")


def _keys(name: str) -> list[str]:
    # Not env.str, which reads a key that starts with $ as another variable's name.
    keys = [key.strip() for key in env.ENVIRON.get(name, "").split(",") if key.strip()]
    if any(len(key) < 32 or len(set(key)) < 8 for key in keys):
        raise ImproperlyConfigured(
            f"{name} is too weak. A key needs 32 random characters or more, and no comma, "
            "as from: openssl rand -hex 32"
        )
    return keys


# Links in mail never come from a request's Host header, which its sender chooses.
RBC_SITE_URL = (env.str("RBC_SITE_URL", "") or "http://127.0.0.1:8000").rstrip("/")
_site = urlsplit(RBC_SITE_URL)
if _site.scheme not in ("http", "https") or not _site.hostname:
    raise ImproperlyConfigured("RBC_SITE_URL must be an address such as https://rbc.example.org")

# Only a plain "no" turns it off: a mistyped "yes" must not leave the site unprotected.
_OFF = ("", "0", "false", "no", "off")
RBC_REQUIRE_MFA = env.str("RBC_REQUIRE_MFA", "").strip().lower() not in _OFF

AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "account_login"
SESSION_ENGINE = "rbcsite.sessions"
SESSION_COOKIE_AGE = _whole_number("RBC_SESSION_HOURS", 12) * 3600
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
RBC_IDLE_MINUTES = _whole_number("RBC_IDLE_MINUTES", 0)
PASSWORD_RESET_TIMEOUT = 24 * 3600

_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
]

_SIGN_IN = "filings.views.accounts.sign_in"
ACCOUNT_ADAPTER = f"{_SIGN_IN}.AccountAdapter"
ACCOUNT_FORMS = {
    "login": f"{_SIGN_IN}.LoginForm",
    "reauthenticate": f"{_SIGN_IN}.ReauthenticateForm",
    "change_password": f"{_SIGN_IN}.ChangePasswordForm",
    "reset_password": f"{_SIGN_IN}.ResetPasswordForm",
    "reset_password_from_key": f"{_SIGN_IN}.ResetPasswordKeyForm",
}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_REAUTHENTICATION_METHODS = ["password", "mfa"]
ACCOUNT_SESSION_REMEMBER = False
ACCOUNT_RATE_LIMITS = {
    # Only failures count: a whole office signs in from one address.
    "login": None,
    "login_failed": "50/5m/ip,10/15m/key",
    "reset_password": "20/m/ip,5/h/key",
    "invite": "100/h/user",
    # How many failures the audit trail takes from people who are not signed in.
    "record_stranger": "10/h/ip,100/h/key",
    "record_once": "1/15m/key",
}
ALLAUTH_TRUSTED_PROXY_COUNT = int(env.str("RBC_PROXY_COUNT", "") or 0)
# The counts are in the database, so that every web process sees the same ones.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "filings_cacheentry",
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    }
}

_FACTOR_FORMS = "filings.views.accounts.factor_forms"
MFA_ADAPTER = f"{_FACTOR_FORMS}.SecondFactorAdapter"
MFA_FORMS = {
    "authenticate": f"{_FACTOR_FORMS}.CodeForm",
    "reauthenticate": f"{_FACTOR_FORMS}.ConfirmingCodeForm",
    "authenticate_webauthn": f"{_FACTOR_FORMS}.KeyForm",
    "reauthenticate_webauthn": f"{_FACTOR_FORMS}.ConfirmingKeyForm",
    "login_webauthn": f"{_FACTOR_FORMS}.PasskeyForm",
    "add_webauthn": f"{_FACTOR_FORMS}.AddKeyForm",
    "edit_webauthn": f"{_FACTOR_FORMS}.RenameKeyForm",
}
MFA_SUPPORTED_TYPES = ["totp", "webauthn", "recovery_codes"]
MFA_PASSKEY_LOGIN_ENABLED = True
MFA_RATE_LIMITS = {"webauthn_login": "120/m/ip"}  # successes count, and an office has one address
MFA_RECOVERY_CODES_SHOW_ONCE = True
MFA_TOTP_ISSUER = "rbcsite"
MFA_TOTP_TOLERANCE = 1
# Nobody chooses their own address here: an officer or an administrator does.
MFA_ALLOW_UNVERIFIED_EMAIL = True

RBC_ENCRYPTION_KEY, *_more_keys = _keys("RBC_ENCRYPTION_KEY") or [""]
if _more_keys:
    raise ImproperlyConfigured(
        "RBC_ENCRYPTION_KEY takes one key. Earlier ones go in RBC_ENCRYPTION_KEY_FALLBACKS."
    )
RBC_ENCRYPTION_KEY_FALLBACKS = _keys("RBC_ENCRYPTION_KEY_FALLBACKS")

REST_KNOX = {"AUTH_HEADER_PREFIX": "Bearer", "TOKEN_TTL": timedelta(days=90)}
