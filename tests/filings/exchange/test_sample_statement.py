import json
import re
from functools import cache
from io import StringIO

import pypdfium2
import pytest
from django.core.management import CommandError, call_command

from calculations import InputError
from calculations.engine.cells import Place
from calculations.rulebook.annual_statement import SCHEDULES
from filings.demo.companies import NEWCOMER, create_companies
from filings.exchange.sample_statement import LAYOUTS, ExtraLine, draw_statement, invented_figures

DEFAULT, EQUITY, PART_8 = "AVR Default Component", "AVR Equity Component", "Schedule S Part 8"
FIVE_YEARS, IN_FORCE = "Five-Year Historical Data", "Exhibit of Life Insurance"
CEDED = "Schedule S Part 3 Section 1"
SEEDS = (0, 1, 2)

figures_of = cache(invented_figures)


def total(seed, terms):
    """Adds up `SCHEDULE: LINES / COLUMNS` terms with ` + ` between."""
    amount = 0
    for term in terms.split(" + "):
        schedule, lines, columns = re.fullmatch(r"(.+): (.+) /(.*)", term).groups()
        for line in lines.split():
            for column in columns.strip().split(", "):
                amount += figures_of(seed).get(Place(schedule, line, column), 0)
    return amount


def texts(pdf):
    """Each page's words, without leaders."""
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return [re.sub(r"\s+", " ", re.sub(r"\.{2,}", " ", text)) for text in pages]


def words(**options):
    return " ".join(texts(draw_statement(**options)))


@cache
def whole(layout):
    return draw_statement(layout=layout)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_schedule_has_business_and_foots_down_and_across(seed):
    figures = figures_of(seed)
    assert {place.schedule for place in figures} == set(SCHEDULES)
    for name, schedule in SCHEDULES.items():
        columns = list(schedule.columns)
        for number, line in schedule.lines.items():
            row = {column: figures.get(Place(name, number, column), 0) for column in columns}
            for column in columns if line.sum else ():
                addends = schedule.addends(line)
                down = sum(sign * figures.get(Place(name, n, column), 0) for sign, n in addends)
                assert row[column] == down, (name, number, column)
            for column, terms in schedule.across.items():
                across = sum(
                    term.sign * row[c]
                    for term in terms
                    for c in columns[columns.index(term.first) : columns.index(term.last) + 1]
                )
                assert row[column] == across, (name, number, column)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Page 2: 1 / 1", f"{DEFAULT}: 9 / 1"),
        ("Page 2: 1 2.1 2.2 / 1", "Schedule D Summary: 31 / 1"),
        ("Page 2: 2.1 2.2 / 1", f"{DEFAULT}: 17 / 1 + {EQUITY}: 17 / 1"),
        ("Page 2: 3.1 3.2 / 1", f"{DEFAULT}: 58 / 1"),
        ("Page 2: 4.1 4.2 4.3 / 1", f"{EQUITY}: 21 / 1"),
        ("Page 2: 4.2 / inside 1", f"{EQUITY}: 19 / 3"),
        ("Page 2: 5 / 1", "Page 2: 5 / inside 1, inside 2, inside 3"),
        ("Page 2: 5 / inside 2", "Schedule E Part 2: 8609999999 / 7"),
        ("Page 2: 5 / inside 3", "Schedule DA Verification: 12 / 1"),
        (f"{DEFAULT}: 25 / 1", "Schedule DA Verification: 12 / 2"),
        ("Schedule E Part 2: 0509999999 / 7", "Schedule E Part 2 Footnote: 1.A 1.E 1.G 2.A /"),
        ("Page 2: 8 / 1 + Note 5S: 7a 7b / 1", f"{EQUITY}: 105 / 1 + Note 5S: 11 / 1"),
        ("Page 2: 16.1 / 1", "Schedule S Part 2: 9999999 / 6"),
        ("Page 2: 18.2 / 3", "Note 9A(2): a b / 3"),
        ("Page 2: 28 / 3", "Page 3: 39 / 1"),
        ("Page 2: 28 / 4", "Page 3: 39 / 2"),
        ("Page 3: 38 / 1", "Page 4: 55 / 1"),
        ("Page 3: 38 / 2", "Page 4: 36 / 1"),
        ("Page 3: 38 / 2", "Page 4: 55 / 2"),
        ("Page 3: 1 / 1", "Exhibit 5: 9999999 / 2"),
        ("Page 3: 2 / 1", "Exhibit 6: 17 / 1"),
        ("Page 3: 3 / 1", "Exhibit 7: 14 / 1"),
        ("Page 3: 1 3 / 1", "Note 32D: 4 / 1 + Note 33D: 6 / 1"),
        ("Note 32D: 12 / 1", "Note 32A: 5 / 4 + Note 32B: 5 / 4 + Note 32C: 5 / 4"),
        ("Note 33D: 11 / 1", "Note 33A: 5 / 3 + Note 33B: 5 / 3 + Note 33C: 5 / 3"),
        ("Note 35B: 2c / 5", "Note 32D: 11 / 1 + Note 33D: 10 / 1"),
        ("Page 3: 24.03 24.07 / 1", f"{PART_8}: 163 / 5"),
        (f"{CEDED}: 9999999 / 14, 15", f"{PART_8}: 163 / 5, 6"),
        ("Schedule S Part 1 Section 1: 9999999 / 12", f"{PART_8}: 163 / 12"),
        ("Note 5L(1): p q / 5", f"{PART_8}: 163 / 5, 6"),
        ("Note 5L(1): i j l m / 5", "General Interrogatories Part 1: 26.27 26.28 26.30 26.31 /"),
        ("Schedule T: 99 / 4", "Schedule H Part 1: 1 / 1"),
        (f"{FIVE_YEARS}: 7 / 1", f"{IN_FORCE}: 21 / 10"),
        (f"{FIVE_YEARS}: 7 / 2", f"{IN_FORCE}: 1 / 10"),
    ],
)
def test_the_schedules_agree(one, other):
    for seed in SEEDS:
        assert total(seed, one) == total(seed, other) > 0


@pytest.mark.parametrize("seed", SEEDS)
def test_adjusted_capital_follows_the_rule_and_is_healthy(seed):
    capital = total(seed, f"{FIVE_YEARS}: 30 / 1")
    assert 2 * capital == 2 * total(seed, "Page 3: 38 24.01 / 1") + total(
        seed, "Page 3: 6.1 6.2 / 1"
    )
    assert 6 < capital // total(seed, f"{FIVE_YEARS}: 31 / 1") < 12


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_ceded_or_at_risk_is_within_what_is_held(seed):
    for ceded, held in [
        *((line, f"{DEFAULT}: {line}") for line in ("1", "2.1", "3.2", "6.3", "7")),
        ("16", f"{DEFAULT}: 17"),
        ("57", f"{DEFAULT}: 58"),
        ("74", f"{EQUITY}: 17"),
        ("127", f"{EQUITY}: 70"),
    ]:
        assert 0 < total(seed, f"{PART_8}: {ceded} / 5, 6") < total(seed, f"{held} / 1")
    answers = "General Interrogatories Part 2"
    assert total(seed, f"{answers}: 10.03 10.09 /") < 1000 * total(seed, f"{IN_FORCE}: 23 / 2, 4")
    group = total(seed, f"{IN_FORCE}: 23 / 6, 9") - total(seed, f"{FIVE_YEARS}: 6 / 1")
    assert total(seed, f"{answers}: 10.17 10.23 10.29 /") == 1000 * group


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_figure_is_printed_and_every_page_is_labelled(layout):
    pages = texts(whole(layout))
    printed = set(re.findall(r"\d[\d,]*\d|\d", " ".join(pages)))
    assert [p for p, amount in figures_of(0).items() if f"{abs(amount):,}" not in printed] == []
    unlabelled = [n for n, text in enumerate(pages) if "Invented for demonstration" not in text]
    assert unlabelled == ([1] if layout == "ruled" else [])  # the jurat is a picture


def test_the_same_seed_draws_the_same_file():
    drawn = [draw_statement(seed=seed, only=["Exhibit 5"]) for seed in (1, 1, 2)]
    assert drawn[0] == drawn[1] != drawn[2]


def test_the_layouts_differ_in_paper_turning_bookmarks_and_signs():
    ruled, plain = (pypdfium2.PdfDocument(whole(layout)) for layout in ("ruled", "plain"))
    assert {(page.get_size(), page.get_rotation()) for page in ruled} == {
        ((612, 1008), 0),
        ((1008, 612), 0),
    }
    assert {(page.get_mediabox(), page.get_rotation()) for page in plain} == {
        ((0, 0, 612, 792), 0),
        ((0, 0, 612, 792), 90),
    }
    assert list(ruled.get_toc()) and not list(plain.get_toc())
    figures = {Place("Page 3", "13", "1"): -1234567}
    assert "(1,234,567)" in words(figures=figures, only=["Page 3"])
    assert "-1,234,567" in words(figures=figures, only=["Page 3"], layout="plain")


def test_a_spoiled_figure_is_printed_as_given_and_no_total_is_mended():
    text = words(figures=figures_of(0) | {Place("Page 3", "19", "1"): 777_777}, only=["Page 3"])
    assert "not allocated 777,777" in text
    assert f"{total(0, 'Page 3: 26 / 1'):,}" in text


def test_extra_lines_renumber_what_follows_and_count_in_the_totals():
    extra = [
        ExtraLine(DEFAULT, "2.7", "Category 1.H", {"1": 20}),
        ExtraLine(DEFAULT, "7", "Loan obligations", {"1": 300}),
    ]
    figures = {Place(DEFAULT, line, c): 4000 for line in ("7", "9", "34") for c in "14"}
    text = words(figures=figures, only=[DEFAULT], extra_lines=extra)
    assert "2.9 Subtotal NAIC 1 (2.1 through 2.8) 20 XXX XXX 20 " in text
    assert re.search(r"8\. Loan obligations 300 (XXX )*300 ", text)
    assert (
        "10. Total long-term bonds (Lines 1 + 2.9 + 3.4 + 4.4 + 5.4 + 6.4 + 7 + 8 + 9) 4,320"
        in text
    )
    assert "35. Total (Lines 10 + 18 + 26 + 34) 4,320" in text


def test_the_statement_of_2024_has_its_own_numbers_and_no_newer_schedule():
    text = words(year=2024, only=[EQUITY, PART_8])
    assert "93. Total residual tranches" in text
    assert "96. Other invested assets" in text
    assert "PART 8" not in text


def test_schedules_can_be_omitted_scanned_or_printed_as_none():
    only = ["Page 2", "Page 3", "Exhibit 6", "Exhibit 7", "Note 5S"]
    pages = texts(
        draw_statement(
            only=only,
            omit=["Cover", "Jurat", "State Page", "Page 2"],
            scanned=["Page 3"],
            none=only[2:],
        )
    )
    assert pages[0] == ""
    assert pages[1].count("N O N E") == 2
    assert "Qualifying Investment Collateral - None" in " ".join(pages[2:])


def test_filler_pages_come_before_schedule_e():
    pages = texts(draw_statement(only=["Schedule E Part 2"], filler_pages=4))[3:]
    titles = [re.search(r"SCHEDULE (. - PART \d)", text)[1] for text in pages]
    assert titles == ["D - PART 1", "D - PART 1", "D - PART 3", "D - PART 4", "E - PART 2"]


def test_other_kinds_of_statement_say_what_they_are():
    assert "STATEMENT AS OF SEPTEMBER 30, 2025 OF THE" in words(kind="quarterly")
    text = words(kind="property")
    assert "1. Losses" in text
    assert "UNDERWRITING AND INVESTMENT EXHIBIT" in text
    assert "Aggregate reserve for life" not in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"only": ["Page 9"]}, "no schedule 'Page 9'"),
        ({"extra_lines": [("Page 2", "99", "New", {})]}, "Page 2 has no line 99"),
        ({"extra_lines": [("Note 5S", "1a", "New", {})]}, "not a schedule of fixed lines"),
    ],
)
def test_what_cannot_be_drawn_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        draw_statement(**options)


def sample(*arguments):
    output = StringIO()
    call_command("sample", *map(str, arguments), stdout=output)
    return output.getvalue()


def test_the_command_writes_the_newcomers_statement(db, tmp_path):
    path, company = tmp_path / "statement.pdf", create_companies()[NEWCOMER]
    assert str(path) in sample("--edition", "life-2026", "--statement", path)
    text = " ".join(texts(path.read_bytes()))
    assert f"ANNUAL STATEMENT FOR THE YEAR 2026 OF THE {company.name}" in text
    assert f"NAIC Company Code {company.code}" in text


def test_the_command_takes_a_layout_and_a_company(tmp_path):
    path = tmp_path / "statement.pdf"
    options = ("--layout", "plain", "--company", "Crédit (Vie) \\ Co", "--code", "12345")
    sample("--edition", "life-2025", "--statement", path, *options)
    text = " ".join(texts(path.read_bytes()))
    assert "Statement as of December 31, 2025 of the Crédit (Vie) \\ Co" in text
    assert "NAIC Company Code 12345" in text


def test_without_the_flag_the_command_prints_a_document():
    assert json.loads(sample("--edition", "life-2025"))["edition"] == "life-2025"
    with pytest.raises(CommandError, match="only with --statement"):
        sample("--edition", "life-2025", "--layout", "plain")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.pdf", ["--edition", "health-2018"], "health-2018 is not a Life edition"),
        ("a.pdf", ["--code", "123"], "five digits"),
        ("a.pdf", ["--company", " "], "1 to 120 characters"),
        ("a.pdf", ["--company", "生命"], "cannot print '生'"),
        ("a.pdf", ["--proposal", "any"], "not the statement"),
        ("a.csv", [], r"must end in \.pdf"),
        ("absent/a.pdf", [], "Cannot write"),
    ],
)
def test_the_command_refuses_and_writes_nothing(tmp_path, name, options, message):
    with pytest.raises(CommandError, match=message):
        sample("--edition", "life-2025", "--statement", tmp_path / name, *options)
    assert not list(tmp_path.iterdir())
