"""Submissions and their review."""

from filings.models.review.actions import ActionEvent, Adjustment, Plan
from filings.models.review.activity import Activity, Letter
from filings.models.review.notices import Notice, NoticeReceipt
from filings.models.review.questions import Note, Question, Reply
from filings.models.review.submissions import Attachment, Pdf, Submission
from filings.models.review.tie_outs import StatementTieOut

__all__ = [
    "ActionEvent",
    "Activity",
    "Adjustment",
    "Attachment",
    "Letter",
    "Note",
    "Notice",
    "NoticeReceipt",
    "Pdf",
    "Plan",
    "Question",
    "Reply",
    "StatementTieOut",
    "Submission",
]
