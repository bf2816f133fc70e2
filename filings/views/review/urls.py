from django.urls import include, path

from filings.views.review import (
    adjusted,
    history,
    judging,
    notices,
    questions,
    queue,
    signing,
    versions,
)

_one_filing = [
    path("submit/", signing.submit, name="submit"),
    path("receipt/", signing.receipt, name="receipt"),
    path("receipt/record.json", signing.record, name="record"),
    path("attachments/", signing.attach, name="attach"),
    path("attachments/<int:attachment_id>/", signing.attachment, name="attachment"),
    path("attachments/<int:attachment_id>/delete/", signing.detach, name="detach"),
    path("amend/", versions.amend, name="amend"),
    path("share/", versions.share, name="share"),
    path("versions/<int:version>/", versions.compare, name="compare_versions"),
    path("review/", judging.review, name="review"),
    path("review/decide/", judging.decide, name="decide"),
    path("review/assign/", judging.assign, name="assign"),
    path("review/notes/", questions.add_note, name="add_note"),
    path("questions/", questions.questions, name="questions"),
    path("questions/ask/", questions.ask, name="ask"),
    path("questions/<int:question_id>/reply/", questions.reply, name="reply"),
    path("questions/<int:question_id>/resolve/", questions.resolve, name="resolve"),
    path("adjustment/", adjusted.working_paper, name="adjustment"),
    path("adjustment/send/", adjusted.send, name="send_adjustment"),
    path("notices/", notices.notices, name="notices"),
    path("notices/<int:notice_id>/adjusted-report/", adjusted.report, name="adjusted_report"),
    path("notices/<int:notice_id>/challenge/", notices.challenge, name="challenge"),
    path("notices/<int:notice_id>/rule/", notices.rule, name="rule"),
    path("events/", notices.declare_event, name="declare_event"),
    path("events/<int:event_id>/close/", notices.close_event, name="close_event"),
    path("events/<int:event_id>/plans/", notices.file_plan, name="file_plan"),
    path("plans/<int:plan_id>/", notices.plan, name="plan"),
    path("plans/<int:plan_id>/answer/", notices.answer_plan, name="answer_plan"),
    path("history/", history.history, name="history"),
    path("history/<int:number>/", history.revision, name="revision"),
    path("cells/<str:address>/history/", history.history, name="cell_history"),
]

urlpatterns = [
    path("queue/", queue.queue, name="queue"),
    path("queue/export.csv", queue.export, name="queue_export"),
    path("queue/not-filed/", queue.not_filed, name="not_filed"),
    path("queue/clocks/", queue.clocks, name="clocks"),
    path("filings/<int:filing_id>/", include(_one_filing)),
]
