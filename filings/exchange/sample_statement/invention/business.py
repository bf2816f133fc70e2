"""The year's business: premiums, expenses and insurance in force."""

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.invention.ledger import Ledger

IN_FORCE = "Exhibit of Life Insurance"
_NEW_YORK = 33  # where the company is not licensed


def invent(ledger: Ledger) -> None:
    _health(ledger)
    _expenses(ledger)
    _premiums(ledger)
    _in_force(ledger)


def _health(ledger: Ledger) -> None:
    for column, size in (("7", 14000), ("11", 9000), ("21", 31000), ("23", 8000)):
        earned = ledger.about(size)
        per_mille = {
            "3": 620,
            "4": 6,
            "6": -25 if column == "7" else 60,
            "7": 95,
            "8": 120,
            "9": 24,
        }
        lines = {line: ledger.share(earned, part) for line, part in per_mille.items()}
        written = earned + ledger.share(earned, 4)
        ledger.put("Schedule H Part 1", column, {"1": written, "2": earned, **lines})


def _expenses(ledger: Ledger) -> None:
    def health(line: str) -> int:
        return ledger.total("Schedule H Part 1", line)

    name = "Exhibit 2"
    ledger.invent(name, "1", "1:2400 2:34000 3.11:6100 3.31:420 4.1:900 4.2:610 4.4:1300 5.1:750")
    ledger.invent(name, "1", "5.2:1900 5.3:820 5.7:4800 6.2:210 6.6:1500 7.1:950 9.3:3300")
    ledger.invent(name, "1", "11:6900 12:7400")
    ledger.put(name, "2", {"4.5": health("4")})
    shares = split(health("8"), (60, 5, 11, 9, 15))
    ledger.put(name, "3", dict(zip(("2", "1", "3.11", "5.7", "6.6"), shares, strict=True)))
    ledger.invent(name, "5", "2:3800 3.11:640 9.1:4100 9.2:5200 11:800 12:870")
    name = "Exhibit 3"
    ledger.invent(name, "1", "2:780 3:5100 4:330 5:2300 6:-45 8:1900 9:2100")
    ledger.put(name, "2", dict(zip("325", split(health("9"), (70, 8, 22)), strict=True)))
    ledger.invent(name, "4", "1:1150 5:260")


def _premiums(ledger: Ledger) -> None:
    name = "Schedule T"
    states = [str(n) for n in (*range(1, 52), 54, 58) if n != _NEW_YORK]
    weights = [ledger.random.randint(2, 30) ** 2 if int(n) < 52 else 3 for n in states]
    assumed, ceded = ledger.about(1200), ledger.about(5400)
    direct = {
        "2": ledger.about(262000),
        "3": ledger.about(395000),
        "4": ledger.total("Schedule H Part 1", "1") - assumed + ceded,
        "5": ledger.about(21000),
        "7": ledger.total("Exhibit 7", "2"),
    }
    for column, amount in direct.items():
        shares = split(amount, [ledger.share(weight * 100, 1000) for weight in weights])
        ledger.put(name, column, dict(zip(states, shares, strict=True)))
    ledger.invent(name, "2", "91:9800 93:1100 96:7600 98:48000")
    ledger.invent(name, "3", "98:52000")
    ledger.put(name, "4", {"96": assumed, "98": ceded})


def _in_force(ledger: Ledger) -> None:
    """This exhibit is in thousands, so these sizes are millions."""
    ledger.invent(IN_FORCE, "2", "1:9 10:1")
    ledger.invent(IN_FORCE, "4", "1:31000 2:3100 3:240 4:35 7:42 10:190 11:6 13:210 14:520")
    ledger.invent(IN_FORCE, "4", "15:1250 16:85 17:-18 22:11500")
    ledger.invent(IN_FORCE, "6", "1:210 2:64 10:1 13:58")
    ledger.invent(IN_FORCE, "9", "1:8200 2:760 5:130 10:24 15:590 22:1400")
