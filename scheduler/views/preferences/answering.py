"""The page that a preference link opens. It needs no account."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from scheduler import access
from scheduler.forms.preferences import AnswerForm
from scheduler.models import PreferenceLink
from scheduler.views.guards import FORM
from scheduler.views.requests import posted


@login_not_required
@never_cache
@require_http_methods(FORM)
def answer(request: HttpRequest, token: str) -> HttpResponse:
    if (link := access.open_preference_link(token)) and link.is_open:
        response = _page(request, link)
    else:  # the same for a link that was never made, so that it says nothing of anyone
        response = render(request, "preferences/closed.html", status=404)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response


def _page(request: HttpRequest, link: PreferenceLink) -> HttpResponse:
    form = AnswerForm(posted(request), instance=link.professor)
    if form.is_bound:
        if not (again := form.submit(f"{link.professor} (by preference link)")):
            return redirect(f"{request.path}?saved")
        form = again
    saved = request.method != "POST" and "saved" in request.GET and link.answered_at
    return render(request, "preferences/answer.html", {"link": link, "form": form, "saved": saved})
