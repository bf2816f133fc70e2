"""Signing in, the second factor and API tokens."""

from datetime import timedelta
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings.environment import env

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
SESSION_COOKIE_AGE = int(env.str("RBC_SESSION_HOURS", "") or 12) * 3600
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

MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "rbcsite"
MFA_TOTP_TOLERANCE = 1
# Nobody chooses their own address here: an officer or an administrator does.
MFA_ALLOW_UNVERIFIED_EMAIL = True

REST_KNOX = {"AUTH_HEADER_PREFIX": "Bearer", "TOKEN_TTL": timedelta(days=90)}
