"""The reserves: Exhibits 5 to 7, and the notes that analyse them."""

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.invention.ledger import Ledger

_ANNUITY_NOTES = ("Note 32A", "Note 32B", "Note 32C")


def invent(ledger: Ledger) -> None:
    _annuities(ledger)
    _deposits(ledger)
    _life(ledger)
    _reconciliations(ledger)
    _separate_accounts(ledger)
    ledger.invent("Exhibit 6", "4", "1:900 2:2100")
    ledger.invent("Exhibit 6", "6", "1:300")
    ledger.invent("Exhibit 6", "11", "1:1400 2:38000 8:4000 10:61000 15:7000 18:2900")
    ledger.invent("Exhibit 6", "12", "1:700 2:44000 10:12000 18:1800")


def _annuities(ledger: Ledger) -> None:
    ledger.invent("Note 32A", "1", "1a:850000 1b:940000 1e:540000 2:310000 4:260000")
    ledger.invent("Note 32A", "2", "1a:90000")
    ledger.invent("Note 32A", "3", "1c:640000")
    ledger.invent("Note 32B", "1", "1a:70000 1e:60000 2:190000")
    ledger.invent("Note 32B", "3", "1c:15000")
    supplementary = ledger.about(28000)
    individual = {
        "0299997": ledger.total("Note 32A", "3") - supplementary,
        "0299998": ledger.total("Note 32A", "4"),
        "0399997": supplementary,
    }
    ledger.put("Exhibit 5", "4", individual)
    ledger.put("Exhibit 5", "6", {"0299997": ledger.total("Note 32B", "3")})


def _deposits(ledger: Ledger) -> None:
    name = "Exhibit 7"
    ledger.invent(name, "2", "1:140000 2:45000 3:6100 7:38000")
    ledger.invent(name, "3", "1:52000 2:7000 3:1900 4:-240 7:8200 10:-6000 12:400")
    ledger.invent(name, "4", "1:61000 2:12000 3:1700 5:30 7:13500")
    ledger.invent(name, "5", "1:43000 2:2600 3:1300 7:3900")
    ledger.invent(name, "6", "1:9000 2:1100 3:210 6:15 7:1400")
    note = {
        "1e": ledger.total(name, "9", "4 5 6"),
        "2": ledger.total(name, "9", "2 3"),
        "4": -ledger.total(name, "13"),
    }
    ledger.put("Note 32C", "1", note)
    agreements = ledger.total(name, "9", "2") // 2_000_000 * 1_000_000
    ledger.put("Note 11B(4)", "2", {"b": agreements})


def _life(ledger: Ledger) -> None:
    name, total = "Exhibit 5", ledger.total
    ledger.invent(name, "3", "0199997:4000")
    ledger.invent(name, "4", "0199997:1500000 0199998:210000 0499997:1100 0599997:4200")
    ledger.invent(name, "4", "0699997:9800 0699998:900 0799997:26000")
    ledger.invent(name, "5", "0199997:3000")
    ledger.invent(name, "6", "0199997:60000 0199998:5000 0699997:6500")
    permanent = ("1g", "1a", "1b", "1c", "1d", "1i")
    *shares, term = split(total(name, "0199997", "2"), (42, 1, 19, 11, 8, 2, 17))
    reserves = dict(zip(permanent, shares, strict=True))
    others = {"2b": "0499997", "2c": "0599997", "2d": "0699997", "2e": "0799997"}
    ceded = total(name, "0199998 0499998 0599998 0699998 0799998", "2")
    ledger.put("Note 33A", "3", {n: total(name, line, "2") for n, line in others.items()})
    ledger.put("Note 33A", "3", {**reserves, "2a": term, "4": ceded})
    cash_values = {line: amount * 91 // 100 for line, amount in reserves.items()}
    ledger.put("Note 33A", "2", {**cash_values, "4": ceded * 55 // 100})
    ledger.put("Note 33A", "1", {n: reserves[n] * 97 // 100 for n in ("1b", "1c", "1d", "1i")})
    for note, line, size in (("Note 33B", "1b", 12000), ("Note 33C", "1i", 110000)):
        value = ledger.about(size)
        for column, percent in (("1", 100), ("2", 96), ("3", 98)):
            ledger.put(note, column, {line: value * percent // 100})


def _reconciliations(ledger: Ledger) -> None:
    total = ledger.total
    annuities = {
        "1": total("Exhibit 5", "0299999", "2"),
        "2": total("Exhibit 5", "0399999", "2"),
        "3": total("Exhibit 7", "14"),
        "5": sum(total(note, "5", "2 3") for note in _ANNUITY_NOTES),
    }
    ledger.put("Note 32D", "1", annuities)
    sections = ("0199999", "0499999", "0599999", "0699999", "0799999")
    life = {str(n): total("Exhibit 5", line, "2") for n, line in enumerate(sections, 1)}
    life["7"] = total("Note 33B", "5", "3") + total("Note 33C", "5", "3")
    ledger.put("Note 33D", "1", life)


def _separate_accounts(ledger: Ledger) -> None:
    total = ledger.total
    # As in some filed statements, one account is guaranteed here and nonguaranteed in Note 32.
    guaranteed = total("Note 32A", "5", "2") + total("Note 32B", "5", "3")
    ledger.put("Note 35B", "2", {"2a": guaranteed, "2b": total("Note 33B", "5", "3")})
    ledger.put("Note 35B", "4", {"2a": total("Note 32A", "5", "3") + total("Note 33C", "5", "3")})
    ledger.invent("Note 35B", "2", "1:11000")
    ledger.invent("Note 35B", "4", "1:68000")
