"""The rest of the balance sheet, the change in surplus, and what is reported about them."""

from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.invention.business import IN_FORCE
from filings.exchange.sample_statement.invention.investments import EQUITY
from filings.exchange.sample_statement.invention.ledger import Ledger
from filings.exchange.sample_statement.invention.reinsurance import (
    AUTHORIZED,
    CEDED,
    PART_8,
    UNAUTHORIZED,
)

_CAPITAL = {"29": 5_000_000, "32": 50_000_000, "33": 185_000_000}
_PAID_IN = 10_000_000


def invent(ledger: Ledger) -> None:
    _other_assets(ledger)
    _liabilities(ledger)
    _prior_year(ledger)
    _surplus_account(ledger)
    _restricted_assets(ledger)
    _five_years(ledger)


def _other_assets(ledger: Ledger) -> None:
    total = ledger.total
    ledger.invent("Note 9A(2)", "1", "b:34000 c:21000")
    ledger.invent("Note 9A(2)", "2", "a:1400 b:2600 c:5200")
    ledger.invent("Page 2", "1", "14:47000 15.1:6200 15.2:58000 16.3:3900 18.1:2700 19:1300")
    ledger.invent("Page 2", "1", "20:4400 21:1600 23:2100 25:12500")
    ledger.invent("Page 2", "2", "15.1:240 18.2:17000 20:3100 25:4300")
    ledger.put("Page 2", "2", {"21": total("Page 2", "21")})
    lines = {
        "16.1": total("Schedule S Part 2", "9999999", "6"),
        # What deferred tax liabilities offset, the note's line c, is not in the net asset.
        "18.2": total("Note 9A(2)", "a b", "3") + total("Page 2", "18.2", "2"),
        "27": total("Note 35B", "2c", "5") + ledger.about(16000),
    }
    ledger.put("Page 2", "1", lines)


def _liabilities(ledger: Ledger) -> None:
    total = ledger.total
    ledger.invent("Page 3", "1", "4.1:27000 4.2:8400 5:350 8:2300 9.2:1700")
    ledger.invent("Page 3", "1", "9.3:5200 9.4:21000 10:4100 15.1:1900 16:1200 17:3400 19:14000")
    ledger.invent("Page 3", "1", "24.01:68000 24.02:850 24.04:3600 24.08:4700 24.09:9100 25:17000")
    transfers = total("Note 35B", "2c", "5") - total("Page 2", "27")
    lines = {
        "1": total("Exhibit 5", "9999999", "2"),
        "2": total("Exhibit 6", "17"),
        "3": total("Exhibit 7", "14"),
        # Even, so that the half which counts as capital needs no rounding.
        "6.1": ledger.about(9500) * 2,
        "6.2": ledger.about(750) * 2,
        "12": total("Exhibit 2", "12", "7"),
        "13": transfers,
        "14": total("Exhibit 3", "9", "6"),
        "24.03": total(CEDED, UNAUTHORIZED, "15"),
        "24.07": total(CEDED, AUTHORIZED, "15"),
        "27": total("Page 2", "27"),
    }
    ledger.put("Page 3", "1", lines | _CAPITAL)
    ledger.put("Page 3", "1", {"35": total("Page 2", "28", "3") - total("Page 3", "39")})
    ledger.put("Page 3", "inside 1", {"13": transfers * 92 // 100, "5": total("Page 3", "5")})
    for line, weights in (("9.3", (1, 6)), ("10", (8, 1))):
        for position, amount in enumerate(split(total("Page 3", line), weights), 1):
            ledger.put("Page 3", f"inside {position}", {line: amount})


def _prior_year(ledger: Ledger) -> None:
    def last_year(amounts: dict[str, int]) -> dict[str, int]:
        return {n: a * ledger.random.randint(9530, 9570) // 10000 for n, a in amounts.items()}

    ledger.put("Page 2", "4", last_year(ledger.column("Page 2", "3")))
    known = {
        "3": ledger.total("Exhibit 7", "1 10"),
        "12": ledger.total("Exhibit 2", "11", "7"),
        "14": ledger.total("Exhibit 3", "8", "6"),
        "27": ledger.total("Page 2", "27", "4"),
        "33": _CAPITAL["33"] - _PAID_IN,
        "35": 0,
    }
    ledger.put("Page 3", "2", last_year(ledger.column("Page 3", "1")) | _CAPITAL | known)
    unassigned = ledger.total("Page 2", "28", "4") - ledger.total("Page 3", "39", "2")
    ledger.put("Page 3", "2", {"35": unassigned})


def _surplus_account(ledger: Ledger) -> None:
    total = ledger.total
    now, before = total("Page 3", "38"), total("Page 3", "38", "2")
    ledger.invent("Page 4", "1", "38:6400 40:-2100 41:-1300 51.4:-900")
    ledger.put("Page 4", "inside 1", {"38": total("Page 4", "38") * 21 // 79})
    for line, liability in (("42", "24.02"), ("44", "24.01")):
        ledger.put(
            "Page 4", "1", {line: total("Page 3", liability, "2") - total("Page 3", liability)}
        )
    ledger.put("Page 4", "1", {"36": before, "51.1": _PAID_IN, "52": -30_000_000})
    ledger.put("Page 4", "1", {"37": now - total("Page 4", "55")})
    ledger.invent("Page 4", "2", "37:46000 38:-3800 40:1500 41:700 44:-2900")
    ledger.put("Page 4", "2", {"52": -25_000_000})
    ledger.put("Page 4", "2", {"36": before - total("Page 4", "54", "2")})


def _restricted_assets(ledger: Ledger) -> None:
    total, note = ledger.total, "Note 5L(1)"
    ledger.invent(note, "1", "j:6800 m:11000")
    lines = {
        "i": total(EQUITY, "3"),
        "l": total("Note 11B(4)", "d") * 118 // 100 + ledger.about(400),
        "p": total(PART_8, "163", "2"),
        "q": total(PART_8, "163", "1"),
    }
    ledger.put(note, "1", lines)
    questions = {"26.27": "i", "26.28": "j", "26.30": "m", "26.31": "l"}
    answers = {question: total(note, line) for question, line in questions.items()}
    ledger.put("General Interrogatories Part 1", "", answers)
    ledger.put("Note 5L(2)", "1", {"total": total(note, "m")})
    ledger.invent("Note 5L(5)", "2", "f:4000")
    ledger.invent("Note 14A", "", "1:37000")


def _five_years(ledger: Ledger) -> None:
    name, total = "Five-Year Historical Data", ledger.total
    whole_life, term = split(total(IN_FORCE, "21", "4"), (45, 55))
    current = {
        "1": whole_life,
        "2": term,
        "3": total(IN_FORCE, "21", "6"),
        "4": total(IN_FORCE, "21", "9") - total(name, "6"),
        "5": total(IN_FORCE, "21", "2"),
        "31": ledger.about(79000),
        "46": total("Schedule D Summary", "28"),
        "48": total(EQUITY, "56 69") + total("Note 5S", "8a"),
    }
    ledger.put(name, "1", current | _from_the_balance_sheet(ledger, "3", "1"))
    for column in list(SCHEDULES[name].columns)[1:]:
        later = ledger.column(name, str(int(column) - 1))
        earlier = {n: a * ledger.random.randint(945, 965) // 1000 for n, a in later.items()}
        earlier["27"] = _CAPITAL["29"]
        if column == "2":
            earlier |= _from_the_balance_sheet(ledger, "4", "2")
            others = sum(earlier[line] for line in "23456")
            earlier["1"] = total(IN_FORCE, "1", "10") - others
        ledger.put(name, column, earlier)


def _from_the_balance_sheet(ledger: Ledger, assets: str, liabilities: str) -> dict[str, int]:
    def page_3(lines: str) -> int:
        return ledger.total("Page 3", lines, liabilities)

    return {
        "21": ledger.total("Page 2", "26", assets),
        "26": page_3("24.01"),
        "27": page_3("29 30"),
        "28": page_3("37"),
        "30": page_3("38 24.01") + page_3("6.1 6.2") // 2,
    }
