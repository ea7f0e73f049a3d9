"""Two departments that want the same room and professor, for the tests of campus runs."""

from scheduler.domain.publishing import submit_schedule
from scheduler.domain.reconciling import reconcile_next, start_campus_run
from solver import Room
from tests.builders import course, problem, professor, section
from tests.drafts import NINE, NOON, TEN, make_draft
from tests.imports import import_campus
from tests.web import make_plan, make_schedule

ROOMS = [Room("Hall", 60), Room("Annex", 60)]


def rival_plan(department, code, teacher, pinned=""):
    """Its first course is Ann's at nine, in a room of its own, and its second is in the hall at noon."""
    courses = [course(f"{code} 1", "Ann"), course(f"{code} 2", teacher)]
    sections = [
        section(f"{code} 1", "Ann", NINE, room=f"{code} room", pinned=pinned),
        section(f"{code} 2", teacher, NOON, room="Hall"),
    ]
    people, rooms = [professor("Ann", 6, adjunct=True), professor(teacher)], [*ROOMS, Room(f"{code} room", 90)]
    return make_plan(problem(people, courses, sections, [NINE, TEN, NOON], rooms=rooms), department)


def rivals(pinned=""):
    return rival_plan("Mathematics", "MATH", "Bo", pinned), rival_plan("Physics", "PHYS", "Cy", pinned)


def published_campus(admin):
    """The plans of ``import_campus``, each published as it was imported."""
    plans = import_campus(admin)
    for plan in plans.values():
        make_schedule(plan, state="published")
    return plans


def submit(user, plan):
    return submit_schedule(user, make_draft(user, plan))


def reconciled(admin, term, **options):
    run = start_campus_run(admin, term, **options)
    assert reconcile_next()
    run.refresh_from_db()
    return run
