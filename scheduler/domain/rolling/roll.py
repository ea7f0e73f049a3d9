"""Rolling forward, in one step."""

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.log import log_change
from scheduler.domain.records.groups import create_plan
from scheduler.domain.records.outside_links import watch_outside_links
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.records.values import own_fields
from scheduler.domain.rolling.campus import join_copies
from scheduler.domain.rolling.catalogue import copy_catalogue
from scheduler.domain.rolling.copier import ALREADY_THERE, Copier
from scheduler.domain.rolling.rules import copy_rules
from scheduler.domain.rolling.sections import copy_sections
from scheduler.models import Plan, RollForward, Term


@transaction.atomic
def roll_forward(user: User, source: Plan, term: Term, *, keep_pins: bool = True) -> tuple[RollForward, bool]:
    """Copy a plan into ``term``, which may be new. What the department already has there is never changed.

    Gives the report, and whether anything was done: a second roll between two plans only gives the first's report.
    """
    take_turn(source)
    if term.pk == source.term_id:
        raise Invalid({"term": ["That is this same term. Choose the one to copy it into."]})
    if is_empty(source):
        raise Refused(f"{source.term} has no courses, professors or time slots to copy yet.")
    plan = Plan.objects.filter(term=term.pk, department=source.department_id).first()
    plan = plan or create_plan(user, term, source.department)
    take_turn(plan)
    if earlier := plan.roll_forwards.filter(source=source).first():
        return earlier, False
    copier = Copier(source, plan)
    _copy_settings(copier)
    with watch_outside_links(user, plan, as_asker=False):  # each link stays with the department that asked for it
        copy_catalogue(copier)
    copy_sections(copier, keep_pins)
    copy_rules(copier)
    join_copies(user, copier)
    if source.term.holidays.exists() and not term.holidays.exists():
        copier.skip("Holidays, whose dates differ each term: add them under Settings", *source.term.holidays.all())
    copier.report.save()
    counts = [(kind.capitalize(), "", str(total)) for kind, total in copier.report.copied.items()]
    log_change(user, plan, "rolled forward", source.term, counts)
    return copier.report, True


def is_empty(plan: Plan) -> bool:
    return not (plan.courses.exists() or plan.professors.exists() or plan.slots.exists())


def _copy_settings(copier: Copier) -> None:
    plan, names = copier.target, [field.name for field in own_fields(copier.target)]
    if any(getattr(plan, name) != getattr(Plan(), name) for name in names):
        copier.skip(ALREADY_THERE, "Settings and weights")
        return
    for name in names:
        setattr(plan, name, getattr(copier.source, name))
    plan.revision += 1
    plan.save(update_fields=[*names, "revision"])
