"""Each risk's share of RBC after covariance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext

from calculations.engine.arithmetic import EXACT, whole_dollars
from calculations.engine.compiled import Rulebook

_NUDGE = Decimal("1e-15")


@dataclass(frozen=True)
class RiskShare:
    code: str
    title: str
    before: int
    after: int
    marginal: Decimal  # what one more dollar of this risk adds after covariance


def risk_shares(rulebook: Rulebook, risks: Mapping[str, int]) -> list[RiskShare]:
    """Each amount times its marginal effect. The shares add up to the covariance exactly.

    That holds for any covariance rule that doubles when every risk doubles (Euler's theorem).
    """
    amounts = {code: Decimal(amount) for code, amount in risks.items()}
    with localcontext(EXACT):
        combined = rulebook.covariance(amounts)
        marginals = [
            (rulebook.covariance({**amounts, risk.code: amounts[risk.code] + _NUDGE}) - combined)
            / _NUDGE
            for risk in rulebook.risks
        ]
        exact = [amounts[r.code] * m for r, m in zip(rulebook.risks, marginals, strict=True)]
    shares = rounded_to_total(exact, int(whole_dollars(combined)))
    return [
        RiskShare(risk.code, risk.title, risks[risk.code], share, marginal)
        for risk, share, marginal in zip(rulebook.risks, shares, marginals, strict=True)
    ]


def rounded_to_total(parts: Sequence[Decimal], total: int) -> list[int]:
    """Whole dollars that add up to `total`; the largest part takes up the rounding."""
    whole = [int(whole_dollars(part)) for part in parts]
    largest = max(range(len(whole)), key=lambda place: abs(whole[place]))
    whole[largest] += total - sum(whole)
    return whole
