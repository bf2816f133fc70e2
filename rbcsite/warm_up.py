"""Does before the first request what would otherwise make it slow."""

import gc
from collections.abc import Iterable

from django.urls import reverse

from calculations import load
from calculations.analysis.evidence import unconfirmed_factors
from calculations.rulebook.editions import EDITIONS


def warm_up(editions: Iterable[str] = EDITIONS) -> None:
    gc.disable()
    try:
        for edition in editions:
            blank = load({"edition": edition}).calculate()
            blank.as_dict()
            unconfirmed_factors(blank)
        reverse("home")  # imports every view
    finally:
        # The rulebooks are many small objects that last; each full collection would visit them all.
        gc.freeze()
        gc.enable()
