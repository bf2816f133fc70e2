"""What a draft still needs, worked out from its entries as they stand."""

from dataclasses import dataclass
from typing import Any

from calculations.analysis.checklist import Item, checklist, filed_figures
from filings.models import Filing
from filings.selectors.documents import loaded


@dataclass(frozen=True)
class WhatIsLeft:
    items: list[Item]
    filed: dict[str, Any] | None  # the statement's own TAC and ACL, beside the draft's


def what_is_left(draft: Filing) -> WhatIsLeft:
    entries = loaded(draft)
    return WhatIsLeft(checklist(entries), filed_figures(entries.calculate()))
