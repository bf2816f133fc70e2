"""The reconciled reports that someone may see: their companies' and their state's, and no other."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404

from calculations import InputError
from filings.models import Company, Filing, Membership, Role
from filings.models.reconciliations import Owner, ReconciledReport, RememberedMatches, owned_by
from filings.selectors.access import companies_of, has_role, regulator_of


def owners_for(user: User, at_least: Role = Role.VIEWER) -> list[Owner]:
    """An NAIC analyst has no state, and so nowhere to keep a report."""
    regulator = regulator_of(user)
    states = [regulator.state] if regulator and regulator.state else []
    return [*companies_of(user, at_least), *states]


def may_act(user: User, owner: Owner) -> bool:
    if isinstance(owner, Company):
        return has_role(user, owner.pk, Role.PREPARER)
    regulator = regulator_of(user)
    return regulator is not None and regulator.state_id == owner.pk


def require_actor(user: User, owner: Owner) -> None:
    if not may_act(user, owner):
        who = "preparer or officer" if isinstance(owner, Company) else "examiners"
        raise PermissionDenied(f"Only the {owner._meta.model_name}'s {who} may do this.")


def reports_for(user: User) -> QuerySet[ReconciledReport]:
    """The latest first. What is large is fetched only when it is used."""
    theirs = Q(company__in=Membership.objects.filter(user=user).values("company"))
    if (regulator := regulator_of(user)) and regulator.state_id:
        theirs |= Q(state=regulator.state_id)
    reports = ReconciledReport.objects.filter(theirs).select_related("company", "state", "user")
    return reports.defer(*ReconciledReport.BULK).order_by("-pk")


def get_report(user: User, report_id: int) -> ReconciledReport:
    """One that the user may not see is as good as absent."""
    if (report := reports_for(user).filter(pk=report_id).first()) is None:
        raise Http404("There is no such reconciliation.")
    return report


def remembered(owner: Owner, formula: str) -> dict[str, dict[str, Any]]:
    found = RememberedMatches.objects.filter(**owned_by(owner), formula=formula).first()
    return found.answers if found else {}


def rules_have_changed(report: ReconciledReport) -> bool:
    try:
        return report.rulebook.fingerprint != report.fingerprint
    except InputError:  # its edition or a proposal is no longer offered
        return True


def answers_have_changed(report: ReconciledReport) -> bool:
    """Whether a question of this report was answered, or its answer taken back, on another."""
    now = remembered(report.owner, report.formula)
    then: dict[str, str | None] = report.workings["answered"]
    return any(now.get(key, {}).get("target") != target for key, target in then.items())


def filing_in_its_year(report: ReconciledReport) -> Filing | None:
    """The latest version of the company's filing for the year of the report's edition."""
    filings = Filing.objects.filter(company=report.company_id or 0, year=report.blank.year)
    return filings.order_by("-version").first()
