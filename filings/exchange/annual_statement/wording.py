"""Words that the reader's messages share."""

from collections.abc import Sequence
from itertools import groupby

MOST_NAMED = 12


def page_runs(pages: Sequence[int]) -> list[list[int]]:
    """Pages that follow each other."""
    groups = groupby(enumerate(pages), lambda at: at[1] - at[0])
    return [[page for _, page in run] for _, run in groups]


def page_list(pages: Sequence[int]) -> str:
    runs = page_runs(pages)
    named = [f"{r[0]} to {r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs]
    more = " and others" * (len(named) > MOST_NAMED)
    return f"page{'s' * (len(pages) > 1)} {', '.join(named[:MOST_NAMED])}{more}"
