"""Questions pinned to a cell, and examiners' private notes."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction

from filings.errors import Conflict
from filings.models import Filing, Role
from filings.models.review import Activity, Note, Question, Reply
from filings.selectors.access import has_role
from filings.selectors.review.lookups import get_question
from filings.selectors.review.roles import examining_state, require_examiner
from filings.services.review.mail import tell_company, tell_state
from filings.services.review.steps import located, lock_report, log, written

_AWAITS = "A question awaits you"


@transaction.atomic
def ask(filing: Filing, user: User, address: str, text: object) -> Question:
    state = require_examiner(user, filing)
    question = Question.objects.create(
        filing=filing,
        address=located(filing, address).address,
        state_id=state,
        user=user,
        text=written(text, "text"),
    )
    log(filing, user, Activity.Kind.ASKED, question.text, question.address)
    tell_company(filing, _AWAITS, "questions")
    return question


@transaction.atomic
def reply(filing: Filing, user: User, question_id: int, text: object) -> Question:
    """The company's reply answers the question; the examiner's opens it again."""
    lock_report(filing)
    question = get_question(filing, question_id)
    from_company = has_role(user, filing.company_id, Role.PREPARER)
    if not from_company and examining_state(user, filing) != question.state_id:
        message = "Only the company's preparer or officer, or the state that asked, may reply."
        raise PermissionDenied(message)
    words = written(text, "text")
    _set_status(question, Question.Status.ANSWERED if from_company else Question.Status.OPEN)
    Reply.objects.create(question=question, user=user, from_company=from_company, text=words)
    if from_company:
        log(filing, user, Activity.Kind.ANSWERED, words, question.address)
        tell_state(filing, "An answer awaits you", "questions", question.state_id)
    else:
        log(filing, user, Activity.Kind.ASKED, words, question.address)
        tell_company(filing, _AWAITS, "questions")
    return question


@transaction.atomic
def resolve(filing: Filing, user: User, question_id: int) -> Question:
    lock_report(filing)
    question = get_question(filing, question_id)
    if examining_state(user, filing) != question.state_id:
        raise PermissionDenied("Only an examiner of the state that asked may resolve a question.")
    _set_status(question, Question.Status.RESOLVED)
    log(filing, user, Activity.Kind.RESOLVED, address=question.address)
    return question


def _set_status(question: Question, status: Question.Status) -> None:
    if question.status == Question.Status.RESOLVED:
        raise Conflict.because("This question has been resolved.", "resolved")
    question.status = status
    question.save(update_fields=["status"])


def add_note(filing: Filing, user: User, text: object, address: str = "") -> Note:
    """It leaves no line in the history, which the company reads."""
    state = require_examiner(user, filing)
    return Note.objects.create(
        filing=filing,
        address=located(filing, address).address if address else "",
        state_id=state,
        user=user,
        text=written(text, "text"),
    )
