"""Signing, receipts and the review."""

from django.urls import include, path

from filings.api.review import events, history, notices, questions, queue, signing, versions

_one_filing = [
    path("submit/", signing.SubmitView.as_view(), name="submit"),
    path("receipt/", signing.ReceiptView.as_view(), name="receipt"),
    path("receipt/record.json", signing.RecordView.as_view(), name="record"),
    path("attachments/", signing.AttachmentListView.as_view(), name="attachments"),
    path("attachments/<int:attachment_id>/", signing.AttachmentView.as_view(), name="attachment"),
    path("amend/", versions.AmendView.as_view(), name="amend"),
    path("sharing/", versions.SharingView.as_view(), name="sharing"),
    path("versions/<int:version>/", versions.CompareView.as_view(), name="compare_versions"),
    path("decide/", queue.DecideView.as_view(), name="decide"),
    path("assign/", queue.AssignView.as_view(), name="assign"),
    path("questions/", questions.QuestionListView.as_view(), name="questions"),
    path("questions/<int:question_id>/reply/", questions.ReplyView.as_view(), name="reply"),
    path("questions/<int:question_id>/resolve/", questions.ResolveView.as_view(), name="resolve"),
    path("notes/", questions.NoteListView.as_view(), name="notes"),
    path("adjustment/", notices.AdjustmentView.as_view(), name="adjustment"),
    path("adjustment/send/", notices.SendAdjustmentView.as_view(), name="send_adjustment"),
    path("notices/", notices.NoticeListView.as_view(), name="notices"),
    path(
        "notices/<int:notice_id>/adjusted-report/",
        notices.AdjustedReportView.as_view(),
        name="adjusted_report",
    ),
    path("notices/<int:notice_id>/challenge/", notices.ChallengeView.as_view(), name="challenge"),
    path(
        "notices/<int:notice_id>/acknowledge/",
        notices.AcknowledgeView.as_view(),
        name="acknowledge",
    ),
    path("notices/<int:notice_id>/mailing/", notices.MailingView.as_view(), name="record_mailing"),
    path("notices/<int:notice_id>/rule/", notices.RuleView.as_view(), name="rule"),
    path("events/", events.EventListView.as_view(), name="events"),
    path("events/<int:event_id>/close/", events.CloseEventView.as_view(), name="close_event"),
    path("events/<int:event_id>/plans/", events.FilePlanView.as_view(), name="file_plan"),
    path("plans/<int:plan_id>/", events.PlanView.as_view(), name="plan"),
    path("plans/<int:plan_id>/answer/", events.AnswerPlanView.as_view(), name="answer_plan"),
    path("history/", history.HistoryView.as_view(), name="history"),
    path("history/<int:number>/", history.RevisionView.as_view(), name="revision"),
]

urlpatterns = [
    path("queue/", queue.QueueView.as_view(), name="queue"),
    path("queue/not-filed/", queue.NotFiledView.as_view(), name="not_filed"),
    path("filings/<int:filing_id>/", include(_one_filing)),
]
