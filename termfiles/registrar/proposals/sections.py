"""One term's sections and courses, as the export gives them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal

from solver import STAFF, Course, Dates, Placement, Section, SectionKey
from solver.classes import merge
from solver.numbers import plain_number
from termfiles.registrar.cross_listings import named_by
from termfiles.registrar.proposals.oddities import decided_parts
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering

_MINUTES_A_CREDIT = 50
_USUAL_CREDITS = Decimal(3)


def list_courses(sections: Sequence[Offering], known: Mapping[str, Course]) -> dict[str, Course]:
    """A course has the credits of most of its sections, or else those of an earlier term, or else an estimate."""
    by_course = defaultdict(list)
    for section in sections:
        by_course[section.course].append(section)
    courses = {}
    for name, offered in by_course.items():
        _doubt_repeated_credits(offered)
        titles = Counter(section.title for section in offered if section.title)
        title = max(titles, key=titles.__getitem__, default="")
        courses[name] = Course(name, _credits(offered, known.get(name)), title=title, department=offered[0].department)
    return courses


def _doubt_repeated_credits(offered: Sequence[Offering]) -> None:
    """Some systems print a course's credits on its labs too."""
    lectures = {each.credits for each in offered if each.kind.casefold().startswith("lec") and each.credits}
    for each in offered:
        if each.kind.casefold().startswith(("lab", "rec", "dis")) and each.credits in lectures and each.load is None:
            each.note(
                Kind.CREDITS, "has its lecture's credits, which count as its load. Give it its own if it is less."
            )


def _credits(offered: Sequence[Offering], known: Course | None) -> Decimal:
    if counts := Counter(section.credits.least for section in offered if section.credits):
        return max(counts, key=lambda credits: (credits > 0, counts[credits]))
    if known:
        return known.credits
    minutes = Counter(section.meetings.weekly_minutes for section in offered if section.meetings)
    credits = _USUAL_CREDITS
    if minutes:
        credits = Decimal(min(max(round(minutes.most_common(1)[0][0] / _MINUTES_A_CREDIT), 1), 6))
    basis = "from its weekly minutes" if minutes else "as is usual"
    offered[0].note(Kind.CREDITS, f"gives no credits, so its course was given {credits}, {basis}. Check them.")
    return credits


def list_sections(
    classes: Sequence[Sequence[Offering]], courses: Mapping[str, Course], term: Dates | None
) -> dict[Offering, Section]:
    """Seats needed are the enrollments, or the limits in a term whose students have yet to enroll."""
    offered = [section for sections in classes for section in sections]
    enrolled = 2 * sum(each.enrollment > 0 for each in offered) >= sum(each.limit > 0 for each in offered)
    found = {}
    for sections in classes:
        timed_first = sorted(sections, key=lambda each: not each.meetings)
        given = merge([Placement(each.names, each.meetings, each.room) for each in timed_first])
        shares = _shares(next((each for each in sections if each.people), sections[0]))
        loads = [_load(each, courses[each.course]) for each in sections]
        if not sections[0].literal:
            loads[0] = max(loads)  # the first row's load is the class's, and exports put it on any one
        for each, load in zip(sections, loads, strict=True):
            found[each] = Section(
                each.course,
                each.label,
                given,
                shares,
                load=each.load if each.literal else None if load == courses[each.course].credits else load,
                dates=None if _covers(each.dates, term) else each.dates,
                cross_listed_with=_other_names(each, sections),
                pinned=each.pinned & decided_parts(given),
                enrollment=each.enrollment if enrolled else max(each.enrollment, each.limit),
                part_of=each.whole.key if each.whole else None,
                crn=each.crn,
                kind=each.kind,
            )
    return found


def _other_names(section: Offering, sections: Sequence[Offering]) -> tuple[SectionKey, ...]:
    others = [other.key for other in sections if other is not section]
    if section.literal:
        return tuple(key for key in named_by(section) if key in others)
    if len({each.course for each in sections}) < len(sections):  # a shared lecture may have dozens
        return () if section is sections[0] else (sections[0].key,)
    return tuple(others)


def _covers(dates: Dates | None, term: Dates | None) -> bool:
    return bool(dates and term and dates.first <= term.first and term.last <= dates.last)


def _load(section: Offering, course: Course) -> Decimal:
    if section.load is not None:
        return section.load
    if section.credits and section.credits.variable:
        if not section.meetings:
            return Decimal(0)
        section.note(
            Kind.CREDITS, f"has variable credits. Its load is the least, {plain_number(section.credits.least)}."
        )
    return section.credits.least if section.credits else course.credits


def _shares(section: Offering) -> tuple[Decimal, ...]:
    """None for an equal team."""
    shares = [person.share for person in section.people if person.share is not None]
    if len(section.people) < 2 or STAFF in section.names or not shares:
        return ()
    if sum(shares) == 1:
        shares = [share * 100 for share in shares]
    whole = len(shares) == len(section.people)
    if whole and sum(shares) == 100 and min(shares) >= 0 and (section.literal or max(shares) - min(shares) > 1):
        return tuple(shares)
    if not whole or max(shares) - min(shares) > 1:
        section.note(Kind.CREDITS, "has shares that don't add up to 100%, so its team splits the load equally.")
    return ()
