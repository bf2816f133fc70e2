"""Pages 2 to 4, and the five-year data."""

from dataclasses import replace

from filings.exchange.sample_statement.arithmetic import footed_down, split
from filings.exchange.sample_statement.contents.book import STUB, Book, percent
from filings.exchange.sample_statement.printing.blocks import Column, Sheet, Table

_DISTRIBUTION = (
    "1",
    "2.1 2.2",
    "3.1 3.2",
    "4.1 4.2 4.3",
    "5",
    "6",
    "7",
    "8",
    "9",
    "10",
    "11",
    "12",
)


def assets(book: Book, name: str) -> Sheet:
    now = "Current Statement Date" if book.kind == "quarterly" else "Current Year"
    columns = book.columns(name, {now: "1 2 3", "Prior Year": "4"})
    columns[2] = replace(columns[2], heading="Net Admitted Assets\n(Cols. 1 - 2)")
    rows = book.rows(name)
    return Sheet(("Assets",), "2", [Table(name, [*STUB, *columns], rows + book.write_ins(rows))])


def liabilities(book: Book, name: str) -> Sheet:
    rows = book.rows(name)
    reserve = book.layout.inside_amount(book.total(name, "1"))
    rows[0].caption = rows[0].caption.replace(book.layout.inside_amount(None), reserve, 1)
    table = Table(name, _two_years(book, name), rows + book.write_ins(rows), caption_ems=44)
    return Sheet(book.schedules[name].titles[:1], "3", [table])


def _two_years(book: Book, name: str) -> list[Column]:
    now, before = book.columns(name)
    if book.kind == "quarterly":
        now = replace(now, heading="Current Statement Date")
        before = replace(before, heading="December 31 Prior Year")
    return [*STUB, now, before]


def operations(book: Book, name: str) -> Sheet:
    rows, random = book.rows(name), book.random(name)
    premiums = book.total("Schedule T", "99", "6")
    per_mille = {"2": 5, "3": 360, "4": 4, "6": 22, "7": -14, "8.1": 19, "10": 215, "12": 170}
    per_mille |= {
        "13": 58,
        "17": 17,
        "18": 5,
        "19": 280,
        "21": 85,
        "26": -21,
        "30": 29,
        "32": 18,
        "34": -6,
    }
    for column, size in (("1", 1000), ("2", 950)):
        lines = {
            n: premiums * part * random.randint(970, 1030) // 10**6 for n, part in per_mille.items()
        }
        lines["1"] = premiums
        lines["23"] = book.total("Exhibit 2", "10", "1 2 3 4 6")
        lines["24"] = book.total("Exhibit 3", "7", "1 2 3 5")
        lines = {line: amount * size // 1000 for line, amount in lines.items()}
        # Surrenders are what brings net income to the figure in the surplus account.
        lines["15"] = footed_down(book.schedules[name], lines)["35"] - book.total(
            name, "37", column
        )
        book.fill(name, rows, column, lines)
    table = Table(name, _two_years(book, name), rows + book.write_ins(rows), caption_ems=44)
    return Sheet(book.schedules[name].titles[:1], "4", [table])


def five_years(book: Book, name: str) -> Sheet:
    rows, total = book.rows(name), book.total
    issued = [*split(total("Exhibit of Life Insurance", "2", "4"), (2, 3))]
    issued += [total("Exhibit of Life Insurance", "2", column) for column in "692"]
    premiums = [*split(total("Schedule T", "99", "2"), (9, 1))]
    premiums += [total("Schedule T", "99", column) for column in "354"]
    current = {str(n): amount for n, amount in (*enumerate(issued, 8), *enumerate(premiums, 14))}
    current |= {"29": total("Page 4", "37") * 4, "51": total("Page 2", "28", "2")}
    for age in range(5):
        column, assets_in, liabilities_in = str(age + 1), "4" if age else "3", "2" if age else "1"
        balances = {
            n: total("Page 3", line, liabilities_in)
            for n, line in (("22", "26"), ("23", "1"), ("24", "2"), ("25", "3"))
        }
        balances["52"] = total("Page 2", "28", assets_in)
        lines = {n: amount * (100 - 4 * age) // 100 for n, amount in current.items()}
        lines |= {n: amount * (100 - 4 * max(age - 1, 0)) // 100 for n, amount in balances.items()}
        book.fill(name, rows, column, lines)
        invested = total("Page 2", "12", assets_in)
        shares = {
            str(n): percent(total("Page 2", held, assets_in), invested, book.layout) or "0.0"
            for n, held in enumerate(_DISTRIBUTION, 32)
        }
        for row in rows:
            if row.key in shares:
                row.cells[column] = shares[row.key]
    columns = [Column(str(age + 1), str(book.year - age), str(age + 1)) for age in range(5)]
    return Sheet(
        (name,),
        "22",
        [Table(name, [*STUB, *columns], rows)],
        "Show amounts in whole dollars only, no cents; $000 omitted for amounts of life insurance",
    )
