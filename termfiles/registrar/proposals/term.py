"""From a term's sections to a problem that its own schedule satisfies."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from solver import STAFF, Course, Levels, Problem, Settings
from solver.problem import Record
from termfiles.registrar.cross_listings import find_classes
from termfiles.registrar.identities import flag_shared_names
from termfiles.registrar.proposals.evidence import Evidence
from termfiles.registrar.proposals.oddities import describe_oddity, own_schedule, pin_oddities
from termfiles.registrar.proposals.rooms import propose_rooms
from termfiles.registrar.proposals.safeguards.kinds import put_on, still_needed
from termfiles.registrar.proposals.safeguards.proposing import propose_safeguards
from termfiles.registrar.proposals.sections import list_courses, list_sections
from termfiles.registrar.proposals.slots import propose_slots
from termfiles.registrar.proposals.staffing import propose_staffing
from termfiles.registrar.results import ImportedTerm, Kind, Note
from termfiles.registrar.rows.offerings import Tell
from termfiles.registrar.terms import Offered


def outline(term: Offered, known: Mapping[str, Course]) -> Problem:
    """The courses and sections alone."""
    classes = find_classes(term.offerings)
    flag_shared_names(classes)
    courses = list_courses(term.offerings, known)
    sections = list_sections(classes, courses, term.dates)
    unstaffed = any(each.given.professors in ((), (STAFF,)) for each in sections.values())
    return Problem(
        courses=tuple(courses.values()),
        sections=tuple(sections[each] for each in term.offerings),
        settings=Settings(allow_staff=unstaffed),
    )


def complete(term: Offered, problem: Problem, evidence: Evidence, tell_any: Tell) -> ImportedTerm:
    def tell(note: Note) -> None:
        tell_any(replace(note, term=term.name))

    people = [person for section in term.offerings for person in section.people]
    problem = propose_staffing(problem, evidence, {each.name: each.email for each in people if each.email}, tell)
    problem = propose_slots(problem, evidence.times)
    problem = propose_rooms(problem, term.offerings, tell)
    proposed = propose_safeguards(problem, term.offerings)
    problem, oddities = pin_oddities(problem)
    safeguards = still_needed(problem, proposed)
    problem = put_on(problem, safeguards)
    offered = {section.key: section for section in term.offerings}
    exceptions = [(oddity.sections[0], describe_oddity(oddity)) for oddity in oddities]
    for key, sentence in exceptions:
        tell(Note(Kind.PINNED, sentence, offered[key].file, offered[key].row))
    suggested = (
        *(Record("professor", each.name) for each in problem.professors if each.levels != Levels()),
        *(Record("course", each.name) for each in problem.courses if each.levels != Levels()),
    )
    return ImportedTerm(
        term.name,
        term.dates,
        problem,
        own_schedule(problem),
        campus_ids={person.name: person.campus_id for person in people if person.campus_id},
        suggested=frozenset(suggested),
        exceptions=tuple(sentence for _, sentence in exceptions),
        safeguards=safeguards,
        own_form=all(each.literal for each in term.offerings),
    )
