"""What there is to know of people: their tokens, invitations, colleagues and companies."""

import hashlib
from dataclasses import dataclass
from typing import Any

from allauth.mfa import app_settings as mfa_settings
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.http import Http404
from django.utils import timezone
from knox.models import AuthToken

from calculations.prepared import Prepared
from filings.models import Company, Filing, Membership, Role
from filings.models.accounts import Invitation, TokenName
from filings.selectors.access import companies_of, own_filings


def require_administrator(user: User) -> None:
    if not user.is_staff:
        raise PermissionDenied("Only an administrator may do this.")


def user_with(email: str) -> User | None:
    users = User.objects.order_by("pk")
    return users.filter(email__iexact=email).first() or users.filter(username__iexact=email).first()


def second_factors() -> QuerySet[Any]:
    """Authenticator apps and security keys. Recovery codes only stand in for one."""
    return Authenticator.objects.filter(type__in=("totp", "webauthn"))  # type: ignore[no-any-return]


_factors_of = Prepared(lambda user: second_factors().filter(user=user).values_list("pk"))


def has_second_factor(user: User) -> bool:
    return bool(_factors_of(user.pk))


def owes_second_factor(user: User) -> bool:
    return settings.RBC_REQUIRE_MFA and not has_second_factor(user)


@dataclass
class OwnFactors:
    has_app: bool
    keys: list[Any]
    codes_left: int | None
    codes_are_unseen: bool


def own_factors(user: User) -> OwnFactors:
    """It opens no secret, so it works when the encryption key is lost."""
    own = list(Authenticator.objects.filter(user=user).order_by("pk"))
    codes = next((one.data for one in own if one.type == "recovery_codes"), None)
    return OwnFactors(
        has_app=any(one.type == "totp" for one in own),
        keys=[one for one in own if one.type == "webauthn"],
        codes_left=mfa_settings.RECOVERY_CODE_COUNT - codes["used_mask"].bit_count()
        if codes
        else None,
        codes_are_unseen=codes is not None and not codes.get("viewed_at"),
    )


def tokens_of(user: User) -> QuerySet[Any]:
    """Those that still work, each with its `name`."""
    name = Subquery(TokenName.objects.filter(digest=OuterRef("digest")).values("name"))
    live = AuthToken.objects.filter(user=user).exclude(expiry__lte=timezone.now())
    named: QuerySet[Any] = live.annotate(name=name).order_by("-created")
    return named


def get_company(user: User, code: str) -> Company:
    """A company that the user does not serve is as good as absent."""
    found = companies_of(user).filter(code=code).first() if code.isdigit() else None
    if found is None:
        raise Http404("There is no such company.")
    return found


def active_officers() -> QuerySet[Membership]:
    return Membership.objects.filter(role=Role.OFFICER, user__is_active=True)


def open_invitations() -> QuerySet[Invitation]:
    """An invitation lapses with time, and with its sender's office."""
    in_office = active_officers().filter(user=OuterRef("invited_by"), company=OuterRef("company"))
    return Invitation.objects.filter(Exists(in_office), expires_at__gt=timezone.now())


def digest_of(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()


def invitation_with(key: str) -> Invitation | None:
    found = open_invitations().filter(key_digest=digest_of(key))
    return found.select_related("company", "invited_by").first()


@dataclass
class CompanyGroup:
    code: str
    name: str
    rows: list[tuple[Company, Filing | None]]


def group_overview(user: User) -> list[CompanyGroup]:
    """Each of the user's companies with its latest filing. Those in no group come last."""
    newest = Filing.objects.filter(company=OuterRef("company")).order_by("-year", "-version")
    filings = own_filings(user).filter(pk=Subquery(newest.values("pk")[:1]))
    latest = {filing.company_id: filing for filing in filings.select_related("calculation")}
    groups: dict[str, CompanyGroup] = {}
    for company in companies_of(user).select_related("state"):
        key = company.group_code or company.group_name
        group = groups.setdefault(key, CompanyGroup(company.group_code, "", []))
        group.name = group.name or company.group_name
        group.rows.append((company, latest.get(company.pk)))
    return sorted(groups.values(), key=lambda g: (not (g.code or g.name), g.name, g.code))
