"""Every department's classes in one list, under the campus's names for professors and rooms."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import count

from scheduler.domain.commitments import listings_agree
from scheduler.domain.identities import rows_then_and_now
from scheduler.domain.reconciling.gathering import find_submitted
from scheduler.domain.renames import Renames
from scheduler.domain.review.listings import list_schedule
from scheduler.domain.sharing import Kind, Sharing
from scheduler.domain.snapshots import decode_placements, thaw_offerings
from scheduler.domain.timetable.classes import CampusClass, Source, Timetable
from scheduler.models import DepartmentCode, Professor, Room, Schedule, Term
from solver import NO_ROOM, STAFF, Dates, Placement, SectionKey

_ADDRESS = re.compile(r"[<(\[]?([^\s<(\[@]+)@\S+")


def timetable_of(term: Term, *, with_submitted: bool = False) -> Timetable:
    """The versions in force. ``with_submitted`` puts what a department has submitted in the place of its own."""
    chosen = dict(term.plans.exclude(published=None).values_list("pk", "published"))
    if with_submitted:
        chosen |= {plan: each.pk for plan, each in find_submitted(term).items()}
    rows = Schedule.objects.filter(pk__in=chosen.values()).order_by("plan__department__name")
    fields = ("plan", "plan__department", "plan__department__name", "version", "snapshot", "placements")
    people = (
        Professor.objects.filter(plan__term=term).order_by("pk").values_list("pk", "name", "joined_to", "campus_id")
    )
    rooms = Room.objects.filter(plan__term=term).order_by("pk").values_list("pk", "name", "joined_to")
    return _timetable(term.pk, tuple(map(Source._make, rows.values_list(*fields))), (tuple(people), tuple(rooms)))


@lru_cache(maxsize=8)
def _timetable(term_id: int, sources: tuple[Source, ...], records: object) -> Timetable:
    """``records`` is all that decides who is who, so that renaming or joining any of them makes a new one."""
    return Timetable(sources, _once_each(_classes(sources, Sharing(term_id))))


def _classes(sources: tuple[Source, ...], sharing: Sharing) -> Iterator[CampusClass]:
    rows = rows_then_and_now({each.plan_id: each.snapshot for each in sources})
    renames, shown, taken = {plan: Renames(*each) for plan, each in rows.items()}, dict[str, str](), set[str]()

    problems = thaw_offerings([each.snapshot for each in sources])
    filed = dict(DepartmentCode.objects.values_list("code", "department__name"))

    @cache
    def spell(kind: Kind, plan_id: int, name: str) -> str:
        if name in ("", STAFF if kind == "professor" else NO_ROOM):
            return name
        today = renames[plan_id].name(kind, name) or name
        known = sharing.campus_name(kind, plan_id, today)
        if kind == "professor" and known not in shown:
            shown[known] = _fit_to_show(known, sharing.row(kind, plan_id, today).campus_id, taken)
            taken.add(shown[known])
        return shown[known] if kind == "professor" else known

    for source in sources:
        then, now = rows[source.plan_id]
        courses = now["course"] | then["course"]
        problem = problems[source.snapshot]
        for each in list_schedule(problem, decode_placements(source.placements)).own:
            codes = {problem.course[key.course].department for key in each.keys}
            team = tuple(spell("professor", source.plan_id, name) for name in each.professors)
            yield CampusClass(
                *(each.keys, each.title, team, each.meetings, spell("room", source.plan_id, each.room), each.dates),
                wholes=each.wholes,
                crns=each.crns,
                sources=(source,),
                enrollment=sum(problem.section[key].enrollment for key in each.keys),
                listed_by=frozenset(filed.get(code, code) for code in codes),
                course_ids=frozenset(courses[key.course] for key in each.keys if key.course in courses),
            )


def _fit_to_show(name: str, campus_id: str, taken: set[str]) -> str:
    """Without an email address, or the campus ID that tells namesakes apart: they are numbered instead."""
    plain = _ADDRESS.sub("", name.removesuffix(f" ({campus_id})")).strip() or _ADDRESS.sub(r"\1", name)
    return next(each for n in count(1) if (each := f"{plain} ({n})" if n > 1 else plain) not in taken)


def _once_each(classes: Iterable[CampusClass]) -> list[CampusClass]:
    found: list[CampusClass] = []
    places: dict[SectionKey, list[int]] = defaultdict(list)
    for each in classes:
        namesakes = (place for key in each.keys for place in places[key])
        same = next((place for place in namesakes if listings_agree(_terms(each), _terms(found[place]))), None)
        for key in each.keys:
            places[key].append(len(found) if same is None else same)
        if same is None:
            found.append(each)
        else:
            found[same] = _merged(found[same], each)
    return found


def _terms(klass: CampusClass) -> tuple[Placement, Dates | None]:
    return klass.placement, klass.dates


def _merged(first: CampusClass, other: CampusClass) -> CampusClass:
    """What the first leaves open, the other decides."""
    return replace(
        first,
        keys=tuple(dict.fromkeys(first.keys + other.keys)),
        crns=tuple(dict.fromkeys(first.crns + other.crns)),
        professors=other.professors if other.professors and set(first.professors) <= {STAFF} else first.professors,
        meetings=other.meetings if first.meetings is None else first.meetings,
        room=first.room or other.room,
        sources=tuple(dict.fromkeys(first.sources + other.sources)),
        enrollment=max(first.enrollment, other.enrollment),
        listed_by=first.listed_by | other.listed_by,
        course_ids=first.course_ids | other.course_ids,
    )
