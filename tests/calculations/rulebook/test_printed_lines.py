"""LR031 and LR033 against the NAIC's prints of them, line for line.

A row is a line's number, its caption and what it reads. A bare number is a line of the same
page, `1..8` is a run of them, and a minus sign marks a term that a plain sum subtracts.

The prints take market risk from LR027 line 37. Ours reads line 37.2, which is line 37 where that
is entered and otherwise the Phase II worksheet's result.
"""

from decimal import Decimal

import pytest

from calculations import get_rulebook
from calculations.engine.expressions import Ref, Sum, references
from tests.formula import calculate

STOCK = "Affiliated Preferred Stock and Common Stock -"
AFTER = "Total Risk-Based Capital After Covariance"
SHORTFALL = (
    "Primary Security Shortfall Calculated in Accordance With Actuarial Guideline XLVIII "
    "Multiplied by 2"
)
TOTAL = f"{AFTER} (Including Basic Operational Risk and Primary Security Shortfall multiplied by 2)"
REPLICATION = "Replication Transactions and Mandatory Convertible Securities"
ADMINISTRATION = "Health Administrative Expense Component of Business Risk (C-4b) - Pre-Tax"
UNCOUNTED = "not Subject to Risk-Based Capital"
LISTED = "Publicly Traded Insurers Held at Fair Value (excess of statement value over book value)"

# As printed in 2019. By 2021 longevity had come (44b, 47), and hybrids had gone (12, 23, 36).
LR031_2021 = f"""
1 | Affiliated US Property-Casualty Insurers Directly Owned | LR042:1:4
2 | Affiliated US Life Insurers Directly Owned | LR042:2:4
3 | Affiliated US Health Insurers Directly and Indirectly Owned | LR042:3:4
4 | Affiliated US Property-Casualty Insurers Indirectly Owned | LR042:4:4
5 | Affiliated US Life Insurers Indirectly Owned | LR042:5:4
6 | Affiliated Alien Life Insurers - Canadian | LR042:8:4
7 | Affiliated Alien Life Insurers - All Others | LR042:9:4
8 | Off-Balance Sheet and Other Items | LR017:34:5
9 | Total (C-0) - Pre-Tax | 1..8
10 | (C-0) Tax Effect | LR030:120:2
11 | Net (C-0) - Post-Tax | 9 -10
12 | Schedule D Unaffiliated Common Stock | LR005:21:5 LR018:16:3
13 | Schedule BA Unaffiliated Common Stock | LR008:47:5
14 | Schedule BA Affiliated Common Stock - C-1cs | LR008:49.2:5
15 | Common Stock Concentration Factor | LR011:6:6
16 | {STOCK} Holding Company in Excess of Indirect Subsidiaries | LR042:7:4
17 | {STOCK} All Other | LR042:13:4
18 | Total (C-1cs) - Pre-Tax | 12..17
19 | (C-1cs) Tax Effect | LR030:132:2
20 | Net (C-1cs) - Post-Tax | 18 -19
21 | Bonds after Size Factor | LR002:27:2 LR018:8:3
22 | Mortgages (including past due and unpaid taxes) | LR004:31:6
23 | Unaffiliated Preferred Stock | LR005:10:5 LR018:15:3
24 | {STOCK} Investment Subsidiaries | LR042:6:4
25 | {STOCK} Parent | LR042:10:4
26 | {STOCK} Property and Casualty Insurers {UNCOUNTED} | LR042:11:4
27 | {STOCK} Life Insurers {UNCOUNTED} | LR042:12:4
28 | {STOCK} {LISTED} | LR042:14:4
29 | Separate Accounts with Guarantees | LR006:7:3
30 | Synthetic GIC's (C-1o) | LR006:8:3
31 | Surplus in Non-Guaranteed Separate Accounts | LR006:13:3
32 | Real Estate (gross of encumbrances) | LR007:13:3
33 | Schedule BA Real Estate (gross of encumbrances) | LR007:25:3
34 | Other Long-Term Assets | LR008:56:5 LR018:17:3 LR018:18:3
35 | Schedule BA Mortgages | LR009:23:6
36 | Concentration Factor | LR010:62:6
37 | Miscellaneous | LR012:21:2
38 | {REPLICATION} | LR013:9999999:7
39 | Reinsurance | LR016:17:4
40 | Total (C-1o) - Pre-Tax | 21..39
41 | (C-1o) Tax Effect | LR030:109:2
42 | Net (C-1o) - Post-Tax | 40 -41
43 | Individual and Industrial Life Insurance | LR025:8:2
44 | Group and Credit Life Insurance and FEGI/SGLI | LR025:20:2 LR025:21:2
44b | Longevity Risk | LR025-A:5:2
45 | Total Health Insurance | LR024:18:4
46 | Premium Stabilization Reserve Credit | LR026:10:2
47 | Total (C-2) - Pre-Tax | 43..46 44b
48 | (C-2) Tax Effect | LR030:139:2
49 | Net (C-2) - Post-Tax | 47 -48
50 | Total Interest Rate Risk - Pre-Tax | LR027:36:3
51 | (C-3a) Tax Effect | LR030:140:2
52 | Net (C-3a) - Post-Tax | 50 -51
53 | Total Health Credit Risk - Pre-Tax | LR028:7:2
54 | (C-3b) Tax Effect | LR030:141:2
55 | Net (C-3b) - Post-Tax | 53 -54
56 | Total Market Risk - Pre-Tax | LR027:37.2:3
57 | (C-3c) Tax Effect | LR030:142:2
58 | Net (C-3c) - Post-Tax | 56 -57
59 | Premium Component | LR029:12:2 LR029:24:2 LR029:36:2
60 | Liability Component | LR029:39:2
61 | Subtotal Business Risk (C-4a) - Pre-Tax | 59 60
62 | (C-4a) Tax Effect | LR030:143:2
63 | Net (C-4a) - Post-Tax | 61 -62
64 | {ADMINISTRATION} | LR029:57:2
65 | (C-4b) Tax Effect | LR030:144:2
66 | Net (C-4b) - Post-Tax | 64 -65
67 | {AFTER} Before Basic Operational Risk | 11 63 42 52 20 58 49 55 66
68 | Gross Basic Operational Risk | 67
69 | C-4a of U.S. Life Insurance Subsidiaries | Company Records
70 | Net Basic Operational Risk | 68 63 69
71 | {SHORTFALL} | LR036:9999999:7
72 | {TOTAL} | 67 70 71
73 | {AFTER} Times Fifty Percent | 72
74 | Tax Sensitivity Test: {AFTER} | 9 61 40 50 18 56 47 53 64
75 | Tax Sensitivity Test: Authorized Control Level Risk-Based Capital | 74
"""

# As printed in June 2025. Lines 14 and 15 follow LR008's regrouping of that year, and the
# illegible 31 to 34 follow the older print.
LR031_2025 = f"""
1 | Directly Owned Health Insurance Companies or Health Entities | LR042:1:4
2 | Directly Owned Property and Casualty Insurance Affiliates | LR042:2:4
3 | Directly Owned Life Insurance Affiliates | LR042:3:4
4 | Indirectly Owned Health Insurance Companies or Health Entities | LR042:4:4
5 | Indirectly Owned Property and Casualty Insurance Affiliates | LR042:5:4
6 | Indirectly Owned Life Insurance Affiliates | LR042:6:4
7 | Affiliated Alien Insurers - Directly Owned | LR042:9:4 LR042:10:4 LR042:11:4
8 | Affiliated Alien Insurers - Indirectly Owned | LR042:12:4 LR042:13:4 LR042:14:4
9 | Off-Balance Sheet and Other Items | LR017:34:5
10 | Total (C-0) - Pre-Tax | 1..9
11 | (C-0) Tax Effect | LR030:122:2
12 | Net (C-0) - Post-Tax | 10 -11
13 | Schedule D Unaffiliated Common Stock | LR005:21:5 LR018:16:3
14 | Schedule BA Unaffiliated Common Stock | LR008:49:5 -LR008:44:5 -LR008:45:5
15 | Schedule BA Affiliated Common Stock - C-1cs | LR008:44:5 LR008:45:5
16 | Common Stock Concentration Factor | LR011:6:6
17 | Holding Company in Excess of Indirect Subs | LR042:7:4
18 | Affiliated Non-Insurers | LR042:19:4 LR042:20:4 LR042:21:4
19 | Total (C-1cs) - Pre-Tax | 13..18
20 | (C-1cs) Tax Effect | LR030:134:2
21 | Net (C-1cs) - Post-Tax | 19 -20
22 | Bonds after Size Factor | LR002:27:2 LR018:8:3
23 | Mortgages (including past due and unpaid taxes) | LR004:31:6
24 | Unaffiliated Preferred Stock | LR005:10:5 LR018:15:3
25 | Investment Affiliates | LR042:8:4
26 | Investment in Upstream Affiliate (Parent) | LR042:15:4
27 | Directly Owned Health Insurance Companies or Health Entities Not Subject to RBC | LR042:16:4
28 | Directly Owned Property and Casualty Insurance Companies Not Subject to RBC | LR042:17:4
29 | Directly Owned Life Insurance Companies Not Subject to RBC | LR042:18:4
30 | Publicly Traded Insurance Affiliates | LR042:22:4
31 | Separate Accounts with Guarantees | LR006:7:3
32 | Synthetic GIC's (C-1o) | LR006:8:3
33 | Surplus in Non-Guaranteed Separate Accounts | LR006:13:3
34 | Real Estate (gross of encumbrances) | LR007:13:3
35 | Schedule BA Real Estate (gross of encumbrances) | LR007:25:3
36 | Other Long-Term Assets | LR008:57:5 LR018:17:3 LR018:18:3
37 | Schedule BA Mortgages | LR009:24:6
38 | Concentration Factor | LR010:62:6
39 | Miscellaneous | LR012:21:2
40 | {REPLICATION} | LR013:9999999:7
41 | Reinsurance | LR016:17:4
42 | Total (C-1o) - Pre-Tax | 22..41
43 | (C-1o) Tax Effect | LR030:110:2
44 | Net (C-1o) - Post-Tax | 42 -43
45 | Individual and Industrial Life Insurance | LR025:5:2
46 | Group and Credit Life Insurance and FEGI/SGLI | LR025:12:2
46b | Longevity Risk | LR025-A:5:2
47 | Total Health Insurance | LR024:18:4
48 | Premium Stabilization Reserve Credit | LR026:10:2
49 | Total (C-2) - Pre-Tax | 45..48 46b
50 | (C-2) Tax Effect | LR030:141:2
51 | Net (C-2) - Post-Tax | 49 -50
52 | Total Interest Rate Risk - Pre-Tax | LR027:36:3
53 | (C-3a) Tax Effect | LR030:142:2
54 | Net (C-3a) - Post-Tax | 52 -53
55 | Total Health Credit Risk - Pre-Tax | LR028:7:2
56 | (C-3b) Tax Effect | LR030:143:2
57 | Net (C-3b) - Post-Tax | 55 -56
58 | Total Market Risk - Pre-Tax | LR027:37.2:3
59 | (C-3c) Tax Effect | LR030:144:2
60 | Net (C-3c) - Post-Tax | 58 -59
61 | Premium Component | LR029:12:2 LR029:24:2 LR029:36:2
62 | Liability Component | LR029:39:2
63 | Subtotal Business Risk (C-4a) - Pre-Tax | 61 62
64 | (C-4a) Tax Effect | LR030:145:2
65 | Net (C-4a) - Post-Tax | 63 -64
66 | {ADMINISTRATION} | LR029:57:2
67 | (C-4b) Tax Effect | LR030:146:2
68 | Net (C-4b) - Post-Tax | 66 -67
69 | {AFTER} Before Basic Operational Risk | 12 65 44 54 21 60 51 57 68
70 | Gross Basic Operational Risk | 69
71 | C-4a of U.S. Life Insurance Subsidiaries | Company Records
72 | Net Basic Operational Risk | 70 65 71
73 | {SHORTFALL} | LR036:9999999:7
74 | {TOTAL} | 69 72 73
75 | {AFTER} Times Fifty Percent | 74
76 | Tax Sensitivity Test: {AFTER} | 10 63 42 52 19 58 49 55 66
77 | Tax Sensitivity Test: Authorized Control Level Risk-Based Capital | 76
"""

SUBSIDIARY = "Subsidiaries' Annual Statement Page 3 Column 1"
DISCOUNT = (
    f"{SUBSIDIARY} Lines 1 + 3, and/or Schedule D Part 6 Section 1 Column 8 "
    "Line 0599999 and Line 1499999, in part"
)
# As printed in 2019, without the line 11.1 that the long-horizon proposal drew into it.
LR033_2021 = f"""
1 | Capital and Surplus | Page 3 Column 1 Line 38
2 | Asset Valuation Reserve § | Page 3 Column 1 Line 24.01
3 | Dividends Apportioned for Payment | Page 3 Column 1 Line 6.1
4 | Dividends Not Yet Apportioned | Page 3 Column 1 Line 6.2
5 | Hedging Fair Value Adjustment | Company Records
6 | Asset Valuation Reserve § | {SUBSIDIARY} Line 24.01, in part
7 | Dividend Liability | {SUBSIDIARY} Line 6.1 + Line 6.2, in part
8 | Non-Tabular discount and/or Alien Insurance Subsidiaries: Other | {DISCOUNT}
9 | Total Adjusted Capital Before Capital Notes | 1..7 -8
10.1 | Surplus Notes | Page 3 Column 1 Line 32
10.2 | Limitation on Capital Notes | 9 10.1
10.3 | Capital Notes Before Limitation | LR032:18:4
10.4 | Credit for Capital Notes | 10.2 10.3
11 | XXX/AXXX Reinsurance RBC Shortfall | LR037:10:10
12 | Total Adjusted Capital | 9 10.4 -11
13 | Deferred Tax Asset (DTA) Value | Page 2 Column 3 Line 18.2
14 | Deferred Tax Liability (DTL) Value | Page 3 Column 1 Line 15.2
15 | Deferred Tax Asset (DTA) Value | Company Records
16 | Deferred Tax Liability (DTL) Value | Company Records
17 | Tax Sensitivity Test: Total Adjusted Capital | 12..16
18 | Deferred Tax Asset-Company Amounts | Page 2 Column 3 Line 18.2
19 | Total Adjusted Capital Less Deferred Tax Asset Amounts | 12 -18
20 | Authorized Control Level RBC | LR034:4:1
21 | Ex DTA ACL RBC Ratio | 19 20
22 | ACA Fee (Data Year Amount to be Paid in the Fee Year) | Note 22B
23 | Total Adjusted Capital Less ACA Fee | 12 -22
24 | Authorized Control Level RBC | LR034:4:1
25 | ACA Fee RBC Ratio | 23 24
"""


def signed_keys(formula, sign=1):
    if not isinstance(formula, Sum):
        return [(sign if isinstance(formula, Ref) else 1, key) for key in references(formula)]
    terms = zip(formula.signs, formula.args, strict=True)
    return [found for own, term in terms for found in signed_keys(term, sign * own)]


def as_built(rulebook, line):
    cell = next(cell for cell in line.page.cells() if cell.line is line)
    if cell.is_entered:
        return line.number, line.caption, as_terms(str(cell.spec.citation or "Company Records"))
    terms = []
    for sign, key in signed_keys(cell.formula):
        read = rulebook.cells[key]
        name = read.line.number if read.line.page is line.page else read.address()
        terms.append(name if sign > 0 else f"-{name}")
    return line.number, line.caption, sorted(terms)


def as_terms(text):
    terms = []
    for word in text.split():
        first, run, last = word.partition("..")
        terms += map(str, range(int(first), int(last) + 1)) if run else [word]
    return sorted(terms)


@pytest.mark.parametrize(
    ("edition", "page", "printed"),
    [
        pytest.param("life-2021", "LR031", LR031_2021, id="LR031 of 2021"),
        pytest.param("life-2025", "LR031", LR031_2025, id="LR031 of 2025"),
        pytest.param("life-2021", "LR033", LR033_2021, id="LR033 of 2021"),
    ],
)
def test_the_page_matches_its_print(edition, page, printed):
    rulebook = get_rulebook(edition)
    rows = (text.split(" | ") for text in printed.strip().splitlines())
    expected = [(number, caption, as_terms(reads)) for number, caption, reads in rows]
    assert [as_built(rulebook, line) for line in rulebook.pages[page].lines] == expected


def test_the_factors_of_lr033_match_its_print():
    printed = {
        1: "1", 2: "1", 3: "0.5", 4: "0.5", 5: "-1", 6: "1", 7: "0.5", 8: "1",
        13: "-1", 14: "1", 15: "-1", 16: "1", 18: "1", 20: "1", 22: "1",
    }  # fmt: skip
    result = calculate(edition="life-2021")
    built = {
        int(line.number): result[f"LR033:{line.number}:factor"]
        for line in result.rulebook.pages["LR033"].lines
        if "factor" in line.cells
    }
    assert built == {line: Decimal(factor) for line, factor in printed.items()}


def test_an_entry_on_lr027_line_37_is_what_lr031_shows():
    assert calculate({"LR027:37:3": 1_234})["LR031:58:1"] == 1_234
