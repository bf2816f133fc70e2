import pytest

from calculations import load
from filings.exchange.importing.filing_files import Target, read_filing_file
from filings.exchange.importing.holdings import read_holdings
from filings.exchange.importing.list_rows import read_rows
from filings.exchange.importing.plan import Filer, Upload
from filings.exchange.importing.statement import read_statement
from tests.files import as_bytes, refusal

EMPTY = load({"edition": "life-2025"})
ALDER = Filer("09901", "Alder Life Insurance Company")
HEADER = "CUSIP,Description,Designation,BACV"
ONE = f"{HEADER}\n11111AAA8,Power,2.A,5"


def split(heading, ours, theirs):
    rows = [f"{theirs},11111AAA8,Power,2.A,100", f"{ours},11111AAA8,Power,2.A,5"]
    return "\n".join([f"{heading},{HEADER}", *rows])


def plan_of(content, company=ALDER):
    return read_holdings(Upload(as_bytes(content), company=company), EMPTY.rulebook)(EMPTY)


def read(content, **options):
    plan = plan_of(content, **options)
    return plan.values["LR002:3.1:1"], " ".join(plan.notes)


@pytest.mark.parametrize(
    ("heading", "ours", "theirs"),
    [
        ("NAIC Company Code", "9901", "99906"),
        ("Entity Code", "9901.0", "99906"),
        ("cocode", "09901", "99906"),
        ("Company", "ALDER LIFE INS CO", "Alder Life of New York"),
        ("Legal Entity", "Alder (09901)", "Birch (99906)"),
        ("As of Date", "12/31/2025", "12/31/2024"),
        ("as_of", "2025-12-31", "2025-09-30"),
        ("Report Date", "31-Dec-25", "30-Nov-25"),
        ("Period", "2025Q4", "2025Q3"),
        ("Period", "202512", "202412"),
        ("Year", "2025", "2024"),
        ("Period", "Current", "Prior"),
        ("Accounting Basis", "STAT", "GAAP"),
        ("GA/SA", "G", "S"),
        ("Account", "General", "Separate Account 2"),
        ("Portfolio", "", "SA-1"),
        ("Separate Account", "N", "Y"),
    ],
)
def test_only_the_filings_rows_are_read(heading, ours, theirs):
    amount, notes = read(split(heading, ours, theirs))
    assert amount == 5
    assert f'Left out those with "{theirs}": row 2.' in notes


@pytest.mark.parametrize(
    ("heading", "one", "other", "company"),
    [
        ("NAIC Company Code", "09901", "99906", None),
        ("Entity", "ALIC", "BLIC", ALDER),
        ("As of", "2024-12-31", "2023-12-31", ALDER),
        ("Basis", "Tax", "GAAP", ALDER),
        ("Scenario", "Actual", "Plan", ALDER),
    ],
)
def test_rows_that_cannot_be_chosen_between_are_named(heading, one, other, company):
    (fault,) = refusal(plan_of, split(heading, one, other), company)
    assert f'"{heading}" holds "{other}", "{one}"' in fault


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [
        ("Company", "Power Corp", "Rail Inc"),
        ("Insurer", "Oak Assurance", "Elm Guaranty"),
        ("NAIC Code", "1", "2"),
        ("Year", "2025", "2019"),
        ("Date", "12/31/2025", "3/4/2021"),
        ("Portfolio", "Annuities", "Savings"),
        ("Basis", "30/360", "ACT/360"),
        ("Basis", "Taxable", "Tax-exempt"),
        ("Holding Period", "Long", "Short"),
        ("As of Date", "12/30/2025", "12/31/2025"),
        ("Portfolio", "General", "Surplus (ex separate)"),
        ("Portfolio", "General", "Separately managed"),
        ("Company Name", "Oak Corp", "Elm Inc"),
        ("Entity ID", "48213", "59120"),
        ("NAIC", "2", "2.A"),
    ],
)
def test_columns_that_describe_the_bonds_split_nothing(heading, one, other):
    rows = f"{one},11111AAA8,Power,2.A,5\n{other},22222BAA9,Rail,2.A,100"
    assert read(f"{heading},{HEADER}\n{rows}")[0] == 105


def apart(heading, one, other):
    return f"{heading},{HEADER}\n{one},11111AAA8,Power,2.A,5\n{other},22222BAA9,Rail,2.A,100"


@pytest.mark.parametrize(
    ("heading", "ours", "other"),
    [
        ("Period End Date", "12/31/2025", "3/15/2026"),
        ("As of Date", "12/31/2025", "11/30/2025"),
        ("Basis", "STAT", "GAAP"),
        ("Segment", "Life", "SA"),
        ("Owner", "Alder Life", "Alder RE LLC"),
        ("Legal Entity", "Alder Life", "Alder RE LLC"),
        ("Company", "Alder Life", "Oak Corp"),
    ],
)
def test_on_weak_evidence_a_row_is_read_and_named(heading, ours, other):
    amount, notes = read(apart(heading, ours, other))
    assert amount == 105
    assert f'has "{other}" in row 3. Those rows are read like any other' in notes


def test_one_lagged_lot_is_no_second_snapshot():
    content = apart("As of", "12/31/2025", "12/31/2025") + "\n11/30/2025,11111AAA8,Power,2.A,20"
    assert read(content)[0] == 125


def test_a_second_snapshot_goes_with_the_bonds_sold_since():
    earlier = ("11111AAA8,Power", "22222BAA9,Rail", "03333CAA3,Sold")
    content = apart("As of", "12/31/2025", "12/31/2025")
    assert read(content + "".join(f"\n12/31/2024,{bond},2.A,9" for bond in earlier))[0] == 105


@pytest.mark.parametrize("heading", ["NAIC #", "Ins Co", "Statutory Company", "Subsidiary"])
def test_companies_codes_split_though_no_bond_recurs(heading):
    content = apart(heading, "09901", "99906")
    assert read(content)[0] == 5
    assert "so name the company" in refusal(plan_of, content, None)[0]


def test_naic_is_the_designation_beside_an_naic_number():
    assert read(apart("NAIC #", "09901", "99906").replace("Designation", "NAIC"))[0] == 5


def test_issuers_under_company_need_no_description():
    assert read("Company,CUSIP,NAIC,BACV\nOak,11111AAA8,2.A,5\nElm,22222BAA9,2.A,100")[0] == 105


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [("Owner", "Alder Life", "Alder RE LLC"), ("Statement Date", "12/31/2025", "12/31/2024")],
)
def test_no_property_is_dropped_for_its_owner_or_its_date(heading, one, other):
    content = f"Description,BACV,{heading}\nTower,1,{one}\nMall,9,{other}"
    upload = Upload(content.encode(), company=ALDER, year=2025)
    plan = read_rows(upload, EMPTY.rulebook.page("LR007-W"), None)(EMPTY)
    assert list(plan.values.values()) == ["Tower", 1, "Mall", 9]


def test_totals_and_footers_are_no_companies():
    content = split("Company Code", "09901", "99906")
    amount, notes = read(f"{content}\n09901,Total,,,5\nTotal,,,,105\nCount,,,,2\nSource: ledger")
    assert amount == 5
    assert "add up" not in notes
    alone = f"Company Code,{HEADER}\n09901,11111AAA8,Power,2.A,5\nTotal,,,,5\nSource: ledger"
    assert read(alone, company=None)[0] == 5


def test_a_row_that_does_not_say_whose_it_is_is_refused():
    content = split("Company Code", "09901", "99906") + "\n,22222BAA9,Rail,2.A,7"
    assert refusal(plan_of, content)[0].startswith('row 4, column "Company Code"')


def test_splits_combine_and_only_the_rows_kept_need_be_in_dollars():
    content = split("Entity Name,Co Code,Currency", "ALIC,09901,USD", "BLIC,99906,CAD")
    assert read(content)[0] == 5


def test_a_file_wholly_of_another_company_is_refused():
    assert "this filing is for 09901" in refusal(plan_of, split("Co Code", "99906", "99906"))[0]
    assert "names company 99906" in read(f"NAIC Company Code 99906\n{ONE}")[1]


@pytest.mark.parametrize(
    "content",
    [
        f'"Schedule D Part 1, as of December 31, 2023"\n{ONE}',
        f"Holdings 12/31/23\n{ONE}",
        f"2023 Annual Statement\nPrinted 12/31/2025\n{ONE}",
        f"As of:,2023-12-31\n{ONE}",
        f"{ONE}\n\nYear ended 31 December 2023",
        ONE.replace("BACV", "BACV (2023)"),
        split("As of", "12/31/2023", "12/31/2023"),
    ],
)
def test_another_year_warns_naming_both(content):
    assert "2023" in read(content)[1].partition("this filing is for the end of 2025")[0][-90:]
    assert "end of 2025" in read(content)[1]


@pytest.mark.parametrize(
    "title",
    [
        "As of 12/31/2025 (prior year 2024)",
        "Run on 2/14/2026",
        "February 14 2026",
        "Maturing by 2030",
        "Since 1985",
        "2025 and 2024",
    ],
)
def test_other_dates_in_a_title_do_not(title):
    assert "right file" not in read(f"{title}\n{ONE}")[1]


def test_a_quarter_of_the_right_year_warns():
    assert "end of 2025" in read(f"As of 9/30/2025\n{ONE}")[1]


def test_every_importer_takes_the_filings_company():
    def upload(headings, row):
        content = f"Legal Entity,{headings}\n09901,{row},5\n99906,{row},100"
        return Upload(content.encode(), company=ALDER)

    figures = upload("schedule,line,column,value", "AVR Default,2.1,1")
    assert read_statement(figures, EMPTY.rulebook)(EMPTY).values["LR002:2.1:1"] == 5
    cells = Upload(upload("page,line,column,value", "LR002,2.1,1").data)
    found = read_filing_file(cells, Target("life-2025", company="09901"))
    assert found.document["values"] == {"LR002:2.1:1": 5}
    treaties = upload("NAIC Company Code,NAIC Code,RBC Requirement", "99907,99907")
    plan = read_rows(treaties, EMPTY.rulebook.page("LR045"), None)(EMPTY)
    assert list(plan.values.values()) == ["99907", 5]


@pytest.mark.parametrize(
    "rows",
    [
        "000000-00-0,Alder Notes,2.A,9,\n11111AAA8,ALDER NOTES,2.A,2,",
        "000000-00-0,Alder Notes,2.A,9,\n11111AAA8,Alder Notes,2.A,2,Alder",
        "000000-00-0,Alder Notes,2.A,9,Alder\n11111AAA8,Alder Notes,2.A,2,",
        "000000-00-0,Alder Notes,2.A,9,\n000000-00-0,Alder Notes,2.A,2,Alder",
        "1.11E+71,Loan,2.A,9,Alder\n11111AAA8,Alder,2.A,2,",
    ],
)
def test_a_placeholder_does_not_split_an_issuer(rows):
    plan = plan_of(f"{HEADER},Issuer\n{rows}")
    assert (plan.values["LR002:24:1"], plan.values["LR010-01:1.1:2"]) == (1, 11)
    assert "row 2 went to the issuer of another bond" in " ".join(plan.notes)


def test_one_description_does_not_join_two_named_issuers():
    rows = "000000-00-0,Term Loan,2.A,9,Birch\n11111AAA8,Term Loan,2.A,2,Alder"
    assert plan_of(f"{HEADER},Issuer\n{rows}").values["LR002:24:1"] == 2


def test_rows_between_stray_quotation_marks_are_read():
    rows = '11111AAA8,"Power,2.A,1\n22222BAA9,Rail,2.A,2\n03333CAA3,Pipe 36",2.A,"4,000"'
    amount, notes = read(f"{HEADER}\n{rows}")
    assert amount == 4003
    assert "Stray quotation marks enclose rows 2 to 4" in notes
    assert "look like whole rows" in read(f"{HEADER}\n{rows.replace('Rail', 'Rail, Inc')}")[1]
    amount, notes = read(f'{HEADER}\n11111AAA8,"Power, Gas\nand Light, Inc",2.A,1')
    assert amount == 1
    assert "quotation" not in notes


def test_a_filings_text_that_looks_like_rows_stays_text():
    text = "a,b\nLR002,2.1,1,5"
    upload = Upload(f'page,line,column,value,reason\nLR001,8,1,"{text}",'.encode())
    found = read_filing_file(upload, Target("life-2025"))
    assert found.document["values"] == {"LR001:8:1": text}
    assert "look like whole rows" in found.notes[0]


@pytest.mark.parametrize(
    ("written", "is_lost"), [("1.16E+09", True), ("1e9", True), ("1.161565931E+09", False)]
)
def test_lost_digits_warn_in_every_importer(written, is_lost):
    figures = Upload(f"schedule,line,column,value\nAVR Default,2.1,1,{written}".encode())
    rows = Upload(f"Reinsurer,RBC Requirement\nBirch,{written}".encode())
    cells = Upload(f"page,line,column,value\nLR002,2.1,1,{written}".encode())
    for notes in (
        plan_of(f"{HEADER}\n11111AAA8,Power,2.A,{written}").notes,
        read_statement(figures, EMPTY.rulebook)(EMPTY).notes,
        read_rows(rows, EMPTY.rulebook.page("LR045"), None)(EMPTY).notes,
        read_filing_file(cells, Target("life-2025")).notes,
    ):
        assert ("Digits were lost in row 2" in " ".join(notes)) == is_lost


def test_a_code_that_lost_digits_warns_too():
    rows = Upload(b"Federal or Alien ID Number,RBC Requirement\n1.23E+08,5")
    assert "Digits were lost" in read_rows(rows, EMPTY.rulebook.page("LR045"), None)(EMPTY).notes[0]
