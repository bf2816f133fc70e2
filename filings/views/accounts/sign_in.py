"""Fits allauth to the site: its words, its mail, and no signing up."""

from typing import Any

from allauth.account import forms as allauth_forms
from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.internal.flows.login import clear_authentication_records
from allauth.account.internal.stagekit import clear_login
from allauth.core import context
from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from filings.selectors.accounts import user_with
from filings.selectors.sign_ins import is_confirmed
from filings.services.accounts.failures import record_failure, record_lock_out
from filings.services.accounts.mail import owe_password_link
from filings.services.accounts.passwords import change_password, reset_password
from filings.views.accounts.provider_policy import refusal

PASSWORD_HELP = "At least 12 characters: not a common password, only digits, or like your name."
_MISMATCH = "The email, username or password is wrong."
_LABELS = {
    "login": "Email or username",
    "oldpassword": "Current password",
    "password1": "New password",
    "password2": "New password, again",
}


class AccountAdapter(DefaultAccountAdapter):
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": _MISMATCH,
        "username_password_mismatch": _MISMATCH,
        "too_many_login_attempts": "Too many failed attempts. Try again in 15 minutes.",
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def pre_login(self, request: HttpRequest, user: User, **hook: Any) -> HttpResponse | None:
        inactive: HttpResponse | None = super().pre_login(request, user, **hook)
        how = hook["signal_kwargs"] or {}
        return inactive or refusal(request, user, how) or _not_yet_restored(request, user, how)

    def is_safe_url(self, url: str) -> bool:
        try:
            return bool(super().is_safe_url(url))
        except ValueError:  # not an address at all
            return False

    def pre_authenticate(self, request: HttpRequest, **credentials: str) -> None:
        try:
            super().pre_authenticate(request, **credentials)
        except forms.ValidationError:
            record_lock_out(request, _named_in(credentials))
            raise

    def authentication_failed(self, request: HttpRequest, **credentials: str) -> None:
        user = _named_in(credentials)
        if user is None:
            what = "There is no such account."
        else:
            what = "Wrong password." if user.is_active else "The account is deactivated."
        record_failure(request, user, what)

    def is_reauthentication_required(self, *, app: str, **more: Any) -> bool:
        # allauth alone would never be content with someone who has only single sign-on.
        return not is_confirmed(context.request)

    def add_message(
        self, request: HttpRequest, level: int, message_template: str = "", *args: Any, **more: Any
    ) -> None:
        # The next page shows plainly enough that someone has signed in.
        if message_template != "account/messages/logged_in.txt":
            super().add_message(request, level, message_template, *args, **more)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: str) -> str:
        # allauth adds the Host header, so each spelling of the host would have its own count.
        return credentials.get("email", credentials.get("username", "")).lower()


def _not_yet_restored(request: HttpRequest, user: User, how: dict[str, Any]) -> HttpResponse | None:
    """Deactivation ends the password, and a passkey from before must not stand in for it."""
    if user.has_usable_password() or "sociallogin" in how:
        return None
    clear_login(request)
    clear_authentication_records(request)
    record_failure(request, user, "A passkey was used before a password was chosen.")
    messages.error(request, "Choose a password first, from a mailed link. Then your passkey works.")
    return redirect("account_reset_password")


def _named_in(credentials: dict[str, str]) -> User | None:
    login = credentials.get("username") or credentials.get("email")
    return user_with(login) if login else None


class PlainlyWorded(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label = _LABELS.get(name, field.label)
            field.help_text = PASSWORD_HELP if name == "password1" else ""
            field.widget.attrs.pop("placeholder", None)
        next(iter(self.fields.values())).widget.attrs["autofocus"] = True


class LoginForm(PlainlyWorded, allauth_forms.LoginForm):
    pass


class ReauthenticateForm(PlainlyWorded, allauth_forms.ReauthenticateForm):
    pass


class ChangePasswordForm(PlainlyWorded, allauth_forms.ChangePasswordForm):
    def clean_oldpassword(self) -> str:
        try:
            return str(super().clean_oldpassword())
        except forms.ValidationError:
            record_failure(context.request, self.user, "Wrong password, on trying to change it.")
            raise

    def save(self) -> None:
        here = context.request.session.session_key
        change_password(self.user, self.cleaned_data["password1"], keep=here)


class ResetPasswordForm(PlainlyWorded, allauth_forms.ResetPasswordForm):
    def save(self, request: HttpRequest, **options: Any) -> str:
        email: str = self.cleaned_data["email"]
        for user in User.objects.filter(email__iexact=email, is_active=True):
            owe_password_link(user)
        return email


class ResetPasswordKeyForm(PlainlyWorded, allauth_forms.ResetPasswordKeyForm):
    def save(self) -> None:
        here = context.request.session.session_key
        reset_password(self.user, self.cleaned_data["password1"], keep=here)
