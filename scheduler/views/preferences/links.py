"""Staff make, copy, mail and revoke the links, and see who has answered."""

from collections import Counter
from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django.conf import settings
from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.exports import FORMATS, Export
from scheduler.domain.preference_links import links_in_use, open_links, revoke_link, topic_of, usual_last_day
from scheduler.domain.wishes.mailing import Addresses, ask_everyone, letters_with_links, mail_links, yet_to_answer
from scheduler.downloads import attachment
from scheduler.forms.preferences import OpenLinksForm
from scheduler.forms.records.base import refusals_on
from scheduler.links import absolute_address
from scheduler.models import Letter, Plan, PreferenceLink, Professor
from scheduler.views.guards import FORM, POST, Request, guard
from scheduler.views.records.lists import page_of, search
from scheduler.views.requests import posted, way_back
from termfiles.tables import csv_bytes

FAILURES_SHOWN = 10


@never_cache
@guard(Action.EDIT, Plan, FORM)
def preference_links(request: Request, plan: Plan) -> HttpResponse:
    professors = plan.professors.filter(active=True)
    form = OpenLinksForm(posted(request), initial={"last_day": usual_last_day(plan)})
    if form.is_valid():
        with refusals_on(form):
            not_revoked = professors.exclude(pk__in=plan.preference_links.filter(token=None).values("professor"))
            opened = open_links(request.user, plan, not_revoked, form.cleaned_data["last_day"])
            messages.success(request, f"{opened} link{pluralize(opened, ' is,s are')} open.")
            return redirect(request.get_full_path())
    totals = professors.aggregate(
        professors=Count("pk"), links=Count("preference_link"), answered=Count("preference_link__answered_at")
    )
    if "waiting" in request.GET:
        professors = professors.filter(preference_link__answered_at=None)
    page = page_of(request, search(request, professors.select_related("preference_link"), ("name", "email")))
    links, letters = [getattr(professor, "preference_link", None) for professor in page], letters_with_links(plan)
    waiting = [letters.get(topic_of(each)) for each in yet_to_answer(plan)]
    states = Counter(each.state for each in waiting if each)
    context = {
        "form": form,
        "page": page,
        "rows": [
            (who, link, link and link.token and _address(request, link), letters.get(topic_of(who)))
            for who, link in zip(page, links, strict=True)
        ],
        "totals": totals | {"open": links_in_use(plan).count(), "waiting": len(waiting)},
        "letters": {
            "sent": states[Letter.State.SENT],
            "going": states[Letter.State.WAITING] + states[Letter.State.SENDING],
            "failed": states[Letter.State.FAILED],
        },
        "can_mail": bool(settings.EMAIL_HOST),
        "on_campus": bool(settings.SITE_URL),
        "tab": "professors",
    }
    with timezone.override(plan.term.time_zone):
        return render(request, "preferences/links.html", context)


@never_cache
@guard(Action.EDIT, Plan)
def download(request: Request, plan: Plan) -> HttpResponse:
    """For a mail merge."""
    rows = [
        [link.professor.name, link.professor.email, _address(request, link), "yes" if link.answered_at else "no"]
        for link in links_in_use(plan)
    ]
    body = csv_bytes([["professor", "email", "link", "answered"], *rows])
    return attachment(Export("preference-links.csv", FORMATS["csv"].content_type, body))


@guard(Action.EDIT, Professor, POST)
def open_one(request: Request, professor: Professor) -> HttpResponse:
    if open_links(request.user, professor.plan, [professor], usual_last_day(professor.plan)):
        messages.success(request, f"The link for {professor} is open.")
    else:
        messages.error(request, f"{professor} is marked as having left, so can't have a link.")
    return _back(request)


@guard(Action.EDIT, Professor, POST)
def revoke_one(request: Request, professor: Professor) -> HttpResponse:
    revoke_link(request.user, professor)
    messages.success(request, f"The link for {professor} no longer works. Anything they answered is kept.")
    return _back(request)


@guard(Action.EDIT, Professor, POST)
def mail_one(request: Request, professor: Professor) -> HttpResponse:
    links = links_in_use(professor.plan).filter(professor=professor)
    send = partial(mail_links, request.user, professor.plan, links, gap=timedelta(minutes=1))
    return _mail(request, send, f"Not mailed again: the link for {professor} has only just gone, or is not open.")


@guard(Action.EDIT, Plan, POST)
def mail_all(request: Request, plan: Plan) -> HttpResponse:
    """Nobody gets two within the hour, so a second click is safe."""
    form = OpenLinksForm(request.POST if "last_day" in request.POST else {"last_day": usual_last_day(plan)})
    if not form.is_valid():
        messages.error(request, "Not mailed. Choose the last day to answer.")
        return _back(request)
    send = partial(ask_everyone, request.user, plan, form.cleaned_data["last_day"])
    return _mail(request, send, "Nobody to mail: all have answered, or were mailed in the last hour.")


def _mail(request: Request, send: Callable[[Addresses], tuple[int, list[str]]], if_nobody: str) -> HttpResponse:
    try:
        sent, failures = send(partial(_address, request))
    except Refused as error:
        sent, failures = 0, [str(error)]
    if sent:
        messages.success(request, f"{sent} letter{pluralize(sent, ' is on its,s are on their')} way.")
    if failures:
        more = f" And {len(failures) - FAILURES_SHOWN} more." if len(failures) > FAILURES_SHOWN else ""
        messages.error(request, f"Not mailed. {' '.join(failures[-FAILURES_SHOWN:])}{more}")
    elif not sent:
        messages.info(request, if_nobody)
    return _back(request)


def _address(request: Request, link: PreferenceLink) -> str:
    return absolute_address(request, reverse("preference_answer", args=[link.token]))


def _back(request: Request) -> HttpResponse:
    return redirect(way_back(request, reverse("preference_links", args=[request.plan.pk])))
