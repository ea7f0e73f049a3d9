"""An address for every route of the site that the scratch data can reach, and for each heavy way to use one."""

from collections.abc import Iterator, Sequence
from typing import Any
from urllib.parse import urlencode

from django.urls import URLPattern, URLResolver, get_resolver, reverse

from benchmarks.pages.scratch import Site
from scheduler.domain.exports import FORMATS
from scheduler.domain.schedules import problem_of
from scheduler.domain.timetable.public import is_public
from scheduler.models import Plan, Schedule, Term

_NEED_SERVICES = ("campus_sign_in", "oidc_authentication_callback", "healthz_all")


def page_addresses(site: Site) -> dict[str, str]:
    """By a name for the table. The REST API is left out."""
    found, queries = {}, _queries(site)
    for route in _routes(get_resolver().url_patterns):
        for label, arguments in _arguments(route, site):
            for query in queries.get(str(route.name), [{}]):
                name = " ".join(filter(None, (route.name, label, urlencode(query, safe=":/"))))
                found[name] = reverse(route.name, kwargs=arguments, query=query)
    return found


def _routes(patterns: Sequence[URLPattern | URLResolver]) -> Iterator[URLPattern]:
    for each in patterns:
        if isinstance(each, URLPattern):
            if each.name and each.name not in _NEED_SERVICES:
                yield each
        elif not str(each.pattern).startswith("api/"):
            yield from _routes(each.url_patterns)


def _arguments(route: URLPattern, site: Site) -> list[tuple[str, dict[str, Any]]]:
    wanted, known = set(route.pattern.regex.groupindex), dict[str, Any]()
    links: dict[str, Any] = {"preference_answer": site.plan.preference_links, "calendar_feed": site.plan.calendar_feeds}
    if model := getattr(route.callback, "guards", None):
        row = {Plan: site.plan, Schedule: site.draft, Term: site.plan.term}.get(model) or model.objects.first()
        known |= {"pk": row.pk} if row else {}
    if route.name in ("public_timetable", "public_calendar") and is_public(site.plan.term):
        known["pk"] = site.plan.term_id
    if route.name == "campus_join":
        known["pk"] = site.unjoined.pk
    if route.name in links:
        known["token"] = links[route.name].earliest("pk").token
    if wanted == {*known, "format"}:
        return [(name, known | {"format": name}) for name in FORMATS]
    return [("", known)] if wanted == set(known) else []


def _queries(site: Site) -> dict[str, list[dict[str, str]]]:
    problem = problem_of(site.draft)
    section, professor = problem.sections[0], problem.professors[0].name
    weeks = (f"professor:{professor}", f"subject:{section.course.split()[0]}", f"room:{problem.rooms[0].name}")
    return {
        "schedule": [{}, *({"view": view} for view in ("course", "room", "list")), *({"week": one} for one in weeks)],
        "campus_timetable": [{}, {"professor": professor}],
        "campus_clashes": [{}, {"submitted": "on"}],
        "campus_rule_new": [{}, {"kind": "taken_together"}],
        "rule_new": [{}, {"kind": "taken_together"}],
        "slot_suggestion": [{"meetings": "MWF 09:00-09:50"}],
        "campus_free_rooms": [{"days": "M", "start": "10:00", "end": "11:00"}],
        "upload_list": [],  # it costs what the preview does
        "schedule_person": [{"name": professor}],
        "schedule_compare": [{"with": "start"}, {"with": str(site.plan.published_id)}],
        "schedule_print": [{}, {"each": "professor"}],
        "schedule_adjust": [{}, *({"section": str(section.key), "view": v} for v in ("week", "room", "calendar"))],
    }
