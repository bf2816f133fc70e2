"""The pages that say why single sign-on let nobody in."""

from dataclasses import dataclass

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from filings.services.accounts.failures import record_failure


@dataclass(frozen=True)
class Problem:
    status: int
    title: str
    advice: str


UNKNOWN = Problem(
    403,
    "No account is linked to that identity",
    "If you have an account here, sign in with its password, open Settings, then Single sign-on, "
    "and link it. For an account, ask an officer of your company or the site's administrator.",
)
DEACTIVATED = Problem(
    403,
    "Account deactivated",
    "This account can no longer sign in. The site's administrator can restore it.",
)
REFUSED = Problem(
    403,
    "The provider did not sign you in",
    "The sign-in was canceled or refused there. Try again, or ask those who run it for access.",
)
DOWN = Problem(
    503,
    "The provider is not answering",
    "Try again in a few minutes. If it goes on, tell the site's operator.",
)
BAD_ANSWER = Problem(
    502,
    "The provider's answer could not be used",
    "Try again. If it happens again, tell the site's operator, whose log has the cause.",
)
STALE = Problem(
    400,
    "This sign-in has expired",
    "It was used already, was begun in another browser, or took over ten minutes. Start again.",
)


def page(request: HttpRequest, problem: Problem) -> HttpResponse:
    context = {"problem": problem}
    return render(request, "single_sign_on/problem.html", context, status=problem.status)


def refuse(request: HttpRequest, problem: Problem, person: User | None = None) -> HttpResponse:
    record_failure(request, person, f"Single sign-on: {problem.title}.")
    return page(request, problem)
