from filings.models import accounts, audit, exports, imports, mail, reconciliations, review, studies
from filings.models.filing import Filing, FilingPage, SubsidiaryLink
from filings.models.history import Change, Revision, Route
from filings.models.organizations import Company, Membership, Regulator, Role, State

__all__ = [
    "Change",
    "Company",
    "Filing",
    "FilingPage",
    "Membership",
    "Regulator",
    "Revision",
    "Role",
    "Route",
    "State",
    "SubsidiaryLink",
    "accounts",
    "audit",
    "exports",
    "imports",
    "mail",
    "reconciliations",
    "review",
    "studies",
]
