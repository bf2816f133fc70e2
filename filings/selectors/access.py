"""Who may see and do what. Every query for a filing starts here."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404

from calculations.engine.editions import Edition
from calculations.prepared import Prepared
from filings.models import Company, Filing, Membership, Regulator, Role

_LARGEST_ID = 2**63 - 1

_regulator = Prepared(lambda user: Regulator.objects.filter(user=user))
_role = Prepared(
    lambda user, company: Membership.objects.filter(user=user, company=company).values_list(
        "role", flat=True
    )
)


def regulator_of(user: User) -> Regulator | None:
    kept = Regulator.user.field.remote_field
    if user.is_authenticated and user.pk and not kept.is_cached(user):
        kept.set_cached_value(user, _regulator.first(user.pk))
    return getattr(user, "regulator", None)


def companies_of(user: User, at_least: Role = Role.VIEWER) -> QuerySet[Company]:
    return Company.objects.filter(
        memberships__user=user, memberships__role__in=at_least.and_above()
    )


def role_in(user: User, company_id: int) -> Role | None:
    role = _role.first(user.pk, company_id)
    return Role(role) if role else None


def has_role(user: User, company_id: int, at_least: Role) -> bool:
    return role_in(user, company_id) in at_least.and_above()


def require_role(user: User, company_id: int, at_least: Role) -> None:
    if not has_role(user, company_id, at_least):
        allowed = " or ".join(at_least.and_above())
        raise PermissionDenied(f"Only the company's {allowed} may do this.")


def _own(user: User) -> Q:
    return Q(company__in=Membership.objects.filter(user=user).values("company"))


def _overseen(user: User) -> Q:
    regulator = regulator_of(user)
    if regulator is None:
        return Q(pk__in=[])
    submitted = ~Q(status=Filing.Status.DRAFT)
    if regulator.state_id is None:
        return submitted
    shared = Filing.shared_with.through.objects.filter(state=regulator.state_id).values("filing")
    # A state keeps what was filed with it, and reads all that its present companies ever filed.
    ours = Q(domicile=regulator.state_id) | Q(company__state=regulator.state_id)
    return submitted & (ours | Q(pk__in=shared))


def own_filings(user: User) -> QuerySet[Filing]:
    """The filings of the user's companies, drafts included."""
    return Filing.objects.filter(_own(user))


def overseen_filings(user: User) -> QuerySet[Filing]:
    """What the user may see as an examiner or analyst: never a draft."""
    return Filing.objects.filter(_overseen(user))


def visible_filings(user: User) -> QuerySet[Filing]:
    return Filing.objects.filter(_own(user) | _overseen(user))


def _with_its_company(filing_id: int) -> QuerySet[Filing]:
    return Filing.objects.filter(pk=filing_id).select_related("company__state", "calculation")


@Prepared
def _own_filing(filing_id: int, user_id: int) -> QuerySet[Filing]:
    return _with_its_company(filing_id).filter(company__memberships__user=user_id)


def get_filing(user: User, filing_id: int) -> Filing:
    """A filing that the user may not see is as good as absent."""
    found = None
    if 0 <= filing_id <= _LARGEST_ID:
        # Every save comes through here, so a member is spared the regulator's larger query.
        found = _own_filing.first(filing_id, user.pk)
        found = found or next(iter(_with_its_company(filing_id).filter(_overseen(user))), None)
    if found is None:
        raise Http404("There is no such filing.")
    return found


def filing_before(user: User, company_id: int, edition: Edition) -> Filing | None:
    """The latest version of the company's latest earlier report, on the same formula."""
    earlier = visible_filings(user).filter(
        company=company_id, year__lt=edition.year, edition__startswith=f"{edition.formula}-"
    )
    return earlier.order_by("-year", "-version").first()


def prior_filing(user: User, filing: Filing) -> Filing | None:
    return filing_before(user, filing.company_id, filing.blank)
