"""Which of our pages each of theirs is."""

import re

from calculations.engine.compiled import Rulebook
from calculations.engine.errors import quoted, shortened
from calculations.engine.pages import Page
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matches import Option
from filings.exchange.reports.matching.labels import parts
from filings.exchange.reports.matching.questions import Questions
from filings.exchange.reports.matching.wording import Captions, Likeness, overlap, wording

_SAME_PAGE = re.compile(r"[\s,(-]*\b(cont(inued|'?d)?|grand total( page)?)\b\W*$", re.IGNORECASE)
_CODE_AND_TITLE = re.compile(r"([a-z]{1,3}[ -]?\d+(?:-\w{1,2}\b)?)\W+(.+)", re.IGNORECASE)


class Pages:
    def __init__(self, rulebook: Rulebook, questions: Questions) -> None:
        self._edition, self._questions = rulebook.edition.name, questions
        self._pages = list(rulebook.pages.values())
        self._by_code = {parts(page.code): at for at, page in enumerate(self._pages)}
        self._titles = Captions(page.title for page in self._pages)

    def find(self, name: str, title: str, figures: list[Figure]) -> Page | None:
        """`name` is its code, its title or both."""
        code = _SAME_PAGE.sub("", " ".join(name[:300].split()))
        is_known = parts(code) in self._by_code or self._titles.same(code)
        if not is_known and (both := _CODE_AND_TITLE.fullmatch(code)):
            code, title = both[1], title or both[2]
        title = _SAME_PAGE.sub("", title[:300])
        coded = self._by_code.get(parts(code))
        if coded is None and (titled := self._titles.only(code)) is not None:
            return self._pages[titled]
        if coded is None:
            reason = f"{self._edition} has no such page." if name else "These name no page."
            return self._ask(code, title, reason, figures)
        page, titled = self._pages[coded], self._titles.only(title)
        if titled is None or titled == coded:
            return page
        other = self._pages[titled]
        if other.parent == page.code:
            return other
        if page.parent == other.code or self._titles.likeness(title, coded) >= Likeness.CLOSE:
            return page
        reason = f"Our {page.code} is {quoted(page.title)}, and this title is our {other.code}'s."
        return self._ask(code, title, reason, figures)

    def _ask(self, code: str, title: str, reason: str, figures: list[Figure]) -> Page | None:
        def offer() -> dict[Option, Page]:
            captions = {wording(figure.caption).key for figure in figures} - {""}

            def fit(page: Page) -> tuple[float, bool]:
                shared = captions & {wording(line.caption).key for line in page.lines}
                words = overlap(title or code, page.title) + len(shared) / (len(captions) or 1)
                return words, parts(code)[:2] == parts(page.code)[:2]

            likeliest = sorted(self._pages, key=fit, reverse=True)
            return {Option(page.code, f"{page.code} {page.title}"): page for page in likeliest}

        # A bare code may be another page's next year.
        about = ("page", code.upper(), wording(title).key or self._edition)
        label = " ".join(dict.fromkeys(shortened(text, 120) for text in (code, title) if text))
        return self._questions.ask(about, label or "No page", reason, figures, offer)
