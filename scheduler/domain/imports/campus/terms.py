"""What a campus's export does to one term: to the campus's records, and to each department as its own import would."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from scheduler.domain.imports.campus.records import CampusRecords, to_slot
from scheduler.domain.imports.changes import KINDS, Change
from scheduler.domain.imports.choices import UploadChoices
from scheduler.domain.imports.outcomes import PlanImport
from scheduler.domain.imports.terms import Surroundings, count_sections, keep_as_history, merge_export
from scheduler.models import Department, Plan, Section, Term
from solver import SectionKey
from solver.numbers import plain_number
from termfiles.course_names import subject_and_number
from termfiles.registrar import ImportedTerm
from termfiles.registrar.departments.owning import assign_sections, propose_owners
from termfiles.registrar.departments.splitting import Split
from termfiles.registrar.proposals.safeguards.kinds import TITLES, Safeguard


def import_campus(
    term: Term, found: ImportedTerm, of_course: Mapping[str, Department], choices: UploadChoices, *, history: bool
) -> PlanImport:
    """The whole term's, with each department's among its ``parts``."""
    plans = {each.department.name: each for each in Plan.objects.filter(term=term.pk).select_related("department")}
    stored = Section.objects.filter(plan__term=term.pk).values_list("course__name", "label", "plan__department__name")
    listed = [(SectionKey(course, label), name) for course, label, name in stored.order_by("pk")]
    departments = {each.name: each for each in of_course.values()}
    homes = assign_sections(found.problem, {course: each.name for course, each in of_course.items()}, dict(listed))
    records = CampusRecords(term, found)
    split = Split(records.found, homes, _settle_owners(records, homes, departments))
    subjects = frozenset(subject_and_number(name)[0] for name in found.problem.course)
    whole = PlanImport(
        found.name, Plan(term=term, department=Department()), found.problem, count_sections(found.problem)
    )
    losing = [] if history else [name for key, name in listed if homes.get(key, name) != name]
    for name in dict.fromkeys((*homes.values(), *losing)):
        plan, part = plans.get(name) or Plan(department=departments[name]), split.part(name)
        plan.term = term
        if not plan.pk:
            slots = dict.fromkeys((*part.problem.slots, *map(to_slot, records.other_slots)))
            part = replace(part, problem=replace(part.problem, slots=tuple(slots)))
        moved = {key for key, holder in listed if holder == name != homes.get(key, name)}
        around = Surroundings(subjects if part.problem.sections else (), moved, split.neighbours(name))
        whole.parts.append((keep_as_history if history else merge_export)(plan, part, choices, around))
        whole.parts[-1].shares = {each.name: each.credit_target for each in part.problem.professors}
    if not history or any(each.changes for each in whole.parts):
        whole.records, whole.changes = records, records.list_changes()
    whole.is_new, whole.exceptions = all(each.is_new for each in whole.parts), list(found.exceptions)
    _sum_up(whole)
    return whole


def _settle_owners(
    records: CampusRecords, homes: Mapping[SectionKey, str], departments: Mapping[str, Department]
) -> dict[str, str]:
    """An owner is proposed only for a room that is new to the campus."""
    proposed = propose_owners(records.found.problem, homes)
    for room in records.rooms:
        if not room.pk and room.name in proposed:
            room.owner = departments[proposed[room.name]]
    return {room.name: room.owner.name for room in records.rooms if room.owner}


def _sum_up(whole: PlanImport) -> None:
    """For the preview, which shows the campus as it would one department."""
    loads = defaultdict(list)
    for part in whole.parts:
        name = part.plan.department.name
        for field in ("doubts", "conflicts", "obstacles"):
            getattr(whole, field).extend(f"{name}: {text}" for text in getattr(part, field))
        for professor, share in part.shares.items():
            loads[professor].append((f"share in {name}", "", plain_number(share)))
        whole.rules_off += part.rules_off
        whole.unlisted += part.unlisted
        whole.suggested = {**whole.suggested, **part.suggested}
    new = {each.name for each in whole.changes if each[:2] == ("created", "professor")}
    changes = [
        each._replace(values=(*each.values, *loads[each.name])) if each[:2] == ("created", "professor") else each
        for each in whole.changes
    ]
    changes += [change for part in whole.parts for change in _own_changes(part, new)]
    whole.changes = sorted(changes, key=lambda change: KINDS.index(change.kind))
    whole.safeguards = tuple(_all_safeguards([each for part in whole.parts for each in part.safeguards]))


def _own_changes(part: PlanImport, new_people: set[str]) -> Iterator[Change]:
    """Without what only repeats the campus's records."""
    for each in part.changes:
        if (each.kind == "setting" and part.is_new) or each.kind in ("room", "time slot"):
            continue
        if not (each[:2] == ("created", "professor") and each.name in new_people):
            yield each._replace(name=f"{each.name} ({part.plan.department})")


def _all_safeguards(found: Sequence[Safeguard]) -> Iterator[Safeguard]:
    for key in TITLES:
        if alike := [each for each in found if each.key == key]:
            pins = {section: pin for each in alike for section, pin in each.pins.items()}
            yield alike[0]._replace(rules=tuple(rule for each in alike for rule in each.rules), pins=pins)
