"""Filings at known levels, and steps that the review's tests take again and again."""

from datetime import datetime
from unittest.mock import patch
from zoneinfo import ZoneInfo

from django.core.files.uploadedfile import SimpleUploadedFile

from filings.models import Company, Membership, Role

PDF = b"%PDF-1.4\n1 0 obj\n<<>>\nendobj\n%%EOF\n"
BONDS, CAPITAL = "LR002:2.1:1", "LR033:1:1"
# With Authorized Control Level overridden to a million, the ratio is the capital over 10,000.
ACL = "LR031:75:1"
MILLION_ACL = {ACL: {"value": 1_000_000, "reason": "A round figure"}}
MARKUP = '<img src=x onerror="alert(1)"> & =1+1'


def pdf(name="certificate.pdf", content=PDF):
    return SimpleUploadedFile(name, content, "application/pdf")


def company(world, code, name=None):
    made = Company.objects.create(code=code, name=name or f"Life {code}", state=world.iowa)
    Membership.objects.create(user=world.officer, company=made, role=Role.OFFICER)
    return made


def at_ratio(world, percent, values=None, **options):
    entered = {CAPITAL: percent * 10_000, **(values or {})}
    return world.submit(world.filing(entered, overrides=MILLION_ACL, **options))


def on(moment):
    """Sets the clock to a day, or a day and time, in New York."""
    now = datetime.fromisoformat(moment if "T" in moment else f"{moment}T12:00")
    return patch(
        "django.utils.timezone.now", return_value=now.replace(tzinfo=ZoneInfo("America/New_York"))
    )


def route(filing, path=""):
    return f"/api/v1/filings/{filing.pk}/{path}"


def codes(response):
    return [error["code"] for error in response.json()["errors"]]
