"""Bond holdings, as on Schedule D: they fill LR002 and the bond lines of LR010."""

from collections.abc import Mapping
from dataclasses import replace

from calculations import Filing, InputError
from calculations.engine.compiled import Rulebook
from calculations.rulebook.designations import EXEMPT
from filings.exchange.importing.holdings.categories import BONDS_PAGE, Categories
from filings.exchange.importing.holdings.columns import COLUMNS, checked_mapping, holdings_template
from filings.exchange.importing.holdings.concentration import Ranking, fill_concentration
from filings.exchange.importing.holdings.issuers import group_by_issuer
from filings.exchange.importing.holdings.reading import read_portfolio
from filings.exchange.importing.plan import Plan, Planner, Upload

__all__ = ["BONDS_PAGE", "COLUMNS", "checked_mapping", "holdings_template", "read_holdings"]


def read_holdings(
    upload: Upload, rulebook: Rulebook, chosen: Mapping[str, str] | None = None
) -> Planner:
    """`chosen` gives headings that this file must have, over the upload's, which it may lack."""
    if BONDS_PAGE not in rulebook.pages:
        raise InputError.at("kind", f"{rulebook.edition.name} has no page for bond holdings.")
    portfolio = read_portfolio(
        replace(upload, year=upload.year or rulebook.edition.year), chosen or {}
    )
    # Grouping and adding up take longer with more bonds, so they come before the filing is locked.
    issuers, joined = group_by_issuer([b for b in portfolio.bonds if b.category != EXEMPT])
    categories, ranking = Categories(portfolio, issuers, rulebook), Ranking(issuers)

    def plan_for(current: Filing) -> Plan:
        plan = Plan(headings=portfolio.headings, columns=portfolio.columns)
        fill_concentration(plan, ranking, current)
        categories.fill(plan, current)
        plan.notes += portfolio.notes + joined
        return plan

    return plan_for
