"""LR045 to LR048 Modco or Funds Withheld Reinsurance Agreements."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.checks import Severity
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    absolute,
    is_blank,
    is_no,
    is_yes,
    not_negative,
    own,
    ref,
    sum_rows,
    total,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import COMPANY_CODE, COUNT, TEXT, YES_NO
from calculations.rulebook.groups import Group

_BONDS = "Bonds C-1o"
_OTHER = "All Other Assets C-0, C-1o and C-1cs"
# The prefixes of each asset page's modco lines, which end in `ceded` and `assumed`.
OTHER_ASSET_LINES = {
    "LR004": ("",),
    "LR005": ("preferred_", "common_"),
    "LR006": ("",),
    "LR007": ("", "ba_"),
    "LR008": ("bonds_", "preferred_", "surplus_notes_", "capital_notes_", "stock_", "other_"),
    "LR009": ("",),
    "LR012": ("",),
    "LR017": ("",),
}
CEDED_PAGES = ("LR045", "LR047")
_TRANSFER_COLUMN = Column("full_transfer", "full_transfer", "Risk Fully Transferred", YES_NO)
_PLEDGE_COLUMNS = (
    Column("pledged", "pledged", "Assets Pledged", YES_NO),
    Column("benefit_to_reinsurer", "benefit_to_reinsurer", "Pledge Benefits Reinsurer", YES_NO),
)
_BARRED_COLUMN = Column("barred", "barred", "1 If Barred", COUNT)


def define(blank: Blank) -> None:
    _tie_to_bonds(_ceded(blank, "LR045", _BONDS), "ceded")
    _tie_to_bonds(_assumed(blank, "LR046", _BONDS), "assumed")
    _tie_to_other_assets(_ceded(blank, "LR047", _OTHER), "ceded")
    _tie_to_other_assets(_assumed(blank, "LR048", _OTHER), "assumed")


def _treaties(blank: Blank, code: str, subject: str, party: str, *questions: Column) -> Line:
    columns = [
        Column("company", "1", "NAIC Company Code", COMPANY_CODE),
        Column("identifier", "2", "Federal or Alien ID Number", TEXT),
        Column("name", "3", party, TEXT),
        Column("rbc", "4", "RBC Requirement"),
        *questions,
        Column("counted", "counted", "Amount Counted"),
    ]
    title = f"Modco or Funds Withheld Reinsurance {subject}"
    page = blank.add_page(code, title, Group.REINSURANCE, columns)
    rows = page.list_rows(
        company=manual(descriptive=True),
        identifier=manual(descriptive=True),
        name=manual(descriptive=True, required=True),
        rbc=manual(note="The pre-tax RBC on this treaty's assets."),
        counted=not_negative(own("rbc")),
    )
    page.result("9999999", "total", "Total", rbc=sum_rows(rows["counted"]))
    page.warning(
        "amount-negative",
        rows["rbc"],
        rows["rbc"] < 0,
        "{amount} is left out of the total. Enter a treaty's RBC as a positive amount.",
        amount=rows["rbc"],
    )
    page.footnotes.append("The numbers of the first three columns are rbcsite's.")
    return rows


def _assumed(blank: Blank, code: str, assets: str) -> Page:
    return _treaties(blank, code, f"Assumed - {assets}", "Ceding Company").page


def _ceded(blank: Blank, code: str, assets: str) -> Page:
    subject = f"Ceded - {assets}"
    questions = (_TRANSFER_COLUMN, *_PLEDGE_COLUMNS, _BARRED_COLUMN)
    rows = _treaties(blank, code, subject, "Reinsurer", *questions)
    retained = is_no(rows["full_transfer"])
    pledged = is_yes(rows["pledged"]) & ~is_yes(rows["benefit_to_reinsurer"])
    rows.put(
        full_transfer=manual(
            note="Does all the asset risk pass, for the treaty's whole term? Blank counts "
            "as Yes, with a warning."
        ),
        pledged=manual(
            note="At any time in the year, did the company pledge any of these assets while the "
            "treaty held them, as in securities lending, a repurchase agreement or FHLB "
            "borrowing? Blank counts as No, with a warning."
        ),
        benefit_to_reinsurer=manual(
            note="Does the pledge's benefit go to the reinsurer for the treaty's whole term?"
        ),
        barred=when(retained | pledged, 1, 0),
        counted=when(retained | pledged, 0, not_negative(own("rbc"))),
    )
    for name, fails, reason in (
        ("risk-not-transferred", retained, "the asset risk is not fully transferred"),
        ("assets-pledged", pledged, "the company pledged the assets for its own benefit"),
    ):
        message = f"This treaty's {{amount}} gives no reduction, because {reason}."
        rows.page.warning(name, rows["rbc"], fails, message, amount=rows["rbc"])
    for name, column, question, assumed in (
        ("transfer", "full_transfer", "all of the asset risk passes to the reinsurer", "Yes"),
        ("pledge", "pledged", "the company pledged any of the assets during the year", "No"),
    ):
        rows.page.warning(
            f"{name}-unanswered",
            rows[column],
            is_blank(rows[column]) & (rows["counted"] > 0),
            f"Say whether {question}. Until then the answer is taken to be {assumed}, "
            "and this treaty's {amount} reduces RBC in full.",
            amount=rows["counted"],
        )
    return rows.page


def _tie_to_bonds(page: Page, side: str) -> None:
    # LR002 takes this total or the worksheet's, so only an override there can part them.
    treaties = page["total"]["rbc"] + ref(f"LR045-W.carried_bonds.{side}_rbc")
    on_bonds = ref(f"LR002.{side}.rbc")
    page.warning(
        "total-differs",
        page["total"]["rbc"],
        absolute(treaties - on_bonds) > 1,
        f"The treaties come to {{this}}, but LR002 has {{other}} of RBC {side}.",
        this=treaties,
        other=on_bonds,
    )


def barred_treaties(code: str) -> Expr:
    """How many are marked so that they give no reduction, whether or not they have an amount."""
    return sum_rows(ref(f"{code}.row.barred"))


def pledged_treaties(code: str) -> Expr:
    """How many are marked as pledged for the company's own benefit."""
    barred, pledged, passed_on = (
        ref(f"{code}.row.{name}") for name in ("barred", "pledged", "benefit_to_reinsurer")
    )
    return sum_rows(barred, {pledged: True}) - sum_rows(barred, {pledged: True, passed_on: True})


def entered_lines(side: str) -> list[Ref]:
    return [
        ref(f"{code}.{prefix}{side}.rbc")
        for code, prefixes in OTHER_ASSET_LINES.items()
        for prefix in prefixes
    ]


def _tie_to_other_assets(page: Page, side: str) -> None:
    lines = entered_lines(side)
    reported = page.line(
        "assets",
        "asset_pages",
        f"RBC {side.title()} on the Asset Pages",
        f"The modco lines of {', '.join(OTHER_ASSET_LINES)}",
        rbc=total([*lines, ref(f"LR045-W.carried_other.{side}_rbc")]),
    )
    page.should_equal(
        "total-differs",
        page["total"]["rbc"],
        # The worksheet asks for the treaties behind its own figures.
        reported["rbc"] - ref(f"LR045-W.unlisted.{side}_rbc"),
        f"The treaties that count come to {{this}}, but the asset pages have {{other}} {side}.",
        lines=len(lines),
        severity=Severity.ERROR,
    )


def as_of_2021(blank: Blank) -> None:
    """The pledged-asset rule came in 2025. Its answers are kept, and change nothing."""
    for code in CEDED_PAGES:
        page = blank[code]
        page.remove_check("assets-pledged")
        page.remove_check("pledge-unanswered")
        unused = manual(descriptive=True, note="Has no effect before 2025.")
        page["row"].put(
            pledged=unused,
            benefit_to_reinsurer=unused,
            barred=when(is_no(own("full_transfer")), 1, 0),
            counted=when(is_no(own("full_transfer")), 0, not_negative(own("rbc"))),
        )
