"""LR049 Exemption Test: Cash Flow Testing for C-3 RBC."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import between, factor, is_yes, ratio, ref, total
from calculations.engine.pages import Content, Page
from calculations.engine.values import PERCENT, YES_NO
from calculations.rulebook.columns import AFTER_TAX
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.capital.covariance import RISKS, covariance
from calculations.rulebook.pages.liabilities.lr027_interest_rate import (
    counted,
    untested_requirement,
)

_COLUMNS = (
    Column("amount", "1", "Amount"),
    Column("answer", "2", "Yes/No Response", YES_NO),
    Column("indexed", "3", "Equity Indexed Annuities Adjustment (Pre-Tax)"),
)
_BEFORE_C3A = {
    "c0": "C-0 Asset Risk - Affiliated Amounts",
    "c1cs": "C-1cs Asset Risk - Unaffiliated Common Stock",
    "c1o": "C-1o Asset Risk - All Other",
    "c2": "C-2 Insurance Risk",
}
_AFTER_C3A = {
    "c3b": "C-3b Health Credit Risk",
    "c3c": "C-3c Market Risk",
    "c4a": "C-4a Business Risk: Premium and Liability Components",
    "c4b": "C-4b Business Risk: Health Administrative Risk",
}
_FACTOR_BASED = "C-3a Factor-Based Interest Rate Risk Single Premium and Annuity Reserves"
_TESTED = f"{_FACTOR_BASED} (Excluding Equity Indexed Annuities)"
_OTHER = "C-3a Interest Rate Risk All Other Reserves"
_SUBTOTAL = ref("LR027.tested_total.rbc")
_INDEXED = between(ref("LR049.tested.indexed"), 0, _SUBTOTAL)


def define(blank: Blank) -> None:
    title = "Exemption Test: Cash Flow Testing for C-3 RBC"
    page = blank.add_page("LR049", title, Group.MARKET, _COLUMNS)
    page.heading("C-3 Significance Test")
    significant = _significance_test(page)
    page.heading("C-3 Stress Test")
    stressed = _stress_test(page)
    elected = page.line(
        "23",
        "elected",
        "Has the company elected to quantify RBC for Certain Annuities and Single Premium "
        "Life Insurance using Cash Flow Testing?",
        answer=manual(),
    )["answer"]
    page.footnotes.append("A Yes on Line (14) or Line (22) requires cash flow testing on LR027.")
    _checks(page, is_yes(significant) | is_yes(stressed), elected)


def _amount(page: Page, name: str, caption: str, content: Content, source: str = "") -> Ref:
    return page.line(str(len(page.lines) + 1), name, caption, source, amount=content)["amount"]


def _significance_test(page: Page) -> Ref:
    def pull(captions: dict[str, str]) -> None:
        for risk, caption in captions.items():
            _amount(page, risk, caption, ref(f"LR031.{risk}.rbc"))

    pull(_BEFORE_C3A)
    tested = _amount(
        page,
        "tested",
        _TESTED,
        (counted("tested_callable") + _SUBTOTAL - _INDEXED) * AFTER_TAX,
        "LR027 Column (3) Lines (16) + (17), less Column (3) here, after tax",
    )
    note = "The part of LR027's factor-based subtotal that is for equity indexed annuities."
    page["tested"].put(indexed=manual(note=note))
    other = _amount(
        page,
        "other",
        _OTHER,
        (untested_requirement() + ref("LR027.phase_2.rbc") + _INDEXED) * AFTER_TAX,
        "LR027 Column (3) Lines (22) + (27) + (29) + (30) + (31) + (35.2), "
        "plus Column (3) of Line (5), after tax",
    )
    pull(_AFTER_C3A)
    whole = _amount(page, "total", "Total", total(line["amount"] for line in page.lines))
    page["total"].is_total = True
    interest = _amount(page, "c3a", "C-3a Interest Rate Risk", tested + other)
    share = calculated(ratio(interest, whole), PERCENT)
    _amount(page, "share", "C-3a Percentage", share, "Line (12) / Line (11)")
    return page.result(
        "14",
        "significant",
        "Is Line (13) greater than 40 percent?",
        source="Line (12) against Line (11)",
        answer=(whole > 0) & (interest > whole * factor("exemption_test.significance")),
    )["answer"]


def _stress_test(page: Page) -> Ref:
    capital = _amount(page, "tac", "Total Adjusted Capital", ref("LR033.tac.capital"))
    parts = [
        _amount(page, "stress_tested", _TESTED, page["tested"]["amount"]),
        _amount(
            page,
            "stress",
            f"6.5 Times {_FACTOR_BASED}",
            (_SUBTOTAL - _INDEXED) * factor("exemption_test.stress_multiple") * AFTER_TAX,
            "LR027 Column (3) Line (17), less Column (3) of Line (5), \u00d7 6.5, after tax",
        ),
        _amount(page, "stress_other", _OTHER, page["other"]["amount"]),
    ]
    adjusted = _amount(page, "adjusted", "Adjusted C-3a Interest Rate Risk", total(parts))
    combined = _amount(
        page,
        "after_covariance",
        "RBC After Covariance with Line (19) in C-3a Formula",
        covariance(**{risk: page[risk]["amount"] for risk in RISKS} | {"c3a": adjusted}),
        "LR031's covariance of Lines (1) to (4), (19) and (7) to (10)",
    )
    coverage = calculated(ratio(capital, combined), PERCENT)
    _amount(page, "coverage", "Total", coverage, "Line (15) / Line (20)")
    short = capital < combined * factor("exemption_test.stress_coverage")
    return page.result(
        "22",
        "stressed",
        "Is Line (21) less than 100 percent and not equal to zero?",
        source="Line (15) against Line (20)",
        answer=(combined > 0) & ~capital.equals(0) & short,
    )["answer"]


def _checks(page: Page, required: Expr, elected: Ref) -> None:
    untested = ref("LR027.phase_1.rbc").equals(0)
    page.warning(
        "testing-required",
        ref("LR027.phase_1_entered.rbc"),
        required & untested,
        "Cash flow testing is required, and LR027 shows none. Interest rate risk is {interest} "
        "of {whole}; capital is {capital} against stressed RBC of {stressed}.",
        interest=page["c3a"]["amount"],
        whole=page["total"]["amount"],
        capital=page["tac"]["amount"],
        stressed=page["after_covariance"]["amount"],
    )
    page.warning(
        "testing-elected",
        elected,
        is_yes(elected) & ~required & untested,
        "The company has elected cash flow testing, and LR027 shows none.",
    )
    indexed = page["tested"]["indexed"]
    page.warning(
        "indexed-exceeds-subtotal",
        indexed,
        indexed > _SUBTOTAL + 1,
        "The equity indexed adjustment of {indexed} is more than LR027's factor-based subtotal, "
        "{subtotal}, and counts only up to it.",
        indexed=indexed,
        subtotal=_SUBTOTAL,
    )
