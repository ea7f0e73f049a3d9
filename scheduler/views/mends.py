"""Making one of a run's mends."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import path

from scheduler import access
from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.mends import make_mend, mends_of
from scheduler.domain.mends.reading import draft_behind
from scheduler.models import Run
from scheduler.templatetags.common import when
from scheduler.views.guards import POST, Request, guard


@guard(Action.EDIT, Run, methods=POST)
def mend(request: Request, run: Run) -> HttpResponse:
    access.require(request.user, access.needed_to_mend(run), run)
    chosen = request.POST.get("number", "")
    number = int(chosen) if chosen.isdecimal() and len(chosen) < 4 else 0
    try:
        again = make_mend(request.user, run, number)
    except Refused as error:
        messages.error(request, str(error))
        return redirect("run", run.pk)
    messages.success(request, f"Done: {when(str(mends_of(run)[number - 1]))}.")
    draft = draft_behind(again)
    return redirect("schedule_adjust", draft.pk) if draft else redirect("run", again.pk)


urlpatterns = [path("runs/<int:pk>/mend/", mend, name="run_mend")]
