"""Readies a process that serves requests or tasks, so that none of them is slow."""

import gc
import sys
from collections.abc import Iterable

from django.urls import reverse

from calculations import load
from calculations.analysis.evidence import unconfirmed_factors
from calculations.analysis.factor_lines import lines_using
from calculations.blocks import restated, stored_page
from calculations.engine.incremental import readers_in
from calculations.rulebook.editions import EDITIONS

# After each query a thread queues for the interpreter. At Python's usual 5 ms a turn, a calculation
# or an export in another thread would slow every save, and keep its locks held.
_SWITCH_SECONDS = 0.0005
# At Python's usual 700, the results that a worker keeps would be walked again and again.
_OBJECTS_A_COLLECTION = 20_000


def warm_up(editions: Iterable[str] = EDITIONS) -> None:
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()
    try:
        for edition in editions:
            filing = load({"edition": edition})
            filing.calculate()  # only a second run finds what each cell reaches
            blank = filing.calculate()
            blank.as_dict()
            unconfirmed_factors(blank)
            restated(stored_page(blank, next(iter(blank.rulebook.pages))), blank, blank, ())
            readers_in(blank.rulebook)
            lines_using(blank.rulebook)
        reverse("home")  # imports every view
    finally:
        # The rulebooks are many small objects that last; each full collection would visit them all.
        gc.freeze()
        gc.set_threshold(max(gc.get_threshold()[0], _OBJECTS_A_COLLECTION))
        gc.enable()
