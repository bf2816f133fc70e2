"""What a failure to send mail means: whose fault it is, and whether trying again can help."""

import re
import smtplib
import ssl
from dataclasses import dataclass
from enum import Enum, auto

from django.core.mail import BadHeaderError

_LONGEST_REPLY = 200
_STATUS = re.compile(r"[245]\.\d{1,3}\.\d{1,3}\b")
_CLOSING_OR_LOGIN = (421, 454, 530, 534, 535, 538)
_MAILBOX_STATUS = re.compile(r"\d\.(1\.([1-46]|10)|2\.[1-3])")
_SENDER_STATUS = re.compile(r"\d\.(1\.[78]|7\.[089])")
# Many servers wait until a recipient is named before they refuse the sender.
_SENDER_WORDS = re.compile(
    r"relay(ing)? (access )?(is )?(denied|not|prohibited)"
    r"|(unable|not permitted|not allowed) to relay"
    r"|sender|send ?as|from address|authenticat|client host|helo|sending (quota|limit)",
    re.IGNORECASE,
)


class Verdict(Enum):
    TAKEN = auto()
    PUT_OFF = auto()  # this letter, for now
    REFUSED = auto()  # this letter, for good
    SERVER_FAULT = auto()  # any other letter would fare the same


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    code: str = ""  # for the log: a reply's numbers, or an error's type
    reply: str = ""  # for people

    def __bool__(self) -> bool:
        return self.verdict is Verdict.TAKEN


TAKEN = Outcome(Verdict.TAKEN)


def outcome_of(error: Exception) -> Outcome:
    kind = type(error).__name__
    if isinstance(error, smtplib.SMTPRecipientsRefused) and error.recipients:
        return _from_reply(*next(iter(error.recipients.values())), about_letter=True, quote=True)
    if isinstance(error, smtplib.SMTPResponseException):
        return _from_reply(
            error.smtp_code,
            error.smtp_error,
            about_letter=isinstance(error, smtplib.SMTPDataError),
            # Once a server has seen the letter or the password, its words may repeat them.
            quote=not isinstance(error, smtplib.SMTPDataError | smtplib.SMTPAuthenticationError),
        )
    if isinstance(error, BadHeaderError):
        return Outcome(Verdict.REFUSED, kind, "No letter can be written to this address.")
    return Outcome(Verdict.SERVER_FAULT, kind, _trouble(error))


def _from_reply(number: int, said: bytes | str, *, about_letter: bool, quote: bool) -> Outcome:
    text = said.decode(errors="replace") if isinstance(said, bytes) else said
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    status = found[0] if (found := _STATUS.match(text)) else ""
    code = f"{number} {status}".strip()
    if not about_letter or _blames_sender(number, status, text):
        verdict = Verdict.SERVER_FAULT
    else:
        verdict = Verdict.REFUSED if number >= 500 else Verdict.PUT_OFF
    unquoted = f"{code} The {'letter' if about_letter else 'login'} was not accepted."
    return Outcome(verdict, code, (f"{number} {text}" if quote else unquoted)[:_LONGEST_REPLY])


def _blames_sender(number: int, status: str, text: str) -> bool:
    if _MAILBOX_STATUS.fullmatch(status):
        return False
    without_addresses = re.sub(r"\S+@\S+", "", text)
    return bool(
        number in _CLOSING_OR_LOGIN
        or _SENDER_STATUS.fullmatch(status)
        or _SENDER_WORDS.search(without_addresses)
    )


def _trouble(error: Exception) -> str:
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "The mail server did not answer in time."
    if isinstance(error, ssl.SSLError):
        return "No secure connection could be made. Check the scheme, port and certificate."
    if isinstance(error, smtplib.SMTPNotSupportedError):
        return "The mail server does not offer the encryption or the login that was asked for."
    if isinstance(error, OSError):
        return "The mail server could not be reached."
    return f"The site could not send mail ({type(error).__name__})."
