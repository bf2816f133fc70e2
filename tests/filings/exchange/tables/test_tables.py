import io
import re
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations import InputError
from calculations.engine.values import COMPANY_CODE, DATE, FACTOR, MONEY, SHARE, day_number
from filings.exchange.tables import read_table
from tests.files import as_bytes, refusal, rewritten, workbook

HEADINGS = {"name": ["company name"], "amount": []}
CLEAN = "name,amount\nSociété,1234567\nBirch,-500\n"
EXPECTED = [("Société", 1234567), ("Birch", -500)]
SHEET = "xl/worksheets/sheet1.xml"


def read(content, type=MONEY, name=""):
    table = read_table(as_bytes(content), HEADINGS, ["name", "amount"], name=name)
    rows = [(row.text("name"), row.value("amount", type)) for row in table.rows()]
    table.raise_faults()
    return rows, table.notes


def amounts(content, type=MONEY):
    return [amount for _, amount in read(content, type)[0]]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(code) for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        *(CLEAN.replace(",", delimiter) for delimiter in ";\t|"),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", ",,\n", "\n\n , \n")),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Holdings, as of December 31\nName,Alder Life\n\n" + CLEAN,
        CLEAN + "Total,1234067\n\nSource: company records\nConfidential\n",
        'AMOUNT ($), Company_Name ,Other\n"$1,234,567", Société ,x\n(500),Birch\n',
        "name;amount\nSociété;1.234.567,00\nBirch;500-\n",
        "```csv\n" + CLEAN.replace("amount\n", "amount\n-,$\n") + "```\n",
        "Company,\nName,Amount\n---,---\nSociété,1234567\nName,Amount\nBirch,-500",
        workbook([["Title"], [], [None, "Name", "Amount"], *([None, *row] for row in EXPECTED)]),
    ],
)
def test_files_as_people_save_them_read_alike(content):
    assert read(content)[0] == EXPECTED


def test_what_was_skipped_or_guessed_is_reported():
    notes = read((CLEAN + "Subtotal,1\nname,amount\n\nPrinted today\n").encode("cp1252"))[1]
    assert "code page 1252" in notes[0]
    assert notes[1:] == [
        "Skipped totals: row 4.",
        "Skipped repeated headings: row 5.",
        "Skipped notes: row 7.",
    ]


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("Страховая компания взаимного страхования жизни", "cp1251"),
        ("Северный банк", "cp1251"),
        ("Εθνική ασφάλεια", "cp1253"),
        ("人寿保险公司", "cp936"),
        ("人壽保險公司", "cp950"),
        ("生命保険ホールディングス", "cp932"),
        ("생명보험", "cp949"),
        ("ÉLECTRICITÉ", "cp1252"),
        ("“Été” à Montréal…", "cp1252"),
    ],
)
def test_a_short_name_is_read_in_its_own_code_page(name, code_page):
    assert read(f"name,amount\n{name},5\n".encode(code_page))[0] == [(name, 5)]


@pytest.mark.parametrize("clean", [CLEAN, "name,amount\n人寿保险公司,1\nBirch,2\n"])
def test_a_stray_byte_in_utf8_names_its_line(clean):
    assert refusal(read, clean.encode() + b"Ced\xffar,1\n")[0].startswith("line 4:")


def test_amounts_as_accountants_write_them():
    written = ['"$1,234,567"', '"(1,234)"', '"1,234-"', "-", "XXX", "  7 ", "752566690699"]
    content = "name,amount\n" + "".join(f"a,{amount}\n" for amount in written)
    assert amounts(content) == [1234567, -1234, -1234, None, None, 7, 752566690699]


def test_full_width_digits_are_digits_and_a_footnotes_mark_is_not():
    assert amounts("name,amount\na,\uff11\uff0c\uff12\uff13\uff14\n") == [1234]
    assert "not a number" in refusal(read, "name,amount\na,5\u00b2\n")[0]


def test_a_column_settles_its_own_decimal_mark():
    assert amounts("name;amount\na;1.234\nb;2,5\n", FACTOR) == [1234, Decimal("2.5")]
    assert amounts("name;amount\na;1.234\nb;2.5\n", FACTOR) == [Decimal("1.234"), Decimal("2.5")]
    assert amounts("name\tamount\na\t1,234\n") == [1234]
    (fault,) = refusal(read, "name;amount\na;1.234\n")
    assert fault.startswith('row 2, column "amount": "1.234" could have a decimal mark')


@pytest.mark.parametrize(
    "written", ["2030-06-20", "6/20/2030", "20.06.2030", "20-Jun-2030", "47654", "20300620"]
)
def test_us_iso_and_excel_dates(written):
    assert amounts(f"name,amount\na,{written}\n", DATE) == [day_number(date(2030, 6, 20))]


def test_a_column_settles_whether_the_day_comes_first():
    content = "name,amount\na,01/02/2030\n"
    assert amounts(content, DATE) == [day_number(date(2030, 1, 2))]
    assert amounts(content + "b,13/02/2030\n", DATE)[0] == day_number(date(2030, 2, 1))
    assert "is unclear" in refusal(read, content + "b,13/02/2030\nc,02/13/2030\n", DATE)[0]


def test_workbook_numbers_are_read_as_meant():
    def stored(value, type):
        return amounts(workbook([["name", "amount"], ["a", value]]), type)[0]

    assert stored(1.4, FACTOR) == Decimal("1.4")
    assert stored(752566690699, MONEY) == 752566690699
    assert stored(1234, COMPANY_CODE) == "01234"
    assert stored(date(2030, 6, 20), DATE) == day_number(date(2030, 6, 20))
    assert read(workbook([["name", "amount"], [2.1, 1]]))[0] == [("2.1", 1)]


def test_a_formula_counts_only_once_calculated():
    data = workbook([["name", "amount"], ["a", "=100+200"]])

    def storing(value):
        stored = b"</f><v>%d</v></c></row></sheetData>" % value
        return rewritten(
            data, SHEET, lambda x: x.split(b"</f>")[0] + stored + x.split(b"</sheetData>")[1]
        )

    for uncalculated in (data, storing(0)):
        assert "Cell B2 holds a formula that was never" in refusal(read, uncalculated)[0]
    assert amounts(storing(300)) == [300]


def test_an_error_cell_is_not_blank():
    assert "B2 shows an error" in refusal(read, workbook([["name", "amount"], ["a", "#REF!"]]))[0]


def test_merged_amounts_are_reported_and_a_merged_title_is_not():
    rows = [["Our title"], ["name", "amount"], ["a", 500], ["b"], ["See the notes"]]
    assert amounts(workbook(rows, merge=["A1:B1", "A5:B5"])) == [500, None]
    faults = refusal(read, workbook(rows, merge=["B3:B4"]))
    assert [fault.split(" are merged")[0] for fault in faults] == [
        'row 3, column "amount": Cells B3:B4',
        'row 4, column "amount": Cells B3:B4',
    ]


def test_the_sheet_with_the_columns_is_found_and_two_are_refused():
    def add(book):
        sheet = book.create_sheet("Data")
        sheet.append(["name", "amount"])
        sheet.append(["a", 1])

    assert amounts(workbook([["Read me"]], edit=add)) == [1]
    assert '"Sheet" and "Data"' in refusal(read, workbook([["name", "amount"]], edit=add))[0]


def test_every_fault_is_named_at_once():
    faults = refusal(read, "name,amount\na,ten\nb,1,234\nc,1e15\n")
    places = [fault.split(":")[0] for fault in faults]
    assert places == ['row 2, column "amount"', "row 3", 'row 4, column "amount"']


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (" \n,,\n", "holds no rows"),
        (b"%PDF-1.7", "not a CSV"),
        (bytes(range(256)), "not a CSV"),
        ("name,price\na,1\n", 'no column for "amount". Its headings are: name, price'),
        ("name,amount,Amount\n", "Two columns are headed"),
        ('name,amount\n"a,1\nb,2\n"c",3\n', "row 2: A quotation mark opens here"),
        ("name,amount\n" + "a" * 2001 + ",1\n", "the limit is 2,000"),
        ("name,amount\n" + "," * 100_000, "a line has 100,000"),
        ("name,amount\n" + "a,1\n" * 250_001, "more than 250,000 rows"),
        (workbook([["name"]], edit=lambda b: b.active.cell(10**6, 16000, 1)), "10,000,000 cells"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_say_why(content, cause):
    assert cause in refusal(read, content)[0]


def test_an_unquoted_amount_is_not_cut_short_by_a_blank_last_column():
    assert "more cells than" in refusal(read, "name,amount,note\na,1,234,\n")[0]


def test_cells_need_not_say_where_they_stand():
    data = workbook([["name", "amount"], ["a", 5]])
    bare = rewritten(data, SHEET, lambda sheet: re.sub(rb'<c r="\w+"', b"<c", sheet))
    assert amounts(bare) == [5]
    far = rewritten(bare, SHEET, lambda x: x.replace(b'<c t="n"', b"<c t='n' r = 'XFD999999'"))
    assert "10,000,000 cells" in refusal(read, far)[0]


def test_one_long_text_in_many_cells_is_refused_before_it_is_copied():
    rows = b"".join(b'<row><c t="s"><v>0</v></c></row>' for _ in range(500))
    data = rewritten(workbook([["a"]]), SHEET, lambda x: re.sub(rb"<row.*</row>", rows, x))
    buffer = io.BytesIO(data)
    with zipfile.ZipFile(buffer, "a") as archive:
        archive.writestr("xl/sharedStrings.xml", f"<sst><si><t>{'a' * 500_000}</t></si></sst>")
    assert "text takes over 200 MB" in refusal(read, buffer.getvalue())[0]


def test_a_file_named_xlsx_is_held_to_it():
    assert "not a workbook" in refusal(read, CLEAN, name="filing.XLSX")[0]


@given(st.binary(max_size=60) | st.text(',;"\n\r\x00a1.-é', max_size=40).map(str.encode))
def test_any_bytes_are_read_or_refused(tail):
    try:
        rows = read(CLEAN.encode() + tail)[0]
    except InputError as error:
        assert all(fault.place and fault.message for fault in error.faults)
    else:
        assert rows[:2] == EXPECTED


def test_between_tabs_a_point_before_three_digits_is_unclear_only_in_an_amount():
    content = "name\tamount\na\t125.000\n"
    assert "could have a decimal mark or a thousands" in refusal(read, content)[0]
    assert amounts(content + "b\t1.250.000\n") == [125_000, 1_250_000]
    assert amounts(content, FACTOR) == [125]


def test_under_a_percent_sign_figures_are_percentages_unless_they_could_be_fractions():
    assert amounts("name;amount (%)\na;4,75\nb;0,5\nc;3%\n", SHARE) == [
        Decimal("0.0475"),
        Decimal("0.005"),
        Decimal("0.03"),
    ]
    assert "could be 0.75% or 75%" in refusal(read, "name,amount (%)\na,0.75\n", SHARE)[0]
    assert amounts(workbook([["name", "amount (%)"], ["a", 0.75]]), SHARE) == [Decimal("0.75")]


def test_a_section_heading_merged_across_a_row_is_skipped_and_an_amount_is_not():
    rows = [["name", "amount"], ["Industrial"], ["a", 5]]
    assert read(workbook(rows, merge=["A2:B2"])) == ([("a", 5)], ["Skipped notes: row 2."])
    rows[1] = [500]
    assert "are merged" in refusal(read, workbook(rows, merge=["A2:B2"]))[0]


def test_sheets_that_are_not_read_are_named():
    content = workbook(
        [["name", "amount"], ["a", 5]], edit=lambda book: book.create_sheet("Notes").append(["Hi"])
    )
    assert read(content)[1][0].startswith('Read the sheet "Sheet", and not "Notes".')
