"""Staff make, copy, mail and revoke the links, and see who has answered."""

from datetime import timedelta
from functools import partial

from django.conf import settings
from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.exports import FORMATS, Export
from scheduler.domain.preference_links import links_in_use, mail_links, open_links, revoke_link, usual_last_day
from scheduler.downloads import attachment
from scheduler.forms.preferences import OpenLinksForm
from scheduler.forms.records.base import refusals_on
from scheduler.models import Plan, PreferenceLink, Professor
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
    links = [getattr(professor, "preference_link", None) for professor in page]
    context = {
        "form": form,
        "page": page,
        "rows": [
            (who, link, link and link.is_open and _address(request, link))
            for who, link in zip(page, links, strict=True)
        ],
        "totals": totals
        | links_in_use(plan).aggregate(open=Count("pk"), waiting=Count("pk", filter=Q(answered_at=None))),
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
    return _mail(request, links_in_use(professor.plan).filter(professor=professor))


@guard(Action.EDIT, Plan, POST)
def mail_all(request: Request, plan: Plan) -> HttpResponse:
    """To those who haven't answered. Nobody gets two within the hour, so trying again after a failure is safe."""
    lately = timezone.now() - timedelta(hours=1)
    return _mail(request, links_in_use(plan).filter(answered_at=None).exclude(mailed_at__gt=lately))


def _mail(request: Request, links: QuerySet[PreferenceLink]) -> HttpResponse:
    try:
        sent, failures = mail_links(request.user, request.plan, links, partial(_address, request))
    except Refused as error:
        sent, failures = 0, [str(error)]
    if sent:
        messages.success(request, f"Mailed {sent} link{pluralize(sent)}.")
    if failures:
        more = f" And {len(failures) - FAILURES_SHOWN} more." if len(failures) > FAILURES_SHOWN else ""
        messages.error(request, f"Not mailed. {' '.join(failures[-FAILURES_SHOWN:])}{more}")
    elif not sent:
        messages.info(request, "Nobody to mail: all with an open link have answered, or were mailed in the last hour.")
    return _back(request)


def _address(request: Request, link: PreferenceLink) -> str:
    path = reverse("preference_answer", args=[link.token])
    return settings.SITE_URL.rstrip("/") + path if settings.SITE_URL else request.build_absolute_uri(path)


def _back(request: Request) -> HttpResponse:
    return redirect(way_back(request, reverse("preference_links", args=[request.plan.pk])))
