"""The page that a preference link opens. It needs no account."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from scheduler import access
from scheduler.domain.wishes.claims import claims_of
from scheduler.forms.preferences import AnswerForm
from scheduler.forms.wishes import WishesForm
from scheduler.models import PreferenceLink
from scheduler.views.guards import FORM
from scheduler.views.preferences.own_week import own_week
from scheduler.views.requests import posted


@login_not_required
@never_cache
@require_http_methods(FORM)
def answer(request: HttpRequest, token: str) -> HttpResponse:
    if link := access.open_preference_link(token):
        response = _page(request, link)
    else:  # the same for a link that was never made, so that it says nothing of anyone
        response = render(request, "preferences/closed.html", status=404)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response


def _page(request: HttpRequest, link: PreferenceLink) -> HttpResponse:
    context: dict[str, Any] = {"link": link, "sent": request.method == "POST"}
    if link.is_open:
        form, ranking = AnswerForm(posted(request), instance=link.professor), WishesForm(posted(request), link)
        context |= {"claims": claims_of(link.professor), "ranking": ranking}
        if form.is_bound and not ranking.errors:
            form.ranking = ranking
            if not (again := form.submit(f"{link.professor} (by preference link)")):
                return redirect(f"{request.path}?saved")
            form = again
        context |= {"form": form, "saved": not context["sent"] and "saved" in request.GET and link.answered_at}
    if not link.plan.published:
        return render(request, "preferences/answer.html", context)
    too_late = context["sent"] and not link.is_open
    return render(request, "preferences/week.html", context | own_week(link), status=403 if too_late else 200)
