"""LR013 Replication (Synthetic Asset) Transactions and Mandatory Convertible Securities."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    between,
    charge,
    choose,
    factor,
    is_blank,
    least,
    not_negative,
    own,
    sum_alike,
    sum_rows,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import CUSIP, FINE_FACTOR, TEXT, UNROUNDED, Identifier, choice
from calculations.rulebook.columns import carrying_value, requirement
from calculations.rulebook.designations import DESIGNATION, bond_factor
from calculations.rulebook.groups import Group

_TYPES = {
    "R": "R: replicated asset",
    "CW": "CW: cash instrument, risk swapped away",
    "CN": "CN: cash instrument, risk kept",
    "MC": "MC: mandatory convertible",
    "MCC": "MCC: security it converts into",
}
_TOP_FACTOR = factor("common_stock.cap")
_COLUMNS = (
    Column("transaction", "1", "Transaction Number", Identifier("text", 1)),
    Column("type", "2", "Type", choice(_TYPES)),
    Column("cusip", "3", "CUSIP", CUSIP),
    Column("description", "4", "Description", TEXT),
    Column("designation", "5", "NAIC Designation", DESIGNATION),
    carrying_value("6"),
    Column("other_factor", "other_factor", "Factor if Not a Bond", FINE_FACTOR),
    Column("factor", "factor", "Factor", FINE_FACTOR),
    Column("exposure", "exposure", "Value Charged"),
    Column("charge", "charge", "Charge", UNROUNDED),
    Column("all_exposure", "all_exposure", "Transaction's Value Charged"),
    Column("all_charge", "all_charge", "Transaction's Charge", UNROUNDED),
    requirement("7"),
)


def define(blank: Blank) -> None:
    title = "Replication (Synthetic Asset) Transactions and Mandatory Convertible Securities"
    page = blank.add_page("LR013", title, Group.ASSETS, _COLUMNS)
    page.numbers_recalled = True
    average = own("all_charge") / own("all_exposure")
    credit = when(
        is_blank(own("transaction")) | own("all_exposure").equals(0),
        0,
        charge(own("value"), least(own("factor"), average)),
    )
    row = page.list_rows(
        transaction=manual(required=True, note="The same on every row of one transaction."),
        type=manual(required=True, note="Blank counts as R."),
        cusip=manual(descriptive=True),
        description=manual(descriptive=True, required=True),
        designation=manual(note="For a bond. For any other asset, enter its factor."),
        value=manual(),
        other_factor=manual(note="The factor that the asset would take on its own page."),
        factor=_asset_factor(),
        exposure=choose(own("type"), {"CW": 0, "CN": 0, "MC": 0}, not_negative(own("value"))),
        charge=own("exposure") * own("factor"),
        all_exposure=sum_alike(own("exposure"), own("transaction")),
        all_charge=sum_alike(own("charge"), own("transaction")),
        rbc=when(_earns_credit(own("type")), -credit, own("charge")),
    )
    summed = page.result("9999999", "total", "Total", "Sum of the rows", rbc=sum_rows(row["rbc"]))
    _checks(page, row, summed)
    page.footnotes.append(
        "A CW or MC row earns a credit at the lower of its own factor and the average factor "
        "of the R or MCC rows with its transaction number. The unnumbered columns are rbcsite's."
    )


def _earns_credit(row_type: Ref) -> Expr:
    return row_type.equals("CW") | row_type.equals("MC")


def _asset_factor() -> Expr:
    """With nothing to go by, a charge takes the top factor and a credit takes none."""
    unknown = when(_earns_credit(own("type")), 0, _TOP_FACTOR)
    entered = own("other_factor")
    other = when(is_blank(entered), unknown, between(entered, 0, _TOP_FACTOR))
    return choose(own("designation"), {key: bond_factor(key) for key in DESIGNATION.labels}, other)


def _checks(page: Page, row: Line, summed: Line) -> None:
    entered = row["other_factor"]
    page.warning(
        "factor-unknown",
        entered,
        is_blank(row["designation"])
        & ~row["type"].equals("CN")
        & (is_blank(entered) | ~entered.equals(row["factor"])),
        "This row needs a designation, or a factor from 0 to {top}. It uses {used}.",
        top=_TOP_FACTOR,
        used=row["factor"],
    )
    page.warning(
        "credit-unmatched",
        row["transaction"],
        _earns_credit(row["type"]) & row["all_exposure"].equals(0),
        "This row earns no credit: no R or MCC row with a value has its transaction number.",
    )
    page.warning(
        "credits-exceed-charges",
        summed["rbc"],
        summed["rbc"] < 0,
        "The credits on this page are {excess} more than its charges.",
        excess=-summed["rbc"],
    )
