"""Schedule S, and the amounts at risk that are left after reinsurance."""

from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.invention.business import IN_FORCE
from filings.exchange.sample_statement.invention.investments import DEFAULT, EQUITY
from filings.exchange.sample_statement.invention.ledger import Ledger

PART_8, CEDED = "Schedule S Part 8", "Schedule S Part 3 Section 1"
AUTHORIZED, UNAUTHORIZED, AFFILIATED = "1099999", "2199999", "0799999"


def invent(ledger: Ledger) -> None:
    _assets_under_treaties(ledger)
    _assumed(ledger)
    _ceded(ledger)
    _amounts_at_risk(ledger)


def _assets_under_treaties(ledger: Ledger) -> None:
    held = {"161": ledger.total("Page 2", "5") // 4}
    for number, amount in ledger.column(DEFAULT, "1").items():
        whole, dot, part = number.partition(".")
        # Part 8 has no line for the AVR's line 8.
        held[f"{int(whole) - (int(whole) > 8)}{dot}{part}"] = amount
    held |= {str(int(n) + 57): ledger.total(EQUITY, n) for n in ("1", "23", "66")}
    lines = SCHEDULES[PART_8].lines
    held = {n: amount for n, amount in held.items() if not lines[n].sum}
    bonds = [n for n in held if lines[n].section == "Long-Term Bonds"]
    for column, per_mille, numbers in (
        ("1", 35, [*bonds, "42", "43", "161"]),
        ("2", 60, [*bonds, "9", "10", "18.6", "40", "42", "43", "44", "58", "80", "123", "161"]),
        ("8", 9, [n for n in bonds if n < "4"]),
    ):
        ledger.put(PART_8, column, {n: ledger.share(held[n], per_mille) for n in numbers})
        ledger.put(PART_8, column, {"165": ledger.total(PART_8, "163", column)})


def _assumed(ledger: Ledger) -> None:
    total = ledger.total
    life = {
        "8": total(IN_FORCE, "3", "10") * 6000,
        "9": ledger.about(19000),
        "10": total("Schedule T", "96", "2 3"),
        "11": ledger.about(640),
        "12": total(PART_8, "163", "8"),
    }
    health = {"8": total("Schedule T", "96", "4"), "9": ledger.about(90), "10": ledger.about(2300)}
    for section, amounts in (("1", life), ("2", health)):
        for column, amount in amounts.items():
            ledger.put(f"Schedule S Part 1 Section {section}", column, {"1099999": amount})
    ledger.invent("Schedule S Part 2", "6", "0399999:700 1099999:4600 2199999:380")
    ledger.invent("Schedule S Part 2", "7", "0399999:450 1099999:6100 2199999:520")


def _ceded(ledger: Ledger) -> None:
    total = ledger.total
    ceded_lines = " ".join(f"0{section}99998" for section in range(1, 8))
    credit = total("Exhibit 5", ceded_lines, "2") - total("Exhibit 7", "13")
    for column, amount, weights in (
        ("8", total(IN_FORCE, "22", "10") * 1000, (15, 75, 10)),
        ("9", credit, (14, 60, 26)),
        ("10", credit * 96 // 100, (14, 61, 25)),
        ("11", total("Schedule T", "98", "2 3"), (12, 70, 18)),
        ("14", total(PART_8, "163", "2"), (30, 70, 0)),
        ("15", total(PART_8, "163", "1"), (0, 35, 65)),
    ):
        # The first share takes the odd dollars, so it must be one that is never nothing.
        shares = split(amount, (weights[1], weights[0], weights[2]))
        ledger.put(
            CEDED, column, dict(zip((AUTHORIZED, AFFILIATED, UNAUTHORIZED), shares, strict=True))
        )
    health = {"8": total("Schedule T", "98", "4"), "10": total("Exhibit 6", "8 15")}
    for column, amount in health.items():
        ledger.put("Schedule S Part 3 Section 2", column, {AUTHORIZED: amount})


def _amounts_at_risk(ledger: Ledger) -> None:
    total = ledger.total
    federal = ledger.about(120)
    ledger.put("Five-Year Historical Data", "1", {"6": federal})
    assumed, ceded = total(PART_8, "163", "8"), total(PART_8, "163", "2") // 4
    answers = {"10.01": assumed, "10.02": ceded, "10.06": assumed - ceded}
    answers["10.05"] = total("Note 33D", "7")
    for lines, amount, weights in (
        ("10.03 10.09", total(IN_FORCE, "23", "2 4") * 1000, (35, 55)),
        ("10.04 10.10", total("Exhibit 5", "0199999", "3 4"), (76, 16)),
        ("10.17 10.23 10.29", (total(IN_FORCE, "23", "6 9") - federal) * 1000, (80, 14, 6)),
        ("10.18 10.24 10.30", total("Exhibit 5", "0199999", "5 6"), (20, 10, 70)),
    ):
        numbers = lines.split()
        # What is left of a hundred is permanent insurance without pricing flexibility.
        shares = split(amount, (*weights, 100 - sum(weights)))
        answers |= zip(numbers, shares, strict=False)
    ledger.put("General Interrogatories Part 2", "", answers)
