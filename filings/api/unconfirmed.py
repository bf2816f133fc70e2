"""A filing's unconfirmed factors, ranked."""

from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.analysis.doubt import LEADING, Doubt, rank_unconfirmed
from calculations.rulebook.books import book_for
from filings.api.base import ApiView
from filings.selectors.documents import loaded


class BookSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField(help_text="The edition's own, or the nearest that is known.")
    host = serializers.CharField()
    url = serializers.CharField()


class UnconfirmedFactorSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    value = serializers.CharField()
    tried = serializers.CharField(help_text="The value, 10% off, that moves the ratio more.")
    effect_on_acl = serializers.IntegerField(help_text="How far ACL moves at that value.")
    effect_on_tac = serializers.IntegerField(help_text="How far TAC moves at that value.")
    share = serializers.CharField(help_text="Its percentage of the doubt.")
    addresses = serializers.ListField(
        child=serializers.CharField(), help_text="A cell of each line that uses it."
    )


class RankingSerializer(serializers.Serializer[Any]):
    fingerprint = serializers.CharField()
    book = BookSerializer(allow_null=True, help_text="Where the NAIC's instructions are posted.")
    leading_share = serializers.CharField(
        help_text=f"The percentage that the first {LEADING} carry."
    )
    factors = UnconfirmedFactorSerializer(many=True, help_text="The largest effect first.")


def _row(doubt: Doubt) -> dict[str, Any]:
    return {
        **vars(doubt),
        **doubt.factor.as_dict(),
        "tried": f"{doubt.tried:f}",
        "addresses": [line.address for line in doubt.lines],
    }


class UnconfirmedFactorsView(ApiView):
    @extend_schema(
        summary="The unconfirmed factors in use, ranked by their effect",
        responses=RankingSerializer,
    )
    def get(self, request: Request, filing_id: int) -> Response:
        entries = loaded(self.filing())
        ranking, book = rank_unconfirmed(entries), book_for(entries.rulebook.edition)
        data = {
            "fingerprint": entries.rulebook.fingerprint,
            "book": book and asdict(book),
            "leading_share": ranking.leading_share,
            "factors": [_row(doubt) for doubt in ranking.doubts],
        }
        return Response(RankingSerializer(data).data)
