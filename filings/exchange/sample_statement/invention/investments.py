"""The invested assets: first by the AVR's categories, then as the other schedules sum them."""

from filings.exchange.sample_statement.arithmetic import split
from filings.exchange.sample_statement.invention.ledger import Ledger

DEFAULT, EQUITY = "AVR Default Component", "AVR Equity Component"


def invent(ledger: Ledger) -> None:
    _holdings(ledger)
    _summary_by_country(ledger)
    _short_term(ledger)
    _assets_page(ledger)


def _holdings(ledger: Ledger) -> None:
    for sizes in (
        "1:180000 2.1:420000 2.2:95000 2.3:160000 2.4:210000 2.5:260000 2.6:480000 2.7:440000",
        "3.1:520000 3.2:610000 3.3:330000 4.1:52000 4.2:38000 4.3:29000",
        "5.1:14000 5.2:9000 5.3:5000 6.1:3000 6.2:2000 6.3:900 7:1200",
        "10:12000 11:26000 12:4000 18:9000 19.1:6000 19.6:11000 20.2:4000 26:1500 27:14000 28:3000",
        "35:18000 36:9000 40:6000 41:85000 42:4000 43:390000 44:260000 45:42000 46:8000",
        "50:1800 52:3500 55:700",
    ):
        ledger.invent(DEFAULT, "1", sizes)
    ledger.invent(EQUITY, "1", "1:48000 2:9000 3:7500 16:6000 18:22000 19:46000 20:2500")
    ledger.invent(EQUITY, "1", "23:15000 24:8000 31:5000 39:12000 59:20000 65:4000 66:88000")
    ledger.invent(EQUITY, "1", "69:7000 72:30000 76:9000 80:6000 90:3000 102:11000")
    ledger.invent(EQUITY, "3", "19:9000 72:6000")
    ledger.invent("Note 5S", "2", "2b:5000 7b:8000 8a:3000 8b:14000")
    ledger.invent("Note 5S", "3", "10b:600")
    ledger.invent("Schedule DB Verification", "", "13:5200 14:900")
    exposure = ledger.total("Schedule DB Verification", "13 14", "")
    ledger.put("Schedule DB Verification", "", {"15": exposure})


def _summary_by_country(ledger: Ledger) -> None:
    affiliated = ledger.total(EQUITY, "16")
    preferred = split(ledger.total(DEFAULT, "17"), (85, 5, 10))
    common = split(ledger.total(EQUITY, "17") - affiliated, (90, 3, 7))
    stocks = dict(zip(("18", "19", "20", "24", "25", "26"), preferred + common, strict=True))
    bonds = ledger.total(DEFAULT, "9")
    ledger.put("Schedule D Summary", "1", {"17": bonds, **stocks, "28": affiliated})


def _short_term(ledger: Ledger) -> None:
    name = "Schedule DA Verification"
    ledger.invent(name, "2", "1:26000 2:118000 3:640 5:-35 7:12")
    sold = ledger.total(name, "10", "2") - ledger.total(DEFAULT, "25")
    ledger.put(name, "2", {"6": sold})
    ledger.put(name, "1", ledger.column(name, "2"))

    name, footnote = "Schedule E Part 2", "Schedule E Part 2 Footnote"
    ledger.invent(footnote, "", "1.A:7000 1.E:2500 1.G:4200 2.A:1800")
    ledger.put(name, "7", {"0509999999": sum(ledger.column(footnote, "").values())})
    ledger.invent(name, "7", "8209999999:38000 8309999999:21000")
    ledger.put(
        name, "7", {"8609999999": ledger.total(name, "0509999999 8209999999 8309999999", "7")}
    )


def _assets_page(ledger: Ledger) -> None:
    total = ledger.total
    cash = (
        ledger.about(24000),
        total("Schedule E Part 2", "8609999999", "7"),
        total("Schedule DA Verification", "12"),
    )
    for position, amount in enumerate(cash, 1):
        ledger.put("Page 2", f"inside {position}", {"5": amount})
    ledger.put("Page 2", "inside 1", {"4.2": total(EQUITY, "19", "3")})
    first_liens, other_liens = split(total(DEFAULT, "58"), (97, 3))
    # The AVR holds only those collateral loans that mortgages back.
    outside_the_avr = total("Note 5S", "11") - total("Note 5S", "7a 7b")
    lines = {
        "1": total(DEFAULT, "9"),
        "2.1": total(DEFAULT, "17"),
        "2.2": total(EQUITY, "17"),
        "3.1": first_liens,
        "3.2": other_liens,
        "4.1": total(EQUITY, "18"),
        "4.2": total(EQUITY, "19"),
        "4.3": total(EQUITY, "20"),
        "5": sum(cash),
        "7": total(DEFAULT, "33"),
        "8": total(EQUITY, "105") + outside_the_avr,
    }
    ledger.put("Page 2", "1", lines)
    ledger.invent("Page 2", "1", "6:96000 9:3100")
    ledger.put("Page 2", "2", {"8": total("Note 5S", "11", "3")})
