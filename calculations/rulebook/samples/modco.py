"""Invented Schedule S Part 8 assets, whose RBC is what the sample's treaties come to."""

from calculations.rulebook.samples.sampler import Sampler

_PAGE = "LR045-W"
# Each page with modco, and the worksheet's lines that its RBC is spread over.
_LINES = {"LR002": ("line_3_1", "line_3_2", "line_3_3"), "LR004": ("line_42", "line_43")}


def fill(sampler: Sampler) -> None:
    if _PAGE not in sampler.rulebook.pages:
        return
    result = sampler.calculate()
    for page, lines in _LINES.items():
        held = {line: result.amount(f"{_PAGE}.{line}.held") for line in lines}
        charged = sum(held[line] * result.amount(f"{_PAGE}.{line}.factor") for line in lines)
        for side in ("ceded", "assumed"):
            rbc = result.amount(f"{page}.{side}.rbc")
            for line in lines:
                sampler.set(f"{_PAGE}.{line}.{side}", int(held[line] * rbc / charged))
    sampler.set(f"{_PAGE}.pledged.ceded", False)
    # The treaties on LR047 bear the worksheet out, so the mortgage page can take its figure.
    del sampler.values[sampler.rulebook.address_of("LR004.ceded.rbc")]
