"""What drives a stored filing's ratio."""

from dataclasses import dataclass

from django.contrib.auth.models import User

from calculations.analysis.bridge import Bridge, bridge
from calculations.analysis.exposures import Exposure, exposure_costs
from calculations.analysis.headroom import Headroom, headroom
from calculations.analysis.probe import Probe, Summary
from calculations.analysis.shares import RiskShare, risk_shares
from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import loaded
from filings.selectors.kept_reports import PriorYear, loaded_report, prior_year

_OTHER_SOFTWARE = "Differences between that report and our formula, with rounding"


@dataclass(frozen=True)
class Drivers:
    summary: Summary
    # Today's formula no longer gives the submitted figures, so the what-ifs start from others.
    restated: bool
    shares: list[RiskShare]
    exposures: list[Exposure]
    headroom: Headroom
    prior: PriorYear | None
    bridge: Bridge | None

    @property
    def prior_filing(self) -> int | None:
        return self.prior.pk if isinstance(self.prior, Filing) else None


def drivers_of(user: User, filing: Filing) -> Drivers:
    probe = Probe(loaded(filing))
    summary = probe.result.summary if filing.is_draft else filing.calculation.summary
    prior, joined = prior_year(user, filing), None
    if isinstance(prior, ReconciledReport):
        as_filed = prior.headline["theirs"]
        joined = bridge(loaded_report(prior), probe.filing, as_filed, summary, _OTHER_SOFTWARE)
    elif prior:
        earlier = loaded(prior)
        start = earlier.calculate().summary if prior.is_draft else prior.calculation.summary
        joined = bridge(earlier, probe.filing, start, summary)
    return Drivers(
        summary,
        summary != probe.result.summary,
        risk_shares(filing.rulebook, summary["risks"]),
        exposure_costs(probe),
        headroom(probe),
        prior,
        joined,
    )
