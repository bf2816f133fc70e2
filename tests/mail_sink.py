"""A real mail server on loopback, which answers as a test tells it to."""

import asyncio
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.site import free_port


class MailSink:
    def __init__(self, **options):
        self.port = free_port()
        self.letters = []
        self.senders = []  # one for each try
        self.tried = []
        self.replies = {}  # by address, or to "MAIL" or "DATA"
        self.is_silent = False
        self._server = Controller(
            self,
            "127.0.0.1",
            self.port,
            ready_timeout=60,
            server_hostname="sink.example.org",
            authenticator=lambda *exchange: AuthResult(success=False, handled=False),
            auth_require_tls=False,
            **options,
        )

    def __enter__(self):
        self._server.start()
        return self

    def __exit__(self, *error):
        self.is_silent = False
        self._server.stop()

    def use_in(self, settings):
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", self.port

    def to(self, address):
        return [letter for letter in self.letters if letter["To"] == address]

    async def handle_MAIL(self, server, session, envelope, address, options):
        self.senders.append(address)
        while self.is_silent:
            await asyncio.sleep(0.05)
        envelope.mail_from = address
        return self.replies.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.tried.append(address)
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if "DATA" not in self.replies:
            self.letters.append(message_from_bytes(envelope.content, policy=policy.default))
        return self.replies.get("DATA", "250 OK")
