"""Ties the credit, and the returns that it amortizes, to what the filing holds."""

from typing import NamedTuple

from calculations.engine.blank import Blank
from calculations.engine.expressions import Expr
from calculations.engine.formulas import (
    absolute,
    any_of,
    count_rows,
    factor,
    greatest,
    least,
    not_negative,
    ref,
    sum_rows,
    total,
)
from calculations.engine.pages import Page
from calculations.rulebook.columns import AFTER_TAX
from calculations.rulebook.pages.counterparties.hedges import HIGHEST_SHARE
from calculations.rulebook.pages.investments.lines import modco_amounts
from calculations.rulebook.pages.signs import refuse_negatives
from calculations.rulebook.proposals.long_horizon.amortization import (
    YEARS_BEHIND,
    unamortized,
    year_column,
)


class _Schedule(NamedTuple):
    title: str
    page: str  # where its stock is charged
    lines: tuple[str, str]  # the eligible stock there
    block: str  # the prefix of their total and their modco lines
    returns: tuple[str, ...]  # its lines on LHE
    are_returns_pre_tax: bool


class _Stock(NamedTuple):
    value: Expr
    rate: Expr


# By its line on LHE-C. Home loan bank stock is left out: it is charged far less than the credit.
_SCHEDULES = {
    "schedule_d": _Schedule(
        "Schedule D",
        "LR005",
        ("private", "public"),
        "common",
        ("stock_realized", "stock_unrealized"),
        are_returns_pre_tax=False,
    ),
    "schedule_ba": _Schedule(
        "Schedule BA",
        "LR008",
        ("private_stock", "public_stock"),
        "stock",
        ("unrealized", "income", "realized"),
        are_returns_pre_tax=True,
    ),
}
_BLOCKS = ("tested", "untested")
# The reserves of LR027 that Note 32.G's liabilities may be among.
_FIXED_RESERVES = ("not_withdrawable", "short_gics", "deposits", "settlements")
_ELIGIBLE = ref("LHE-C.eligible.amount")
_LOWEST_RATE = factor("common_stock.floor")
# An override of C-1cs stands for stock that no page lists, and is shown to the examiner.
_OVERRIDDEN = not_negative(
    ref("LR031.c1cs.rbc") - ref("LR031.c1cs_pre_tax.rbc") + ref("LR031.c1cs_tax.rbc")
)
_UNLISTED = _OVERRIDDEN / AFTER_TAX / _LOWEST_RATE


def define(blank: Blank) -> None:
    page = blank["LHE-C"]
    refuse_negatives(page, (page[line]["amount"] for line in _SCHEDULES))
    not_held = any_of([_check_stock(page, line) for line in _SCHEDULES])
    _check_charge(page, (_ELIGIBLE > 0) & ~not_held)
    _check_liabilities(page)
    _check_returns(blank["LHE"], blank.year)


def _check_stock(page: Page, line: str) -> Expr:
    """Returns the test that fails, so that the same cause raises no second finding."""
    schedule, name = _SCHEDULES[line], line.replace("_", "-")
    code, claimed = schedule.page, page[line]["amount"]
    held = total(not_negative(ref(f"{code}.{kind}.value")) for kind in schedule.lines) + _UNLISTED
    is_not_held = claimed > held + len(schedule.lines)
    page.error(
        f"{name}-not-held",
        claimed,
        is_not_held,
        f"The credit is claimed on {{claimed}} of {schedule.title} stock, but {code} holds "
        "{held} of unaffiliated public and private common stock. Enter the stock there, or lower "
        "this line. Stock of affiliates or of a Federal Home Loan Bank is not eligible.",
        claimed=claimed,
        held=held,
    )
    credited, retained = least(claimed, _ELIGIBLE), _retained(schedule) + _UNLISTED
    # The stock is worked back from charges and credits, each of them rounded.
    rounding = (count_rows(ref("LR015.row.credit")) + len(schedule.lines)) / _LOWEST_RATE
    is_not_retained = (credited > 0) & (credited > retained + rounding)
    page.error(
        f"{name}-hedged-or-ceded",
        claimed,
        ~is_not_held & is_not_retained,
        f"The credit is claimed on {{claimed}} of {schedule.title} stock, but hedging and modco "
        f"on {code} leave at most {{retained}} of it. Leave out the stock that is hedged or "
        "ceded: its charge is already reduced.",
        claimed=claimed,
        retained=retained,
    )
    return is_not_held | is_not_retained


def _retained(schedule: _Schedule) -> Expr:
    """The most eligible stock that can be neither hedged nor ceded. A treaty names no stock."""
    code, block = schedule.page, f"{schedule.page}.{schedule.block}"
    eligible = total(ref(f"{code}.{kind}.rbc") for kind in schedule.lines)
    reduction, increase = (
        total(modco_amounts(code, f"{schedule.block}_", side)) for side in ("ceded", "assumed")
    )
    other = ref(f"{block}_total.rbc") + increase - eligible
    ceded = not_negative(reduction - not_negative(other))

    def left(first: _Stock, second: _Stock) -> Expr:
        rest = not_negative(ceded - first.value * first.rate)
        return not_negative(first.value - ceded / first.rate) + not_negative(
            second.value - rest / second.rate
        )

    private, public = (_unhedged(code, kind) for kind in schedule.lines)
    return greatest(left(private, public), left(public, private))


def _unhedged(code: str, kind: str) -> _Stock:
    value, rate = (ref(f"{code}.{kind}.{column}") for column in ("value", "factor"))
    if code != "LR005":
        return _Stock(not_negative(value), rate)
    # Worked back from the credit, so that an overlap which earns none does not count.
    credit = sum_rows(ref("LR015.row.credit"), {ref("LR015.row.type"): kind})
    return _Stock(not_negative(value - credit / HIGHEST_SHARE / rate), rate)


def _check_charge(page: Page, applies: Expr) -> None:
    # LR008's modco reduction is taken to be on its affiliated stock first.
    unaffiliated = ref("LR008.public_stock.rbc") + ref("LR008.private_stock.rbc")
    charges = (ref("LR005.common_net.rbc"), least(unaffiliated, ref("LR008.stock_net.rbc")))
    charged = total(map(not_negative, charges)) * AFTER_TAX + _OVERRIDDEN
    change = page["stock_change"]["amount"]
    page.error(
        "credit-exceeds-charge",
        change,
        applies & (-change > charged + len(charges)),
        "The credit of {credit} is more than the after-tax charge on unaffiliated common stock, "
        "{charged}. Check the gains on LHE, and any override of that charge.",
        credit=-change,
        charged=charged,
    )


def _check_liabilities(page: Page) -> None:
    lines = [f"LR027.{block}_{name}.value" for block in _BLOCKS for name in _FIXED_RESERVES]
    reserves = total(map(ref, lines))
    totals = (f"LR027.{b}_{risk}.value" for b in _BLOCKS for risk in ("low", "medium", "high"))
    is_filled = any_of(~amount.equals(0) for amount in (reserves, *map(ref, totals)))
    backed = page["with_credit"]["amount"]
    page.warning(
        "liabilities-exceed-reserves",
        backed,
        (_ELIGIBLE > 0) & is_filled & (backed > reserves + len(lines)),
        "The liabilities that receive the credit, {backed}, are more than the {reserves} that "
        "LR027 has of annuities that cannot be withdrawn, structured settlements and deposit-type "
        "contracts. Leave out whatever a policyholder can withdraw.",
        backed=backed,
        reserves=reserves,
    )


def _check_returns(page: Page, year: int) -> None:
    this_year = year_column(year)
    deferred, value = page["capital_unamortized"][this_year], page["value_unamortized"][this_year]
    amortizes = ~deferred.equals(0) | ~value.equals(0)
    stock = total(not_negative(ref(f"LHE-C.{line}.amount")) for line in _SCHEDULES)
    is_prorated = stock > _ELIGIBLE + len(_SCHEDULES)
    is_too_large = ~is_prorated & (absolute(deferred) > _ELIGIBLE)
    page.error(
        "returns-without-stock",
        deferred,
        amortizes & (_ELIGIBLE <= 0),
        "These returns move capital by {change}, but LHE-C has no eligible stock. Enter the "
        "stock and the liabilities that it backs there, or clear the returns.",
        change=-deferred,
    )
    page.warning(
        "returns-not-prorated",
        deferred,
        amortizes & (_ELIGIBLE > 0) & is_prorated,
        "Only {eligible} of the {stock} of stock on LHE-C is eligible, and only its returns may "
        "be amortized. They move capital by {change}; if they are those of all the stock, that "
        "should be {prorated}. Scale them down, or say that they are prorated already.",
        eligible=_ELIGIBLE,
        stock=stock,
        change=-deferred,
        prorated=-deferred * _ELIGIBLE / stock,
    )
    page.warning(
        "returns-exceed-stock",
        deferred,
        (_ELIGIBLE > 0) & is_too_large,
        "The returns not yet amortized, {deferred}, are larger than the eligible stock itself, "
        "{eligible}. Check that they are in dollars, and are those of the eligible stock only.",
        deferred=deferred,
        eligible=_ELIGIBLE,
    )
    for line in _SCHEDULES:
        _check_own_returns(page, line, year, (_ELIGIBLE > 0) & ~is_too_large)


def _check_own_returns(page: Page, line: str, year: int, applies: Expr) -> None:
    """Only a warning: the returns on stock since sold or written off are still amortized."""
    schedule = _SCHEDULES[line]
    deferred = total(
        unamortized(
            total(page[name][year_column(year - ago)] for name in schedule.returns), ago + 1
        )
        for ago in range(YEARS_BEHIND + 1)
    )
    if schedule.are_returns_pre_tax:
        deferred *= AFTER_TAX
    stock = not_negative(ref(f"LHE-C.{line}.amount"))
    page.warning(
        f"{line.replace('_', '-')}-returns-exceed-stock",
        page["capital_unamortized"][year_column(year)],
        applies & (absolute(deferred) > stock + 1),
        f"The {schedule.title} returns move capital by {{change}}, but LHE-C has {{stock}} of "
        f"{schedule.title} stock. Enter only the returns on eligible stock, each under its own "
        "schedule. If that stock has since been sold or written off, say so.",
        change=-deferred,
        stock=stock,
    )
