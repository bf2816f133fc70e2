import pytest

from calculations import InputError, get_rulebook, load
from filings.exchange.importing.filing_files import Target, read_filing_file
from filings.exchange.importing.holdings import read_holdings
from filings.exchange.importing.list_rows import read_rows
from filings.exchange.importing.plan import Upload
from filings.exchange.importing.statement import read_statement
from tests.files import as_bytes, refusal, workbook

EMPTY = load({"edition": "life-2025"})
THOUSANDS, MILLIONS = 10**3, 10**6
ROWS = [["11111AAA8", "Alder", "1.B", 5], ["22222BAA9", "Birch", "1.B", 7]]


def bonds(heading="BACV", above="", below="", under=""):
    rows = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
    return f'{above}\nCUSIP,Description,Designation,"{heading}"\n{under}\n{rows}\n{below}'


def marked(heading, first, second):
    return f"CUSIP,Designation,BACV,{heading}\n11111AAA8,1.B,5,{first}\n22222BAA9,1.B,7,{second}"


def on_sheet(name):
    rows = [["CUSIP", "Name", "Designation", "BACV"], *ROWS]
    return workbook(rows, edit=lambda book: setattr(book.active, "title", name))


def plan_of(content, **options):
    return read_holdings(Upload(as_bytes(content), **options), EMPTY.rulebook)(EMPTY)


def scale(content, **options):
    return plan_of(content, **options).values["LR002:2.2:1"] / 12


def code(content, **options):
    with pytest.raises(InputError) as raised:
        plan_of(content, **options)
    return raised.value.faults[0].code


WORDS = {
    THOUSANDS: "(thousands)|(in thousands)|($000)|$000|$000s|$000's|(000s)|000s|('000)|$'000|(000)"
    "|(000 omitted)|($000 Omitted)|($K)|$k|in $ thousands|(USD 000)|USD thousands|(x1000)|kUSD"
    "|in thousands of dollars|(in 1,000s)|(in $1,000)|(dollars in thousands)|US$ '000",
    MILLIONS: "($MM)|$mm|(millions)|in millions|($ in millions)|USD mn|($ millions)|(MM)|USDmm"
    "|(000,000s)|($ million)",
    10**9: "($bn)|($B)|in billions",
    1: "($)|(USD)|(in dollars)|(whole dollars)",
}


@pytest.mark.parametrize("times", WORDS)
def test_a_unit_scales_wherever_it_stands(times):
    for words in WORDS[times].split("|"):
        assert scale(bonds(f"Carrying Value {words}")) == times, words
        assert scale(bonds(above=f'"Bonds {words}"')) == times, words
        assert scale(bonds(below=f'"Note: amounts {words}."')) == times, words


@pytest.mark.parametrize(
    "content",
    [
        bonds("bacv_000s"),
        bonds("BacvThousands"),
        bonds(under=",,,($000)"),
        bonds(under="(in thousands)"),
        bonds(above=",,,$000"),
        bonds(above=",(in thousands),,"),
        bonds(above="Units:,Thousands"),
        bonds(above="Amounts in K"),
        bonds(above="Principal Life fixed income (in thousands)"),
        bonds(above="Alder Life,December 31 2025,($000)\nBonds"),
        bonds(above="Alder Life,2025,($000)"),
        bonds(above="Amounts in thousands, except par, unaudited"),
        bonds(below="Total,,,12\nAll amounts are in thousands, unaudited"),
        bonds(below="1,Amounts in thousands"),
        bonds(above="Carrying value in thousands; par in millions"),
        bonds("BACV ($000)", above="In millions unless noted"),
        "CUSIP,Designation,BACV,Units\n11111AAA8,1.B,12,thousands",
        on_sheet("Bonds $000"),
        marked("Scale", 1000, '"1,000"'),
        bonds(above='"Amounts divided by 1,000"'),
        bonds(above="Scale: 1:1000"),
        bonds(above="Alder (dollars in thousands)"),
        bonds(above="Revenue Growth Fund\nSummary of bond holdings (in thousands)"),
        bonds(above="(in thousands)", below="* Issue size in millions"),
        workbook(
            [
                [None, None, "$000"],
                ["CUSIP", "Designation", "Par", "BACV"],
                ["11111AAA8", "1.B", 9, 12],
            ],
            merge=["C1:D1"],
        ),
    ],
)
def test_other_places_for_a_unit(content):
    assert scale(content) == THOUSANDS
    assert "read as thousands and multiplied by 1,000" in " ".join(plan_of(content).notes)


@pytest.mark.parametrize(
    "content",
    [
        *(bonds(above=title) for title in ("Thousand Oaks Life", "MILLIONS INC", "401(k) plan")),
        *(bonds(above=title) for title in ("Bonds over $5 million", "Sterling Life", "M&M Life")),
        *(bonds(above=title) for title in ("Euro bonds", "Dates as mm/dd/yyyy", "Form 10-K")),
        bonds(above='"Prices per $1,000"'),
        bonds(above="Par value in thousands"),
        bonds(below="Par value in EUR"),
        bonds(below="Amounts in force are in thousands"),
        bonds(above="Prepared by: Sek"),
        bonds(above="Amounts are not in thousands"),
        bonds(above='"Whole dollars, not rounded to thousands"'),
        bonds(above="Amounts in USD; holdings in EUR"),
        bonds(above="Reporting currency: USD\nLocal currency: EUR"),
        marked("Unit", "MM", "Annuities"),
        marked("Scale", 1, 1),
        bonds(above="Schedule D Part 1 (b)"),
        bonds(below="Includes bonds denominated in EUR"),
        bonds(below="Amounts in EUR are converted to U.S. dollars"),
        bonds(below="33333CAA3,ONE IN MILLIONS,1.B,"),
        bonds("BACV (in dollars)", above="(in thousands)"),
        bonds().replace("Alder", "MILLIONS INC").replace("Birch", "EUROPEAN BANK (EUR)"),
        "CUSIP,Designation,Par ($000),BACV,Cost (EUR)\n11111AAA8,1.B,9,12,9",
        "CUSIP,Designation,BACV,Units\n11111AAA8,1.B,12,1000",
        "CUSIP,Designation,BACV (USD),Currency\n11111AAA8,1.B,12,EUR",
        "CUSIP,Designation,BACV,Currency,Local Currency\n11111AAA8,1.B,12,USD,EUR",
    ],
)
def test_what_only_looks_like_a_unit_or_a_currency(content):
    assert scale(content) == 1


@pytest.mark.parametrize(
    "content",
    [
        bonds(below="* Issue size in millions"),
        bonds(above="Materiality threshold ($MM): 5"),
        bonds(above="Bonds excluding money market (MM)"),
        bonds(below="Note: the 10-K presents these amounts in millions."),
        on_sheet("MM"),
    ],
)
def test_a_unit_of_other_figures_only_warns(content):
    assert scale(content) == 1
    assert "about other figures" in " ".join(plan_of(content).notes)


def test_a_rows_unit_is_for_that_row():
    def total(second, **options):
        return plan_of(marked("Unit", "thousands", second), **options).values["LR002:2.2:1"]

    assert code(marked("Unit", "thousands", "")) == "unit_needed"
    assert total("", unit="dollars") == total("dollars") == 5_007
    assert total("", unit="thousands") == 12_000
    assert total("millions") == 7_005_000


@pytest.mark.parametrize(
    "ending",
    [
        "\nNote: the Exhibit of Life Insurance is in thousands",
        "\nExhibit of Life Insurance: amounts in thousands",
        "\n$000 omitted for amounts of life insurance",
        "thousands",
    ],
)
def test_a_statements_note_on_its_insurance_in_force_scales_nothing(ending):
    rows = "AVR Default,2.1,1,5,\nExhibit of Life Insurance,23,4,7,"
    upload = Upload(f"schedule,line,column,value,unit\n{rows}{ending}".encode())
    values = read_statement(upload, EMPTY.rulebook)(EMPTY).values
    in_force = EMPTY.rulebook.address_of("LR025.individual_ordinary_in_force.value")
    assert (values["LR002:2.1:1"], values[in_force]) == (5, 7)


@pytest.mark.parametrize("note", ["Surplus is in thousands", "Note: bonds are in thousands"])
def test_a_note_on_part_of_a_statement_asks(note):
    upload = Upload(f"schedule,line,column,value\nAVR Default,2.1,1,5\n{note}".encode())
    assert "is unclear" in refusal(read_statement, upload, EMPTY.rulebook)[0]


def test_a_bonds_denomination_only_warns():
    plan = plan_of(marked("Currency", "USD", "EUR"))
    assert plan.values["LR002:2.2:1"] == 12
    assert '"EUR" in row 3. That is taken as the denomination' in " ".join(plan.notes)


def with_a_cover(book):
    book.create_sheet("Cover").append(["All amounts in thousands"])


def showing_thousands(book):
    book.active["D3"].number_format = "#,##0,"


@pytest.mark.parametrize(
    "content",
    [
        *(bonds(heading) for heading in ("BACV ($M)", "BACV (M)", "BACV USDm", "BACV M$")),
        bonds(above="Amounts in $M"),
        bonds(above="Summary tab is in millions"),
        bonds(above="Amortized cost in thousands"),
        bonds(above="Account (000)"),
        bonds(below="Commitments are in millions"),
        bonds(above="Mortgages are in thousands"),
        bonds(above="Rows 5 to 9 in thousands"),
        bonds(below="Amounts in thousands where marked"),
        bonds(above="Issue size in millions").replace("22222", "Municipals (in millions)\n22222"),
        marked("Multiplier", 1000, 1000),
        on_sheet("Bonds (MM)"),
        workbook([["CUSIP", "Name", "NAIC", "BACV"], *ROWS], edit=with_a_cover),
        bonds(above="$000 omitted for amounts of life insurance"),
        bonds(below="Rounded to the nearest thousand"),
        bonds().replace("22222", "Municipals (in thousands)\n22222"),
        ",,($000),\nCUSIP,Designation,Par,BACV\n11111AAA8,1.B,9,12",
        workbook([["($000)"], ["CUSIP", "Name", "NAIC", "BACV"], *ROWS], edit=showing_thousands),
    ],
)
def test_an_unclear_unit_must_be_given(content):
    assert code(content) == "unit_needed"
    assert scale(content, unit="millions") == MILLIONS
    assert scale(content, unit="dollars") == 1


def test_a_unit_given_fills_in_for_the_file_and_may_not_contradict_it():
    assert scale(bonds("BACV ($)"), unit="thousands") == THOUSANDS
    assert scale(bonds("BACV ($000)"), unit="thousands") == THOUSANDS
    assert code(bonds("BACV ($000)"), unit="dollars") == "wrong_unit"
    assert code(bonds(above="In whole dollars"), unit="millions") == "wrong_unit"
    assert code(bonds("BACV ($000)", above="(in millions)")) == "mixed_units"
    json = Upload(b'{"edition": "life-2025"}', unit="thousands")
    assert "is in dollars" in refusal(read_filing_file, json, Target())[0]


def test_amounts_are_scaled_before_they_are_rounded_and_totals_still_foot():
    content = (
        "CUSIP,Designation,BACV ($MM)\n11111AAA8,1.B,12.5\n22222BAA9,1.B,0.000001\nTotal,,12.500001"
    )
    assert plan_of(content).values["LR002:2.2:1"] == 12_500_001
    assert "add up" not in " ".join(plan_of(content).notes)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (bonds("Carrying Value (EUR)"), "EUR"),
        (bonds("BACV £"), "£"),
        (bonds("BACV (local)"), "local currency"),
        (bonds(above="EUR/USD 1.1; amounts in EUR"), "EUR"),
        (bonds("bacv_cad"), "CAD"),
        (bonds("BACV (C$)"), "C$"),
        (bonds(under=",,,EUR"), "EUR"),
        (bonds(above="Amounts in thousands of euros"), "euros"),
        (bonds(above="Currency:,GBP"), "GBP"),
        (bonds(above="Bonds €000"), "€"),
        (bonds(below="All amounts in Canadian dollars."), "canadian dollars"),
        (marked("Reporting Ccy", "USD", "JPY"), '"JPY" in row 3'),
        (marked("Currency", "EUR", "EUR"), "EUR"),
        (bonds(above="Amounts in thousands of euros (1 EUR = 1.08 USD)"), "euros"),
        (bonds(above="Amounts in EUR; USD equivalents on request"), "EUR"),
        (bonds(above="Amounts in EUR\nRate to USD: 1.08"), "EUR"),
        (bonds(above="Par in USD; carrying value in EUR"), "EUR"),
        (bonds("BACV (EUR; 1 EUR = 1.08 USD)"), "EUR"),
        (bonds(above="Amounts in Canadian $"), "canadian $"),
        (bonds(above="Amounts in CAD$"), "CAD$"),
        ("CUSIP,Designation,BACV\n11111AAA8,1.B,€5", "is in €"),
    ],
)
def test_another_currency_is_refused_by_name(content, named):
    assert named in refusal(plan_of, content)[0]


def test_in_list_rows_a_unit_scales_its_own_column_and_no_rate():
    content = (
        "Loan,Book Value ($000),Total Loan Balance,Interest Rate,Price Index Ratio\nA,5,7,4%,2"
    )

    def values(content):
        page = get_rulebook("life-2025").page("LR004-W")
        plan = read_rows(Upload(content.encode()), page, None)(EMPTY)
        return list(plan.values.values()), " ".join(plan.notes)

    assert values(content)[0] == ["A", 5000, 7, "0.04", "2"]
    assert '"Total Loan Balance" are read as dollars' in values(content)[1]
    assert values(f"(in thousands)\n{content}")[0] == ["A", 5000, 7000, "0.04", "2"]


def test_a_negative_thousand_is_an_amount():
    content = b'RBC Requirement,Reinsurer\n"(1,000)",Alder\n"($1,000)",Birch\n5,Cedar'
    plan = read_rows(Upload(content), EMPTY.rulebook.page("LR045"), None)(EMPTY)
    assert [value for value in plan.values.values() if isinstance(value, int)] == [-1000, -1000, 5]


@pytest.mark.parametrize(("unit", "times"), [("thousands", THOUSANDS), ("millions", MILLIONS)])
def test_a_count_is_never_scaled_and_thousands_never_twice(unit, times):
    in_force = EMPTY.rulebook.address_of("LR025.individual_ordinary_in_force.value")
    rows = f"LR002,2.1,1,5\nLR002,24,1,30\n{in_force.replace(':', ',')},7"
    upload = Upload(f"page,line,column,value ({unit})\n{rows}".encode())
    expected = {"LR002:2.1:1": 5 * times, in_force: 7 * times // 1000}
    found = read_filing_file(upload, Target("life-2025"))
    assert found.document["values"] == {**expected, "LR002:24:1": 30}

    for row in ("Exhibit of Life Insurance,23,4,7,", f",,,7,{in_force}"):
        content = f"schedule,line,column,value ({unit}),cell\nAVR Default,2.1,1,5,\n{row}"
        plan = read_statement(Upload(content.encode()), EMPTY.rulebook)(EMPTY)
        assert plan.values.items() >= expected.items()
        assert "row 3 stay in thousands" in " ".join(plan.notes)


def test_a_figure_printed_in_thousands_is_multiplied_once_for_a_cell_in_dollars():
    content = b"schedule,line,column,value ($000)\nFive-Year Historical Data,Line 6,1,7"
    assert read_statement(Upload(content), EMPTY.rulebook)(EMPTY).values == {"LR025:11:1": 7000}


def test_a_filings_csv_asks_for_its_unit_too():
    upload = Upload(b"page,line,column,value ($M)\nLR002,2.1,1,5")
    with pytest.raises(InputError) as raised:
        read_filing_file(upload, Target("life-2025"))
    assert [fault.code for fault in raised.value.faults] == ["unit_needed"]
