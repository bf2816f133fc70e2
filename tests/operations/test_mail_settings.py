import runpy

from rbcsite.settings import mail


def test_mail_is_printed_unless_a_server_is_named(monkeypatch):
    monkeypatch.setenv("EMAIL_URL", "")
    assert runpy.run_path(mail.__file__)["EMAIL_BACKEND"].endswith("console.EmailBackend")
    monkeypatch.setenv("EMAIL_URL", "smtp+tls://rbc:p%40ss@mail.example.org")
    found = runpy.run_path(mail.__file__)
    names = ("HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_TLS")
    assert [found[f"EMAIL_{n}"] for n in names] == ["mail.example.org", 587, "rbc", "p@ss", True]
