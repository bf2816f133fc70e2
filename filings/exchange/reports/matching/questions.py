"""Puts what is unsure to the user, and takes the answers that they have already given."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from calculations.engine.values import printable
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matches import LEAVE_OUT, Chosen, Option, Unmatched
from filings.exchange.reports.matching.values import holds_something

Target = TypeVar("Target")

_READABLE = 160  # of a key; a digest stands for the rest


class Questions:
    def __init__(self, chosen: Chosen) -> None:
        self.open: list[Unmatched] = []
        self.answered: list[tuple[Unmatched, str]] = []
        self._chosen = chosen
        self._asked: Counter[str] = Counter()

    def ask(
        self,
        about: Iterable[str],
        label: str,
        reason: str,
        figures: Iterable[Figure],
        offer: Callable[[], Mapping[Option, Target]] = dict,
    ) -> Target | None:
        """What the user chose of the `offer`, if anything. `about` is what it is remembered by."""
        key = self._key(about)
        held, answer = tuple(filter(holds_something, figures)), self._chosen.get(key)
        if not held and answer in (None, LEAVE_OUT):
            return None
        options = offer()
        question = Unmatched(key, label, reason, held, tuple(options))
        picked = next((options[option] for option in options if option.target == answer), None)
        if answer is not None and (picked is not None or answer == LEAVE_OUT):
            self.answered.append((question, answer))
        elif held:
            self.open.append(question)
        return picked

    def withdraw_taken(self, since: int) -> None:
        """A later answer may have taken what an open question offered."""
        taken = {target for _, target in self.answered}
        for at, question in enumerate(self.open[since:], start=since):
            options = tuple(option for option in question.options if option.target not in taken)
            self.open[at] = replace(question, options=options)

    def _key(self, about: Iterable[str]) -> str:
        key = printable("|".join(about))
        self._asked[key] += 1
        if self._asked[key] > 1:
            key = f"{key}|#{self._asked[key]}"
        if len(key) <= _READABLE:
            return key
        return f"{key[:_READABLE]}~{hashlib.sha256(key.encode()).hexdigest()[:24]}"
