"""Small problems, written briefly."""

from decimal import Decimal

from solver import Course, Level, Levels, Meetings, Pin, Placement, Problem, Professor, Section, Settings, Slot


def levels(text):
    """``"hnl"`` is highest mornings, normal afternoons and least evenings; ``u`` is unavailable and ``-`` blank."""
    by_letter = {level[:1] or "-": level for level in Level}
    return Levels(*(by_letter[letter] for letter in text))


def professor(name, target=3, likes="---", **more):
    return Professor(name, Decimal(str(target)), levels(likes), **more)


def course(name, professors="", credits=3, likes="---", **more):
    return Course(name, Decimal(str(credits)), levels(likes), tuple(professors.split()), **more)


def at(professors="", meetings=None, room=None):
    return Placement(tuple(professors.split()), meetings and Meetings.parse(meetings), room)


def section(course, professors="", meetings=None, *, label="1", room=None, pinned="", **more):
    pins = frozenset(map(Pin, pinned.split()))
    return Section(course, label, at(professors, meetings, room), pinned=pins, **more)


def problem(professors, courses, sections, slots=None, *, rooms=(), blocked_times=(), commitments=(), **settings):
    """``slots`` are 3-credit times or (time, credits) pairs; by default, the times that the sections are given."""
    if slots is None:
        slots = dict.fromkeys(str(each.given.meetings) for each in sections if each.given.meetings)
    pairs = [(slot, 3) if isinstance(slot, str) else slot for slot in slots]
    if "tolerance" in settings:
        settings["tolerance"] = Decimal(str(settings["tolerance"]))
    return Problem(
        tuple(professors),
        tuple(courses),
        tuple(Slot(Meetings.parse(text), Decimal(str(credits))) for text, credits in pairs),
        tuple(sections),
        tuple(rooms),
        tuple(blocked_times),
        tuple(commitments),
        Settings(**settings),
    )
