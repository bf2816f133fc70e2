"""LR027 Interest Rate Risk and Market Risk."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, Place, manual, statement
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    charge,
    factor,
    greatest,
    is_blank,
    is_yes,
    not_negative,
    own,
    ref,
    total,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import YES_NO
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import from_records
from calculations.rulebook.pages.liabilities.lr027_life_reserves import add_worksheet
from calculations.rulebook.pages.liabilities.worksheet_checks import compare_with_worksheet
from calculations.rulebook.pages.signs import refuse_negatives

_COLUMNS = (
    Column("answer", "1", "Yes or No", YES_NO),
    Column("value", "2", "Statement Value"),
    factor_column(),
    requirement("3"),
)
_SINGLE_PREMIUM = statement("Exhibit 5", line="0199999", column="2", part=True)
_ADDITIONAL = statement("Exhibit 5", line="0799999", column="2", part=True)
_DEPOSITS = statement("Exhibit 7", line="14", column="1", part=True)
_GICS = statement("Exhibit 7", line="14", column="2", part=True)
_LIFE_RESERVES = from_records(
    statement("Note 33A", line="5", column="3", part=True),
    note="Net of policy loans, plus modco assumed, less modco ceded.",
)
_TESTING_DECLARED = from_records(
    statement("Supplemental Exhibits and Schedules Interrogatories", line="23", part=True)
)


def _note_32(line: str) -> CellSpec:
    """The note is before reinsurance, and does not say what was tested, so it fills no cell."""
    others = [Place(f"Note 32{table}", line, "1") for table in "BC"]
    return statement("Note 32A", line=line, column="1", plus=others, part=True)


# Lasting name, caption and cell. Tested and untested business list the same reserves.
Reserve = tuple[str, str, CellSpec]

# fmt: off
_LOW: tuple[Reserve, ...] = (
    ("value_adjusted", "Annuity Reserve with Fair Value Adjustment", _note_32("1a")),
    ("not_withdrawable", "Annuity Reserve not Withdrawable", _note_32("2")),
    ("short_gics", "Guaranteed Investment Contract Reserve within 1 Year of Maturity", _GICS),
)
_MEDIUM: tuple[Reserve, ...] = (
    ("surrender_charge", "Annuity Reserve at Book Value Less a Surrender Charge of 5% or More",
     _note_32("1b")),
    ("deposits", "Exhibit 7 Reserve not Included Elsewhere", _DEPOSITS),
    ("settlements", "Structured Settlements", _note_32("2")),
    ("additional", "Additional Actuarial Reserves - Asset/Liability Analysis", _ADDITIONAL),
)
_BOOK_VALUE: Reserve = (
    "book_value", "Annuity Reserve at Book Value with Little or No Surrender Charge",
    _note_32("1e"),
)
_DEBT: Reserve = ("debt", "Debt with GIC-like Characteristics", manual())
_LIFE: Reserve = ("life", "Life Insurance Reserves Net of Policy Loans \u00a7", _LIFE_RESERVES)
_QUESTIONS = (
    ("opinion", "Is the Actuarial Opinion Based on Asset Adequacy Testing Unqualified? \u2020"),
    ("tested", "Is C-3 RBC Cash Flow Tested on Certain Annuities or Single Premium Life?"),
    ("assumptions", "If So, Is the Appointed Actuary's C-3 Assumption Statement Attached?"),
    ("certified", "If Applicable, Are the Appropriate Certifications Attached?"),
)
# fmt: on


def define(blank: Blank) -> None:
    page = blank.add_page("LR027", "Interest Rate Risk and Market Risk", Group.MARKET, _COLUMNS)
    page.numbers_recalled = True
    for place, (name, question) in enumerate(_QUESTIONS, start=1):
        page.line(
            f"1.{place}", name, question, answer=_TESTING_DECLARED if name == "tested" else manual()
        )
    _tested_business(page)
    _untested_business(page)
    _totals(page)
    _check_answers(page)
    _check_negative_result(page)
    page.footnotes += [
        "\u2020 Yes gives the lower factors. An opinion that is qualified only because of "
        "Actuarial Guideline XLVIII counts as unqualified.",
        "\u2021 Enter the actuary's amount, or leave it blank and fill in the worksheet. An entry "
        "replaces the worksheet's result and is never added to it. The numbers of the two "
        "lines under each entry are rbcsite's.",
        "\u00a7 Enter the amount, or leave it blank and fill in the lines under it, whose numbers "
        "are rbcsite's. Either way, this line charges the amount used on the last of them.",
    ]


def counted(line: str) -> Expr:
    """An entered requirement. A negative one gives no credit."""
    return not_negative(ref(f"LR027.{line}.rbc"))


def untested_requirement() -> Expr:
    by_factor = (ref(f"LR027.untested_{risk}.rbc") for risk in ("low", "medium", "high"))
    return total([*by_factor, counted("untested_synthetic"), counted("untested_callable")])


def annuity_reserves() -> Expr:
    """Every reserve on the page but those of life insurance."""
    names = [name for name, _, _ in (*_LOW, *_MEDIUM, _BOOK_VALUE)]
    blocks = ("tested", "untested")
    return total(ref(f"LR027.{block}_{name}.value") for block in blocks for name in names)


def _rate(risk: str) -> Expr:
    unqualified = is_yes(ref("LR027.opinion.answer"))
    return when(unqualified, factor(f"interest_unqualified.{risk}"), factor(f"interest.{risk}"))


def _reserves(page: Page, block: str, risk: str, first: int, *reserves: Reserve) -> list[Line]:
    business = "Cash Flow Tested for Asset Adequacy" if block == "tested" else "All Other Reserves"
    page.heading(f"{business}: {risk.title()} Risk")
    return [
        page.charge(str(number), f"{block}_{name}", caption, amount, _rate(risk))
        for number, (name, caption, amount) in enumerate(reserves, start=first)
    ]


def _category(page: Page, block: str, risk: str, first: int, *reserves: Reserve) -> Line:
    lines = _reserves(page, block, risk, first, *reserves)
    number = str(first + len(lines))
    return page.total(number, f"{block}_{risk}", f"Total {risk.title()} Risk", lines)


def _entered_requirements(page: Page, block: str, first: int, assets: str) -> None:
    page.heading("Synthetic GICs and Callable Assets")
    synthetic = manual(note="The pre-tax C-3 requirement, from the company's own calculation.")
    page.entry(str(first), f"{block}_synthetic", "Synthetic GIC's C-3 Requirement", synthetic)
    callable_assets = manual(
        note="Pre-tax. After tax it is half of each asset's carrying value above its call price."
    )
    caption = f"Callable/Pre-Payable Assets {assets}"
    page.entry(str(first + 1), f"{block}_callable", caption, callable_assets)


def _single_premium_life(page: Page) -> Line:
    life = "Single Premium Life Insurance Reserves"
    gross = page.line("5.1", "single_premium", life, value=_SINGLE_PREMIUM)
    loans = page.line("5.2", "loans", "Less Their Policy Loans", value=manual())
    assumed = page.line("5.3", "assumed", "Plus Modified Coinsurance Assumed", value=manual())
    ceded = page.line("5.4", "ceded", "Less Modified Coinsurance Ceded", value=manual())
    net = page.total("5.5", "tested_life", f"Net {life}", [gross, assumed], less=[loans, ceded])
    net.put(factor=_rate("low"), rbc=charge(own("value"), own("factor")))
    refuse_negatives(page, (line["value"] for line in (loans, assumed, ceded)))
    taken_off, held = loans["value"] + ceded["value"], gross["value"] + assumed["value"]
    page.warning(
        "single-premium-deductions-exceed-reserves",
        gross["value"],
        taken_off > not_negative(held) + 4,
        "Policy loans and modco ceded come to {taken_off}, more than the {held} of single premium "
        "life reserves, so nothing is left to charge.",
        taken_off=taken_off,
        held=held,
    )
    return net


def _tested_business(page: Page) -> None:
    lines = [*_reserves(page, "tested", "low", 2, *_LOW), _single_premium_life(page)]
    categories = [
        page.total("6", "tested_low", "Total Low Risk", lines),
        _category(page, "tested", "medium", 7, *_MEDIUM),
        _category(page, "tested", "high", 12, _BOOK_VALUE, _DEBT),
    ]
    _entered_requirements(page, "tested", 15, "Assigned to the Products Above")
    page.result(
        "17",
        "tested_total",
        "Subtotal of Factor-Based RBC for the Products Above",
        source="Lines (6) + (11) + (14) + (15)",
        rbc=total([*(line["rbc"] for line in categories), counted("tested_synthetic")]),
    )


def _untested_business(page: Page) -> None:
    *annuities, life = _reserves(page, "untested", "low", 18, *_LOW, _LIFE)
    used = add_worksheet(page, life)
    page.result(
        "22",
        "untested_low",
        "Total Low Risk",
        value=total([*(line["value"] for line in annuities), used]),
        rbc=total(line["rbc"] for line in (*annuities, life)),
    )
    _category(page, "untested", "medium", 23, *_MEDIUM)
    _category(page, "untested", "high", 28, _BOOK_VALUE)
    _entered_requirements(page, "untested", 30, "Not Assigned to Tested Products")


def _entered_or_worked(page: Page, number: int, name: str, caption: str, worked: Ref) -> Expr:
    """The blank's own line takes a direct entry; without one, the worksheet's result counts."""
    sheet = worked.key.partition(".")[0]
    direct = manual(note=f"Pre-tax. Leave blank to use the result of {sheet}.")
    entered = page.entry(str(number), f"{name}_entered", f"{caption} \u2021", direct)["rbc"]
    result = page.entry(f"{number}.1", f"{name}_worked", "From the Worksheet", worked)["rbc"]
    compare_with_worksheet(page, name, entered, result, ~result.equals(0), sheet)
    return when(is_blank(entered), result, entered)


def _used(page: Page, number: int, name: str, caption: str, amount: Expr) -> Line:
    source = f"Line ({number}) if entered, otherwise Line ({number}.1)"
    return page.line(f"{number}.2", name, caption, source, rbc=amount)


def _totals(page: Page) -> None:
    page.heading("Interest Rate Risk")
    replaced = counted("tested_callable") + page["tested_total"]["rbc"]
    by_factor = page.result(
        "32",
        "factor_total",
        "Interest Rate Risk Based Completely on Factors",
        source="Lines (16) + (17) + (22) + (27) + (29) + (30) + (31)",
        rbc=replaced + untested_requirement(),
    )["rbc"]
    caption = "C-3 RBC Cash Flow Testing Interest Rate Risk"
    amount = _entered_or_worked(page, 33, "phase_1", caption, ref("LR027-P1.total.amount"))
    tested = _used(page, 33, "phase_1", "Cash Flow Testing Amount Used", amount)["rbc"]
    floor = by_factor * factor("interest.testing_floor")
    after_testing = page.result(
        "34",
        "after_testing",
        "Subtotal Interest Rate Risk",
        source="Line (32), with Line (33.2), unless zero, in place of Lines (16) and (17); "
        "not below the floor",
        rbc=when(tested.equals(0), by_factor, greatest(by_factor + tested - replaced, floor)),
    )
    caption = "Interest Rate Risk of Variable Annuities"
    amount = _entered_or_worked(page, 35, "phase_2", caption, ref("LR027-P2.interest.amount"))
    variable = _used(page, 35, "phase_2", "Variable Annuity Amount Used", not_negative(amount))
    page.total("36", "interest_total", "Total Interest Rate Risk", [after_testing, variable])

    page.heading("Market Risk")
    amount = _entered_or_worked(page, 37, "market", "Market Risk", ref("LR027-P2.market.amount"))
    _used(page, 37, "market_total", "Total Market Risk", not_negative(amount)).is_total = True


def _check_negative_result(page: Page) -> None:
    """A result below zero comes off the charge on business that was not tested."""
    at, result = page["phase_1_entered"]["rbc"], page["phase_1"]["rbc"]
    has_business = page["tested_total"]["rbc"] + counted("tested_callable") > 0
    page.error(
        "testing-credit-without-business",
        at,
        (result < 0) & ~has_business,
        "A cash flow testing result of {result} is taken as a credit, but the page has no "
        "tested business.",
        result=result,
    )
    page.warning(
        "testing-result-negative",
        at,
        (result < 0) & has_business,
        "The cash flow testing result of {result} also lowers the charge on untested business. "
        "Check its sign: capital needed is positive.",
        result=result,
    )


def _check_answers(page: Page) -> None:
    tested, assumptions, certified = (page[name]["answer"] for name, _ in _QUESTIONS[1:])
    result = page["phase_1"]["rbc"]
    has_result = ~result.equals(0)
    page.warning(
        "testing-not-declared",
        tested,
        has_result & ~is_yes(tested),
        "A cash flow testing result of {result} is used, but the page does not say "
        "that C-3 RBC was cash flow tested.",
        result=result,
    )
    page.warning(
        "testing-result-missing",
        page["phase_1_entered"]["rbc"],
        is_yes(tested) & ~has_result,
        "The page says that C-3 RBC was cash flow tested, but has no result, "
        "so the factors' {by_factor} is used.",
        by_factor=page["factor_total"]["rbc"],
    )
    for name, answer, paper in (
        ("assumptions-missing", assumptions, "assumption statement is"),
        ("certifications-missing", certified, "certifications are"),
    ):
        message = f"C-3 RBC was cash flow tested, but the page does not say the {paper} attached."
        page.warning(name, answer, is_yes(tested) & ~is_yes(answer), message)
