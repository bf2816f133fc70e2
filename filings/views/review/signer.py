"""Asks who is signing, each time: no earlier confirmation counts, and this one opens nothing."""

from allauth.account.forms import ReauthenticateForm as PasswordForm
from allauth.core import ratelimit
from allauth.mfa import app_settings as mfa_settings
from allauth.mfa.base.forms import ReauthenticateForm as CodeForm
from allauth.mfa.models import Authenticator
from allauth.utils import get_form_class
from django.contrib.auth.models import User

from calculations import Fault
from filings.models import Filing
from filings.services.audit import Kind, record
from filings.views.frame import SignedInRequest

_TOO_MANY = "Too many attempts. Wait 15 minutes, and sign again."


def has_codes(user: User) -> bool:
    """A security key gives none, but its owner may have recovery codes."""
    typed = Authenticator.objects.filter(user=user).exclude(type=Authenticator.Type.WEBAUTHN)
    return bool(typed.exists())


def doubt(request: SignedInRequest, filing: Filing) -> Fault | None:
    """Why the form's password or code does not confirm the signer. The attempt goes on record."""
    user = request.user
    # A browser may fill in a password unasked, but a code was typed.
    by_code = bool(request.POST.get("code", "").strip()) and has_codes(user)
    field = "code" if by_code else "password"
    if not request.POST.get(field):
        what = "your password or a code" if has_codes(user) else "your password"
        return Fault(field, f"Enter {what} to sign.", "not_confirmed")

    is_limited = not ratelimit.consume(request, action="reauthenticate", user=user)
    if not is_limited:
        code_form = get_form_class(mfa_settings.FORMS, "reauthenticate", CodeForm)
        form = (code_form if by_code else PasswordForm)(request.POST, user=user)
        if form.is_valid():
            record(Kind.CONFIRMED, f"By {field}, to sign a report.", person=user, filing=filing)
            return None
        if form.has_error(field, "no_key"):
            return Fault(field, str(form.errors[field][0]), "not_confirmed")
        is_limited = form.has_error(field, "too_many_login_attempts")
    why = "too many attempts" if is_limited else f"wrong {field}"
    record(Kind.SIGN_IN_FAILED, f"A signature was refused: {why}.", person=user, filing=filing)
    message = _TOO_MANY if is_limited else f"The {field} is wrong, so nothing was signed."
    return Fault(field, message, "not_confirmed")
