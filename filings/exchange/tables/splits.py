"""An extract may hold several companies, dates, bases or accounts. Only one is the filing's."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from calculations import InputError
from calculations.engine.errors import quoted
from filings.exchange import limits
from filings.exchange.filer import Filer as Filer
from filings.exchange.tables import split_words
from filings.exchange.tables.headers import Header, Headings, heading_key
from filings.exchange.tables.periods import period_of, periods_in
from filings.exchange.tables.sheet import as_text, row_list
from filings.exchange.tables.survey import Group, Survey

_LEGAL_FORM = re.compile(r"\b(the|of|and|insurance|ins|company|co|inc|corp|corporation)\b")
_WHOLE = re.compile(r"(\d+)[.,]0{1,2}")
_TITLED_CODE = re.compile(r"\b(?:naic|company|co) ?(?:company )?(?:code|no\.?|#)\W*(\d{5})\b", re.I)
_AS_OF = re.compile(
    r"(as[ -](of|at)|ended|ending|year|period|statement|report(ing)? date)\W*(date\W*)?$"
)
_NOT_AS_OF = re.compile(
    r"(print|run|generat|export|prepar|creat|download|extract|updat|revis|matur|due|acquir|issued"
    r"|since|copyright|\u00a9|\(c\)|page|series|prior)[^,;]{0,20}$"
)
_MOST_COMPANIES = 25
_ISSUERS_OF_AN_OWNER = 5
_YEARS_BACK = 15


class Scope(NamedTuple):
    """Whose figures are wanted, and for the end of which year, so far as that is known."""

    company: Filer | None = None
    year: int | None = None


class Splitter(NamedTuple):
    column: int
    kind: str
    is_sure: bool


def splitters(header: Header, wanted: Headings) -> list[Splitter]:
    """Where rows are themselves about companies, such as reinsurers, "Company" means theirs."""
    about_companies = any("company" in name.lower() for name in wanted)
    found = []
    for index, key in enumerate(map(heading_key, header.headings)):
        for kind, (sure, possible) in split_words.HEADINGS.items():
            if not key or index in header.columns.values():
                break
            if re.fullmatch(sure, key):
                found.append(Splitter(index, kind, True))
            elif re.fullmatch(possible, key) and not (about_companies and kind == "company"):
                found.append(Splitter(index, kind, False))
    # A company's code goes before its name.
    is_name = {s: "code" not in heading_key(header.headings[s.column]) for s in found}
    return sorted(found, key=lambda s: (list(split_words.HEADINGS).index(s.kind), is_name[s]))


class Splits:
    """Raises InputError where it cannot tell which rows are wanted."""

    def __init__(self, survey: Survey, columns: list[Splitter], scope: Scope) -> None:
        self.notes: list[str] = []
        self.needed: dict[int, set[str]] = {}  # by column, the values of the rows to read
        self.left_out: set[int] = set()
        self._survey, self._scope = survey, scope
        self._groups = dict(survey.groups)
        self._others: dict[int, set[str]] = {}
        self._is_company_known = False
        choosers: dict[str, Callable[[Splitter, list[str]], list[str]]] = {
            "company": self._company,
            "date": self._date,
            "basis": self._basis,
            "account": self._account,
            "version": self._version,
        }
        for splitter in columns:
            if values := [value for value in self.rows_by_value(splitter.column) if value]:
                self._keep(splitter, values, choosers[splitter.kind](splitter, values))
        if scope.year:
            self._check_titled_year(scope.year)
        self._check_titled_company()

    def rows_by_value(self, index: int) -> dict[str, list[int]]:
        """Of the rows still kept."""
        return {
            value: sorted(row for group in groups for row in group.rows)
            for value, groups in self._by_value(index).items()
        }

    def is_anothers(self, cells: list[Any]) -> bool:
        """For a row too sparse to have been counted among those left out."""
        return any(_value(cells[index]) in others for index, others in self._others.items())

    def unplaced(self, cells: list[Any]) -> int | None:
        """A column by which rows were left out, and in which this row has no known value."""
        return next((i for i, kept in self.needed.items() if _value(cells[i]) not in kept), None)

    def _by_value(self, index: int) -> dict[str, list[Group]]:
        place, found = self._survey.watched.index(index), defaultdict(list)
        for values, group in self._groups.items():
            found[_value(values[place])].append(group)
        return found

    def _heading(self, splitter: Splitter) -> str:
        return quoted(" ".join(self._survey.header.headings[splitter.column].split()))

    def _keep(self, splitter: Splitter, values: list[str], kept: list[str]) -> None:
        others = dict.fromkeys(values).keys() - set(kept)
        if not others:
            return
        place, by_value = (
            self._survey.watched.index(splitter.column),
            self.rows_by_value(splitter.column),
        )
        rows = sorted(row for value in others for row in by_value[value])
        self.left_out.update(rows)
        self._others[splitter.column] = others
        self._groups = {v: g for v, g in self._groups.items() if _value(v[place]) not in others}
        if splitter.kind != "account":  # where a blank is the general account
            self.needed[splitter.column] = set(kept)
        read = (
            f"Read only the rows with {_named(kept)}" if kept else "Read only the rows with nothing"
        )
        self.notes.append(
            f"{read} under {self._heading(splitter)}. "
            f"Left out those with {_named(sorted(others))}: {row_list(rows)}."
        )

    def _refusal(self, splitter: Splitter, values: list[str], cause: str, code: str) -> InputError:
        return limits.refusal(
            f"The column {self._heading(splitter)} holds {_named(values)}, {cause} "
            "If the column means something else, rename it.",
            code,
        )

    def _repeats_rows(self, splitter: Splitter) -> bool:
        """Whether the same things are listed under more than one value."""
        keys = self._keys(splitter)
        counts = Counter(key for listed in keys for key in listed)
        return 2 * sum(count > 1 for count in counts.values()) > max(map(len, keys), default=0)

    def _keys(self, splitter: Splitter) -> list[set[tuple[Any, ...]]]:
        """What is listed under each value."""
        groups = self._by_value(splitter.column).values()
        return [{key for group in alike for key in group.keys if any(key)} for alike in groups]

    def _read_all(self, splitter: Splitter, values: list[str], advice: str) -> None:
        by_value = self.rows_by_value(splitter.column)
        rows = sorted(row for value in values for row in by_value[value])
        self.notes.append(
            f"The column {self._heading(splitter)} has {_named(values)} in {row_list(rows)}. "
            f"Those rows are read like any other, so remove any {advice}."
        )

    def _company(self, splitter: Splitter, values: list[str]) -> list[str]:
        filer, key = self._scope.company or Filer(), heading_key(self._heading(splitter))
        are_codes = all(split_words.CODE.fullmatch(value) for value in values)
        ours = [value for value in values if _is_filer(value, filer)]
        if self._is_company_known or (
            split_words.ONLY_BY_CODE.fullmatch(key) and not (ours or are_codes)
        ):
            return values
        others = [value for value in values if value not in ours]
        is_split = not others or self._repeats_rows(splitter)
        if not (is_split or self._are_companies(splitter, others, are_codes, bool(ours))):
            if ours or are_codes or not split_words.SELDOM_THE_FILER.match(key):
                self._read_all(splitter, others, "that another insurer reports")
            return values
        vehicles = [value for value in others if split_words.VEHICLE.search(value)]
        if vehicles and (ours or len(others) - len(vehicles) <= 1):
            self._read_all(splitter, vehicles, "that another insurer reports")
            if not ours:
                return values
            ours += vehicles
        if ours:
            self._is_company_known = True
            return ours
        whose = " ".join(filter(None, filer))
        if len(values) > 1:
            cause = (
                f"and none is this filing's company, {whose}." if whose else "so name the company."
            )
            cause += " Or give each company a file of its own."
            raise self._refusal(splitter, values, cause, "several_companies")
        if filer.code and re.fullmatch(r"\d{5}", values[0]):
            raise self._refusal(
                splitter, values, f"and this filing is for {whose}.", "wrong_company"
            )
        if filer.name and not are_codes:
            self.notes.append(
                f"Every row has {_named(values)} under {self._heading(splitter)}, and this filing "
                f"is for {whose}. Check that the file is this company's."
            )
        return values

    def _are_companies(
        self, splitter: Splitter, others: list[str], are_codes: bool, has_ours: bool
    ) -> bool:
        """Whether values under which no row recurs are insurers that report for themselves."""
        key = heading_key(self._heading(splitter))
        if splitter.is_sure or (are_codes and has_ours):
            return True
        if are_codes:
            return not key.endswith("id") and not key.startswith(("owner", "holder"))
        if split_words.SELDOM_THE_FILER.match(key):
            return False
        keys = self._keys(splitter)
        if key.endswith(("code", "cd")) or len(keys) == 1:
            return len(others) <= _MOST_COMPANIES
        # A CUSIP's first six characters are its issuer's, and an owner holds many issuers.
        issuers = sum(len({str(key[0])[:6] for key in listed}) for listed in keys)
        is_owner = issuers > _ISSUERS_OF_AN_OWNER * len(keys)
        insurers = [value for value in others if not split_words.VEHICLE.search(value)]
        are_insurers = all(map(split_words.names_an_insurer, insurers))
        return (is_owner or are_insurers) and not self._are_issuers(splitter, others)

    def _are_issuers(self, splitter: Splitter, values: list[str]) -> bool:
        """Or borrowers or tenants: too many for one group, or named in their rows' descriptions."""
        if len(values) > _MOST_COMPANIES:
            return True
        header, rows, named = self._survey.header, 0, 0
        for _, cells in header.body():
            words = _value(cells[splitter.column]).split() if splitter.column < len(cells) else []
            others = (str(cells[i]).lower() for i in header.columns.values() if i < len(cells))
            rows += bool(words)
            named += bool(words) and any(words[0].lower() in text.split() for text in others)
        return 2 * named > rows

    def _date(self, splitter: Splitter, values: list[str]) -> list[str]:
        year, periods = self._scope.year, {value: period_of(value) for value in values}
        distinct = set(periods.values())
        if len(distinct) == 1 and (only := next(iter(distinct))):
            is_right = only.year == year and only.ends_a_year
            if year and not is_right and (splitter.is_sure or only.ends_a_year):
                self._warn_of_year(f"{_named(values)} under {self._heading(splitter)}", year)
            return values
        if len(values) == 1:
            return values
        ours = [v for v, p in periods.items() if p and p.year == year and p.ends_a_year]
        ours = ours or [
            value for value in values if split_words.CURRENT.fullmatch(heading_key(value))
        ]
        if not self._repeats_rows(splitter):
            others = [value for value in values if value not in ours]
            if splitter.is_sure and others and (ours or any(distinct)):
                self._read_all(
                    splitter, others, "that did not stand at the end of the filing's year"
                )
            return values
        if not ours or len({periods[value] for value in ours}) > 1:
            cause = f"and the end of {year} is not one of them alone." if year else "which differ."
            raise self._refusal(splitter, values, f"{cause} Keep one date's rows.", "several_dates")
        return ours

    def _basis(self, splitter: Splitter, values: list[str]) -> list[str]:
        ours = [value for value in values if split_words.STATUTORY.fullmatch(heading_key(value))]
        others = [value for value in values if split_words.OTHER_BASIS.search(value.lower())]
        if len(values) > 1 and not self._repeats_rows(splitter):
            if others:
                self._read_all(splitter, others, "that is not statutory")
            return values
        if ours:
            return ours
        if not others:
            return self._version(splitter, values)
        if len(values) > 1:
            raise self._refusal(splitter, values, "and none is statutory.", "several_bases")
        self.notes.append(
            f"Every row has {_named(values)} under {self._heading(splitter)}, "
            "and the report takes statutory figures."
        )
        return values

    def _account(self, splitter: Splitter, values: list[str]) -> list[str]:
        is_flag = re.match("(is)?sep", heading_key(self._heading(splitter)))
        separate, doubtful = split_words.separate_accounts(values)
        if is_flag:
            separate += [v for v in values if v.lower() in ("y", "yes", "true", "1", "x")]
        if doubtful:
            self._read_all(splitter, doubtful, "that is in a separate account")
        ours = [value for value in values if value not in separate]
        if ours or "" in self._by_value(splitter.column):
            return ours
        self.notes.append(
            f"By the column {self._heading(splitter)}, every row is in a separate account. "
            "They are read as the general account's."
        )
        return values

    def _version(self, splitter: Splitter, values: list[str]) -> list[str]:
        if len(values) > 1 and self._repeats_rows(splitter):
            cause = "each with much the same rows. Keep one's rows, so that none counts twice."
            raise self._refusal(splitter, values, cause, "several_versions")
        return values

    def _warn_of_year(self, said: str, year: int) -> None:
        self.notes.append(
            f"The file says {said}, and this filing is for the end of {year}. "
            "Check that it is the right file."
        )

    def _check_titled_year(self, year: int) -> None:
        survey = self._survey
        said = [(r.text, f"in {r.place}", r.is_title) for r in survey.remarks]
        for index in survey.header.columns.values():
            said += [(label.text, "in a heading", True) for label in survey.labels[index]]
        found = []
        for text, place, is_title in said:
            for period, before in periods_in(text):
                is_as_of = bool(_AS_OF.search(before)) and not _NOT_AS_OF.search(before)
                is_likely = is_title and period.ends_a_year and not _NOT_AS_OF.search(before)
                if is_as_of or (is_likely and year - _YEARS_BACK <= period.year <= year + 1):
                    is_right = period.year == year and period.ends_a_year
                    found.append((not is_as_of, not is_right, period.year, text, place))
        # What follows "as of" outranks any other year, such as the blank's.
        if found and (surest := min(found))[1]:
            *_, other, text, place = surest
            words = f"{quoted(text)} {place}"
            self._warn_of_year(words if str(other) in words else f"{other} {place}", year)

    def _check_titled_company(self) -> None:
        code = self._scope.company.code if self._scope.company else ""
        titled = {c: r.place for r in self._survey.remarks for c in _TITLED_CODE.findall(r.text)}
        others = [f"{other} in {place}" for other, place in titled.items() if other != code]
        if others and (code or len(others) > 1):
            self.notes.append(
                f"The file names company {', '.join(others[:8])}. Every row is read as "
                f"{code or 'one company'}'s, so remove any that is another's."
            )


def _value(cell: Any) -> str:
    """A code is the same with a spreadsheet's .0, and a date with its midnight."""
    text = " ".join(as_text(cell)[:200].split()).removesuffix("T00:00:00")
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def _named(values: list[str], most: int = 8) -> str:
    more = f" and {len(values) - most:,} more" if len(values) > most else ""
    return ", ".join(map(quoted, values[:most])) + more


def _is_filer(value: str, filer: Filer) -> bool:
    if filer.code and filer.code in (code.zfill(5) for code in split_words.CODE.findall(value)):
        return True
    theirs, ours = (heading_key(_LEGAL_FORM.sub("", name.lower())) for name in (value, filer.name))
    return bool(ours) and theirs == ours
