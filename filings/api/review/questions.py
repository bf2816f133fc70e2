"""Questions, and examiners' private notes."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.status import HTTP_201_CREATED

from filings.api.base import ApiView, RequestSerializer
from filings.api.review.common import (
    PagedView,
    words,
)
from filings.models.review import Question
from filings.selectors.review import lookups
from filings.selectors.review.roles import require_examiner
from filings.services.review.questions import add_note, ask, reply, resolve


class RemarkSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    user = serializers.CharField()
    at = serializers.DateTimeField()
    text = serializers.CharField()


class ReplySerializer(RemarkSerializer):
    from_company = serializers.BooleanField()


class QuestionSerializer(RemarkSerializer):
    address = serializers.CharField()
    state = serializers.CharField(source="state_id")
    status = serializers.ChoiceField(Question.Status.values)
    replies = ReplySerializer(many=True)


class NewReplySerializer(RequestSerializer):
    text = words()


class NewQuestionSerializer(NewReplySerializer):
    address = serializers.CharField()


class QuestionListView(PagedView):
    @extend_schema(summary="The questions on a filing", responses=QuestionSerializer(many=True))
    def get(self, request: Request, filing_id: int) -> Response:
        return self.paged(lookups.questions_on([self.filing()]), QuestionSerializer)

    @extend_schema(
        summary="Ask the company about a cell, as an examiner",
        request=NewQuestionSerializer,
        responses={201: QuestionSerializer},
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_examiner(self.user, filing)
        question = ask(filing, self.user, **self.body(NewQuestionSerializer))
        return Response(QuestionSerializer(question).data, HTTP_201_CREATED)


class ReplyView(ApiView):
    @extend_schema(
        summary="Answer a question, or follow it up",
        request=NewReplySerializer,
        responses=QuestionSerializer,
    )
    def post(self, request: Request, filing_id: int, question_id: int) -> Response:
        question = reply(self.filing(), self.user, question_id, **self.body(NewReplySerializer))
        return Response(QuestionSerializer(question).data)


class ResolveView(ApiView):
    @extend_schema(summary="Resolve a question", request=None, responses=QuestionSerializer)
    def post(self, request: Request, filing_id: int, question_id: int) -> Response:
        return Response(QuestionSerializer(resolve(self.filing(), self.user, question_id)).data)


class PrivateNoteSerializer(RemarkSerializer):
    address = serializers.CharField(allow_blank=True)


class NewPrivateNoteSerializer(NewReplySerializer):
    address = serializers.CharField(required=False, allow_blank=True)


class NoteListView(PagedView):
    @extend_schema(
        summary="Your state's private notes on a report", responses=PrivateNoteSerializer(many=True)
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_examiner(self.user, filing)
        return self.paged(lookups.notes_for(self.user, filing), PrivateNoteSerializer)

    @extend_schema(
        summary="Keep a private note",
        request=NewPrivateNoteSerializer,
        responses={201: PrivateNoteSerializer},
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_examiner(self.user, filing)
        note = add_note(filing, self.user, **self.body(NewPrivateNoteSerializer))
        return Response(PrivateNoteSerializer(note).data, HTTP_201_CREATED)
