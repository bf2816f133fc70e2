"""Fits allauth's second factors to the site: encrypted secrets, plain errors, failures recorded."""

import logging
import struct
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from allauth.core import context
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.base import forms as code_forms
from allauth.mfa.models import Authenticator
from allauth.mfa.webauthn import forms as key_forms
from allauth.mfa.webauthn.internal.auth import parse_authentication_response
from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError

from filings.services.accounts import encryption
from filings.services.accounts.failures import record_failure, record_lock_out
from filings.services.accounts.records import LineField

logger = logging.getLogger(__name__)

UNREADABLE = (
    "The site cannot read your second factor, because its encryption key is missing or has "
    "changed. Ask the site's operator to restore the key, or an administrator to reset your "
    "second factor."
)
_KEY_REFUSED = "The security key was not accepted. Try again."
# fido2 raises any of these for an answer of the wrong shape.
_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, struct.error)


class SecondFactorAdapter(DefaultMFAAdapter):
    def encrypt(self, text: str) -> str:
        return encryption.encrypt(text)

    def decrypt(self, encrypted_text: str) -> str:
        return encryption.decrypt(encrypted_text)

    def generate_authenticator_name(self, user: User, type: str) -> str:
        count = Authenticator.objects.filter(user=user, type=type).count()
        return f"Security key {count + 1}" if count else "Security key"


@contextmanager
def _failure_recorded(user: User | None, what: str) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        if error.code == "too_many_login_attempts":
            record_lock_out(context.request, user)
        else:
            unreadable = "No encryption key opens the second factor."
            record_failure(context.request, user, unreadable if error.code == "no_key" else what)
        raise


class _CodeForm(code_forms.BaseAuthenticateForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["code"].widget.attrs.update(placeholder=False, autofocus=True)

    def clean_code(self) -> str:
        with _failure_recorded(self.user, "Wrong second-factor code."):
            try:
                return str(super().clean_code())
            except encryption.UnreadableSecret:
                return self._match_what_is_readable(self.cleaned_data["code"])

    def _match_what_is_readable(self, code: str) -> str:
        """Codes that were made since a key was lost work, though the app's do not."""
        for own in Authenticator.objects.filter(user=self.user).exclude(type="webauthn"):
            with suppress(encryption.UnreadableSecret):
                if own.wrap().validate_code(code):
                    self.authenticator = own
                    return code
        logger.error("No key opens a second factor. Run: manage.py encrypt_secrets --check")
        raise ValidationError(UNREADABLE, "no_key")


class CodeForm(_CodeForm, code_forms.AuthenticateForm):
    pass


class ConfirmingCodeForm(_CodeForm, code_forms.ReauthenticateForm):
    pass


@contextmanager
def _key_refusal() -> Iterator[None]:
    try:
        yield
    except (*_MALFORMED, RecursionError) as error:
        raise ValidationError(_KEY_REFUSED, "key_refused") from error
    except ValidationError as error:
        if error.code == "incorrect_code":
            raise ValidationError(_KEY_REFUSED, "key_refused") from error
        raise


class _CredentialField(forms.JSONField):
    """Django's own lets through what a huge number or deep nesting raises."""

    widget = forms.HiddenInput

    def to_python(self, value: Any) -> Any:
        with _key_refusal():
            return super().to_python(value)

    def bound_data(self, data: Any, initial: Any) -> None:
        """An answer is good once, so the page never shows it again."""


class KeyForm(key_forms.AuthenticateWebAuthnForm):
    credential = _CredentialField()

    def clean_credential(self) -> Any:
        # An answer that cannot be parsed does not count towards a lock-out, so it is no attempt.
        with _key_refusal():
            parse_authentication_response(self.cleaned_data["credential"])
        with _failure_recorded(self.user, "A security key was refused."), _key_refusal():
            return super().clean_credential()


class PasskeyForm(KeyForm, key_forms.LoginWebAuthnForm):
    pass


class ConfirmingKeyForm(KeyForm, key_forms.ReauthenticateWebAuthnForm):
    pass


class AddKeyForm(key_forms.AddWebAuthnForm):
    credential = _CredentialField()
    name = LineField(label="Name", max_length=60, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["passwordless"].label = "Make it a passkey"
        self.fields["passwordless"].help_text = (
            "A passkey signs you in without your password. It asks for its own PIN, "
            "or your fingerprint or face."
        )

    def clean(self) -> Any:
        if self.has_error("credential"):  # a hidden field's error is not shown
            raise ValidationError(_KEY_REFUSED, "key_refused")
        with _key_refusal():
            return super().clean()


class RenameKeyForm(key_forms.EditWebAuthnForm):
    name = LineField(label="Name", max_length=60)
