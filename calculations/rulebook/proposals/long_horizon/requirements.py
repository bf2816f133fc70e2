"""What must come with the credit: interrogatories, certifications and a cash flow report."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated, manual
from calculations.engine.expressions import Expr
from calculations.engine.formulas import any_of, factor, first_that, is_blank, is_yes, own, ref
from calculations.engine.pages import Line, Page
from calculations.engine.values import COUNT, YES_NO
from calculations.rulebook.groups import Group

REPORT_LINES = 10

_INTERROGATORIES = {
    "exhibits": "Supplement Exhibits",
    "actuarial": "Actuarial Certification",
    "management": "Management Certification",
}
_CERTIFICATIONS = {
    "actuarial": "Has the Appointed Actuary certified that the stock meets the fixed cash flow, "
    "asset-liability matching and long horizon requirements?",
    "management": "Has management certified its intent and ability to follow the strategy, "
    "keep the stock segmented and stay within the guardrails?",
}


def define(blank: Blank) -> None:
    # Amortizing past returns is a claim too, even with no eligible stock left.
    claims = (
        "LHE-C.amortization.amount",
        "LHE-C.stock_credit.amount",
        "LR033.long_horizon.capital",
    )
    claimed = any_of(~ref(key).equals(0) for key in claims)
    _questions(blank["LHE-C"], claimed)
    _cash_flow_report(blank, claimed)


def _questions(page: Page, claimed: Expr) -> None:
    def ask(number: int, name: str, question: str, lacking: str) -> None:
        answer = page.entry(str(number), name, question, manual(YES_NO))["amount"]
        code = f"{name.replace('_', '-')}-missing"
        page.error(
            code, answer, claimed & ~is_yes(answer), f"The credit is claimed, but {lacking}."
        )

    page.heading("Supplemental Exhibits and Schedules Interrogatories")
    for number, (name, what) in enumerate(_INTERROGATORIES.items(), start=16):
        question = f"Will the {what} be filed with the state of domicile and the NAIC by March 1?"
        lacking = f"the interrogatory on the {what.lower()} is not answered Yes"
        ask(number, f"{name}_interrogatory", question, lacking)
    page.heading("Certifications")
    for number, (name, question) in enumerate(_CERTIFICATIONS.items(), start=19):
        ask(number, f"{name}_certification", question, f"the {name} certification is not given")
    page.footnotes.append("A filing that claims no credit may leave the questions unanswered.")


def _cash_flow_report(blank: Blank, claimed: Expr) -> None:
    columns = [
        Column("inflow", "1", "Cash from Fixed Income Assets"),
        Column("outflow", "2", "Payments to Policyholders"),
        Column("cumulative", "3", "Cumulative Excess"),
    ]
    page = blank.add_page("LHE-CF", "Long-Horizon Equity Cash Flow Report", Group.PROPOSAL, columns)
    page.footnotes += [
        "Project the liabilities that receive the credit, and the fixed income assets that back "
        "them. A year counts once both of its amounts are entered; either may be zero.",
        "The proposal prints no form for this report; the layout is ours.",
    ]
    years: list[Line] = []
    for ahead in range(1, REPORT_LINES + 1):
        inflow = years[-1]["cumulative"] + own("inflow") if years else own("inflow")
        years.append(
            page.line(
                str(ahead),
                f"year_{ahead}",
                f"Year {blank.year + ahead}",
                inflow=manual(),
                outflow=manual(),
                cumulative=inflow - own("outflow"),
            )
        )
    gaps = [(is_blank(y["inflow"]) | is_blank(y["outflow"]), n) for n, y in enumerate(years)]
    covered = page.result(
        str(REPORT_LINES + 1),
        "covered",
        "Years Covered",
        source="Years entered, up to the first gap",
        cumulative=calculated(first_that(*gaps, otherwise=REPORT_LINES), COUNT),
    )["cumulative"]
    needed = factor("long_horizon.report_years")
    page.error(
        "report-too-short",
        years[0]["inflow"],
        claimed & (covered < needed),
        "The credit is claimed, so the cash flow report must cover at least {needed} years. "
        "It covers {covered}.",
        needed=needed,
        covered=covered,
    )
