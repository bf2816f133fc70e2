import pytest

from calculations import load
from filings.exchange.exports import render
from filings.exchange.importing.holdings import holdings_template, read_holdings
from filings.exchange.importing.plan import Upload
from tests.files import HOLDINGS, as_bytes, refusal, workbook

HEADER = "cusip,description,designation,bacv"
# Issuer n holds n million of 2.A.
TWELVE = HEADER + "".join(f"\n7{n:05}AA,ISSUER {n},2.A,{n}000000" for n in range(1, 13))


def imported(content, values=None, edition="life-2025", overrides=None, **columns):
    """The filing's document afterwards, and the plan."""
    filing = load({"edition": edition, "values": values, "overrides": overrides})
    plan = read_holdings(Upload(as_bytes(content), columns=columns), filing.rulebook)(filing)
    return filing.changed(plan.values, plan.overrides).as_document(), plan


def on(page, content, *arguments, **options):
    values = imported(content, *arguments, **options)[0]["values"]
    return {at.partition(":")[2]: v for at, v in values.items() if at.startswith(f"{page}:")}


def notes(*arguments, **options):
    return " ".join(imported(*arguments, **options)[1].notes)


def test_a_schedule_d_fills_the_categories_and_counts_issuers():
    assert on("LR002", HOLDINGS) == {
        "1:1": 1_000_000,
        "2.1:1": 0,
        "2.7:1": 3_000_000,
        "3.2:1": 20_000_001 + 4_000_000,
        "7:1": 500_000,
        "24:1": 4,  # Alder, Birch, Cedar and Dogwood; not the Treasury
    }
    assert "Treasury CUSIPs (9127, 9128) are taken as exempt: 1 bond." in notes(HOLDINGS)
    assert "blank in row 7" in notes(HOLDINGS)


@pytest.mark.parametrize(
    ("written", "line"),
    [
        *((form, "2.1") for form in ("1.A FE,", "1A,", "1.a,", "1,A", "1.0,a", "1.A,A")),
        *((form, "7") for form in ("6*,", "6.F,", "6.None,", "6,", "6. FE,", "6,*")),
        ("1.F FE,", "2.6"),
        ("Exempt,", "1"),
    ],
)
def test_designations_as_written(written, line):
    content = f"CUSIP,NAIC Designation,Modifier,Statement Value\n037833100,{written},5"
    assert on("LR002", content)[f"{line}:1"] == 5


def test_amounts_are_added_before_they_are_rounded():
    assert on("LR002", HEADER + "\n037833100,A,2.A,0.40" * 4)["3.1:1"] == 2


def test_flags_send_bonds_to_their_lines():
    content = f"""{HEADER},Exempt,Agency,Short Term
        912828ZZ6,Treasury not marked,1.A,1,No,,
        36200AAA1,Marked exempt,,20,Y,,
        31300AAA1,Agency,1.A,300,,TRUE,
        31300AAB1,Short agency,1.B,4000,,x,1
        55555AAA1,Paper,2.A,50000,,,yes
        66666AAA1,Weak agency,2.A,600000,,yes,"""
    assert on("LR002", content) == {
        "1:1": 20,
        "2.1:1": 301,
        "3.1:1": 600_000,
        "10.2:1": 4000,
        "11.1:1": 50_000,
        "22:1": 4300,
        "24:1": 3,
    }
    assert "below NAIC 1 in row 7" in notes(content)


def test_lines_that_the_file_has_no_column_for_stay():
    before = {"LR002:10.1:1": 7, "LR002:22:1": 3, "LR002:4.1:1": 9}
    after = on("LR002", HOLDINGS, before)
    assert (after["10.1:1"], after["22:1"], after.get("4.1:1")) == (7, 3, None)
    assert "No column marks short-term bonds" in notes(HOLDINGS, before)


def test_clos_have_their_own_column_from_2026():
    content = f"""{HEADER},CLO,Thin Tranche
        11111AAA7,Bond,2.C,1,,
        22222AAA7,Thick,2.C,20,Y,
        33333AAA7,Thin,2.C,300,Y,Y
        44444AAA7,Thin but strong,2.B,4000,Y,Y"""
    assert on("LR002", content) == {"3.2:1": 4000, "3.3:1": 321, "24:1": 4}
    assert on("LR002", content, edition="life-2026") == {
        "3.2:2": 4000,
        "3.3:1": 1,
        "3.3:2": 320,
        "7.2:2": 300,
        "24:1": 4,
    }


def test_placeholders_are_not_one_issuer():
    rows = [f"\n000000-00-0,LOAN {n % 150},2.A,1" for n in range(300)] + ["\n000000000,,2.A,1"] * 2
    assert on("LR002", HEADER + "".join(rows))["24:1"] == 150 + 2


def test_an_issuer_name_joins_prefixes():
    content = f"""{HEADER},Issuer
        11111AAA7,A,2.A,1,Alder Inc.
        22222AAA7,B,2.A,2,ALDER INC
        22222AAB7,C,2.A,4,
        000000000,D,2.A,8,Alder Inc"""
    assert on("LR002", content)["24:1"] == 1
    assert on("LR010-01", content) == {"issuer:1": "Alder Inc.", "1.1:2": 15}


def test_damaged_cusips_are_mended_or_reported():
    rows = [
        ["CUSIP", "ISIN", "Description", "Designation", "BACV"],
        [37833100, None, "Lost its zero", "2.A", 1],
        ["3.78E+71", "US0378331005", "Has an ISIN", "2.A", 2],
        ["037833101", None, "Bad check digit", "2.A", 4],
        [3.45e71, None, "Beyond repair", "2.A", 8],
    ]
    assert on("LR010-02", workbook(rows)) == {"issuer:1": "Bad check digit (037833)", "1.1:2": 7}
    assert "check digit is wrong in row 4." in notes(workbook(rows))
    assert "damaged in row 5," in notes(workbook(rows))


def test_subtotals_and_repeated_headings_are_skipped_and_reported():
    content = f"""{HEADER}
        ,Industrial and miscellaneous,,
        89153VAA1,TOTAL CAPITAL SA,2.A,1
        0019999999,Subtotal - Industrial,XXX,1
        {HEADER}
        11111AAA7,Alder,2.A,20
        ,Subtotal,2.A,21
        19999999,Issuer credit obligations,,21
        ,Total 2.A,2.A,21
        ,,,21
        Grand Total,,,21"""
    assert on("LR002", content)["3.1:1"] == 21
    assert "Skipped totals: rows 4, 7, 8, 9, 10, 11." in notes(content)
    assert "Skipped repeated headings: row 5." in notes(content)


def test_every_bad_row_is_named():
    content = f"""{HEADER}
        11111AAA7,A,2,1
        11111AAA7,B,,1
        11111AAA7,C,2.A,much
        ,Total Gas SA,2.A,1
        11111AAA7"""
    assert [fault.split(":")[0] for fault in refusal(imported, content)] == [
        'row 2, column "designation"',
        'row 3, column "designation"',
        'row 4, column "bacv"',
        'row 5, column "cusip"',
        'row 6, column "designation"',
    ]


def test_a_fund_list_is_refused_for_what_it_lacks():
    content = 'Name,Market Value,Par Value,CUSIP\nALDER,"1,000.23",900,3.45E+71\n\nA legal notice.'
    (fault,) = refusal(imported, content)
    assert "no NAIC designation and no book/adjusted carrying value" in fault


def test_unknown_headings_can_be_mapped():
    content = "Sec,Grade,Stat BV\n11111AAA7,2.A,5"
    found = on("LR002", content, cusip="Sec", designation="grade", carrying_value="Stat BV")
    assert found == {"3.1:1": 5, "24:1": 1}


def test_the_template_imports_once_filled():
    content = holdings_template() + b"11111AAA7,Alder,2.A,5,,No,No,No,No,No"
    assert on("LR002", content) == {"3.1:1": 5, "24:1": 1}


def test_an_edition_without_bonds_refuses_holdings():
    assert "no page for bond holdings" in refusal(imported, HOLDINGS, edition="pc-2018")[0]


def test_the_ten_are_ranked_on_naic_2_to_6_and_then_take_their_naic_1():
    content = TWELVE + "\n700003AB,ISSUER 3,1.A,900000000\n700002AB,ISSUER 2,1.A,900000000"
    assert on("LR010-01", content) == {"issuer:1": "ISSUER 12 (700012)", "1.1:2": 12_000_000}
    assert on("LR010-10", content) == {
        "issuer:1": "ISSUER 3 (700003)",
        "1.1:2": 3_000_000,
        "6.1:2": 900_000_000,
    }


def test_entered_exposures_are_ranked_with_the_bonds_and_move_whole():
    before = {
        "LR010-01:issuer:1": "Elm Tower",
        "LR010-01:19:2": 11_500_000,
        "LR010-02:issuer:1": "issuer 1",
        "LR010-02:27:2": 20_000_000,
        "LR010-02:27:5": 7,
    }
    override = {"value": 5, "reason": "Agreed"}
    document, plan = imported(TWELVE, before, overrides={"LR010-01:20:6": override})
    assert on("LR010-01", TWELVE, before) == {
        "issuer:1": "issuer 1",
        "1.1:2": 1_000_000,
        "27:2": 20_000_000,
        "27:5": 7,
    }
    assert on("LR010-03", TWELVE, before) == {"issuer:1": "Elm Tower", "19:2": 11_500_000}
    assert document["overrides"] == {"LR010-03:20:6": override}
    assert '"Elm Tower" on LR010-01 moves to LR010-03' in " ".join(plan.notes)
    assert imported(TWELVE, document["values"], overrides=document["overrides"])[0] == document


def test_an_exposure_that_drops_out_is_named():
    before = {"LR010-04:issuer:1": "Small loan", "LR010-04:27:2": 5}
    assert '"Small loan" on LR010-04, at $5, is no longer among the ten' in notes(TWELVE, before)


def test_a_later_file_replaces_the_bonds_of_an_earlier_one():
    before = imported(TWELVE)[0]["values"]
    assert imported(HOLDINGS, before)[0] == imported(HOLDINGS)[0]


def test_an_issuer_named_total_is_not_skipped_for_a_bad_designation():
    content = "Name,CUSIP,Designation,BACV\nTOTAL CAPITAL SA,89153VAA1,2,5"
    assert refusal(imported, content)[0].startswith('row 2, column "Designation"')


def test_equal_exposures_take_the_ten_sections_in_the_order_of_their_names():
    content = HEADER + "".join(f"\n7{n:05}AA,ISSUER {n},2.A,5" for n in range(59, 9, -1))
    values = imported(content)[0]["values"]
    names = [values[f"LR010-{section:02}:issuer:1"] for section in range(1, 11)]
    assert names == [f"ISSUER {n} (7{n:05})" for n in range(10, 20)]


def test_an_entered_exposure_lifts_a_small_issuer_over_many_larger_ones():
    content = HEADER + "".join(f"\n7{n:05}AA,ISSUER {n},2.A,{n}" for n in range(1, 51))
    before = {"LR010-07:issuer:1": "Its head office (700001)", "LR010-07:19:2": 50}
    assert on("LR010-01", content, before) == {
        "issuer:1": "Its head office (700001)",
        "1.1:2": 1,
        "19:2": 50,
    }


def test_the_list_of_issuers_leaves_out_their_agency_bonds():
    content = f"""{HEADER},Agency
        31300AAA1,Guaranteed,1.A,300,Y
        31300AAB1,Subordinated,2.A,20,
        31400AAA1,Guaranteed too,1.A,4000,Y"""
    assert imported(content)[1].holdings["LR002:24:1"] == [("31300A", "Subordinated", "", "20", 3)]


TWO_BONDS = f"{HEADER}\n037833100,Alder,1.B,1000\n11111AAA7,Birch,1.B,2000\n"


@pytest.mark.parametrize(
    "filler",
    [
        ",,1.B,3000",
        ",Category 1.B,1.B,3000\n,Sum of 1.B,1.B,3000",
        "SUBTOTAL,,1.B,3000",
        ",Total NAIC 1.B bonds,1.B,3000",
        ",Total Industrial,1.B,3000",
        "Municipal,,,",
    ],
)
def test_a_subtotal_by_any_name_is_not_a_bond(filler):
    content = f"{TWO_BONDS}{filler}\n22222AAA7,Cedar,2.C,4000\n,,2.C,4000\n,Total,,7000"
    assert on("LR002", content) == {"2.2:1": 3000, "3.3:1": 4000, "24:1": 3}
    assert "add up to" not in notes(content)


def test_a_total_that_disagrees_with_the_bonds_is_pointed_out():
    found = notes(TWO_BONDS + ",Subtotal,,3000\nGrand Total,,,9000")
    assert "in row 5 is $9,000, but the rows read add up to $3,000" in found


def test_a_bond_that_may_be_a_total_is_pointed_out_and_a_nameless_one_refused():
    assert "row 4 equal the sum of the rows above" in notes(TWO_BONDS + ",Utilities,1.B,3000")
    (fault,) = refusal(imported, TWO_BONDS + ",,1.B,5")
    assert fault.startswith("row 4: This row has no CUSIP, description or issuer.")


@pytest.mark.parametrize("name", ["N/A", "Various", "unknown", "-"])
def test_a_placeholder_for_a_name_joins_no_issuers(name):
    content = f"{HEADER},Issuer\n11111AAA7,A,2.A,1,{name}\n22222AAA7,B,2.A,2,{name}"
    assert on("LR002", content)["24:1"] == 2


def test_a_treasury_that_the_exempt_column_leaves_blank_is_pointed_out():
    assert "not marked exempt in row 2" in notes(f"{HEADER},Exempt\n912828ZZ6,Note,1.A,1,")


def test_the_row_above_tells_two_columns_of_one_name_apart():
    content = ",,Prior,Current\nCUSIP,Designation,Carrying Value,Carrying Value\n11111AAA7,2.A,1,5"
    assert "Prior Carrying Value, Current Carrying Value" in refusal(imported, content)[0]
    assert on("LR002", content, carrying_value="Current Carrying Value")["3.1:1"] == 5


def test_bonds_on_a_second_sheet_are_not_lost():
    def add(book):
        book.create_sheet("ABS").append([*HEADER.split(","), "Issuer"])
        book["ABS"].append(["11111AAA7", "Cedar", "2.A", 500, "Cedar"])

    content = workbook([HEADER.split(","), ["037833100", "Alder", "2.A", 1000]], edit=add)
    assert '"ABS" and "Sheet" both hold rows' in refusal(imported, content)[0]


def test_a_whole_filing_is_sent_to_its_own_import():
    content = render("xlsx", load({"edition": "pc-2018"}))
    assert "import it as a filing" in refusal(imported, content)[0]


def test_a_total_may_have_its_label_in_a_column_that_is_not_read():
    content = "cusip,sector,designation,bacv\n037833100,Power,2.A,5\n,Total,,6"
    assert on("LR002", content)["3.1:1"] == 5


def test_a_placeholder_bond_named_total_is_not_skipped_for_a_blank_designation():
    (fault,) = refusal(imported, TWO_BONDS + "000000-00-0,Total Gas SA,,5")
    assert fault.startswith('row 4, column "designation"')


@pytest.mark.parametrize(
    "foot",
    [
        ",NAIC 1.B,1.B,3001",
        ",Total,,3000\n,Summary by designation,,\n,NAIC 1.B,1.B,1000\n,,1.B,2000",
        ",*** Report Total ***,,3000\n,Count,,2\n,Per general ledger,,2990",
        "0509999999,Total,XXX,3000\n1A ..$,0,1B ..$,1C ..$",
    ],
)
def test_recaps_and_footnotes_are_not_bonds(foot):
    assert on("LR002", TWO_BONDS + foot) == {"2.2:1": 3000, "24:1": 2}
    assert "Skipped" in notes(TWO_BONDS + foot)


def test_a_faulty_row_after_a_subtotal_is_no_footnote_if_a_bond_follows():
    (fault,) = refusal(imported, TWO_BONDS + ",Subtotal,,3000\n,Loan,,5\n22222AAA7,Cedar,2.C,4")
    assert fault.startswith('row 5, column "designation"')


def test_a_total_of_lots_is_skipped_and_equal_lots_of_an_issuer_named_total_are_not():
    lots = f"{HEADER}\n89153VAA1,TOTAL CAPITAL SA,2.A,5\n89153VAA1,TOTAL CAPITAL SA,2.A,5\n"
    assert on("LR002", lots)["3.1:1"] == 10
    assert on("LR002", lots + "89153VAA1,Security Total,2.A,10")["3.1:1"] == 10


def test_a_name_that_starts_with_total_and_adds_up_is_never_dropped_unremarked():
    assert "name in row 4 starts with Total" in notes(TWO_BONDS + ",Total Freight,1.B,3000")
    assert "a bond or a total" in refusal(imported, TWO_BONDS + ",Total Freight,2.A,3000")[0]


def test_the_statutory_amount_is_preferred_and_its_rival_named():
    content = "CUSIP,Designation,Carrying Value,Statutory Book Value\n037833100,2.A,9,5"
    assert on("LR002", content)["3.1:1"] == 5
    assert 'under "Statutory Book Value", not "Carrying Value"' in notes(content)


def test_a_summary_sheet_is_not_taken_for_more_bonds():
    def add(book):
        book.create_sheet("Summary").append(["Description", "Designation", "BACV"])
        book["Summary"].append(["Medium grade", "2.A", 1000])

    content = workbook([HEADER.split(","), ["037833100", "Alder", "2.A", 1000]], edit=add)
    assert on("LR002", content)["3.1:1"] == 1000
