"""Words that the reader's messages share."""

from collections.abc import Sequence

MOST_NAMED = 12


def page_list(pages: Sequence[int]) -> str:
    runs: list[list[int]] = []
    for page in pages:
        if runs and page == runs[-1][-1] + 1:
            runs[-1].append(page)
        else:
            runs.append([page])
    named = [f"{r[0]} to {r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs]
    more = " and others" * (len(named) > MOST_NAMED)
    return f"page{'s' * (len(pages) > 1)} {', '.join(named[:MOST_NAMED])}{more}"
