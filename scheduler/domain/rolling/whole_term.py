"""Rolling the whole campus forward: all of it, or none."""

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.campus.following import ROWS
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.log import log_change
from scheduler.domain.progress.deadlines import dates_of, deadlines_of, set_deadlines
from scheduler.domain.records.groups import save_named
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.rolling.campus import carry_records
from scheduler.domain.rolling.catalogue import AWAITED_LINK
from scheduler.domain.rolling.dates import weeks_between
from scheduler.domain.rolling.policy import Twins, copy_policy
from scheduler.domain.rolling.roll import is_empty, roll_forward
from scheduler.models import CampusRoll, RollForward, Term


@transaction.atomic
def roll_campus(user: User, source: Term, term: Term, *, keep_pins: bool = True) -> tuple[CampusRoll, bool]:
    """Copy every department and all that the campus owns into ``term``, which may be new. Nothing there is changed.

    Gives the report, and whether anything was done: a second roll between two terms only gives the first's report.
    """
    take_turn(source)
    if term.pk == source.pk:
        raise Invalid({"term": ["That is this same term. Choose the one to copy it into."]})
    if earlier := CampusRoll.objects.filter(source=source, term__name=term.name).first():
        if earlier.term.plans.exists():
            return earlier, False
        earlier.delete()  # all that it copied has been deleted since
    if not source.plans.exists():
        raise Refused(f"No department has {source} yet, so there is nothing to copy.")
    if not term.pk:
        save_named(user, "term", term)
    report = CampusRoll(term=term, source=source, source_name=source.name)
    twins = _carry_records(source, report)
    _roll_departments(user, source, report, keep_pins)
    rules = copy_policy(source, term, twins)
    report.copied["campus rules"] = len(rules)
    report.notes += [["Campus rules that are switched off", str(each)] for each in rules if not each.in_force]
    narrowed = (each for each in rules if each.in_force and each.rule != each.stated)
    report.notes += [["Campus rules that go on without something that they named", str(each)] for each in narrowed]
    _shift_deadlines(user, source, report)
    report.save()
    counts = [(kind.capitalize(), "", str(total)) for kind, total in report.copied.items()]
    log_change(user, None, "rolled forward", f"the whole campus from {source} to {term}", counts)
    return report, True


def departments_rolled(roll: CampusRoll) -> list[RollForward]:
    reports = RollForward.objects.filter(plan__term=roll.term_id, source__term=roll.source_id)
    return list(reports.select_related("plan__department").order_by("plan__department__name"))


def _carry_records(source: Term, report: CampusRoll) -> Twins:
    twins = {}
    for model in ROWS:
        before = model.objects.filter(term=report.term).count()
        twins[model] = carry_records(model, model.objects.filter(term=source), report.term)
        report.copied[str(model._meta.verbose_name_plural)] = model.objects.filter(term=report.term).count() - before
    return twins


def _roll_departments(user: User, source: Term, report: CampusRoll, keep_pins: bool) -> None:
    rolled: list[RollForward] = []
    for plan in source.plans.select_related("term", "department", "published").order_by("department__name"):
        name = plan.department.name
        if is_empty(plan):
            report.notes.append(["Departments that had nothing to copy", name])
            continue
        try:
            own, done = roll_forward(user, plan, report.term, keep_pins=keep_pins)
        except Refused as error:
            raise Refused(f"Nothing was copied, because {name} can't be. {error}") from error
        if done:
            rolled.append(own)
        else:
            report.notes.append(["Departments that had rolled forward already, left as they are", name])
    report.copied = {"departments": len(rolled), **report.copied}
    restorers = tuple(f"({each.plan.department})" for each in rolled)
    for own in rolled:
        own.skipped = [[why, what] for why, what in own.skipped if why != AWAITED_LINK or not what.endswith(restorers)]
    RollForward.objects.bulk_update(rolled, ["skipped"])


def _shift_deadlines(user: User, source: Term, report: CampusRoll) -> None:
    term = report.term
    if not (dates := dates_of(deadlines_of(source))):
        return
    if dates_of(deadlines_of(term)):
        note = "This term had its own deadlines, which are unchanged"
    elif source.starts_on and term.starts_on:
        weeks = weeks_between(source.starts_on, term.starts_on)
        set_deadlines(user, term, {stage: day + weeks for stage, day in dates.items()})
        note = "Deadlines were moved to the same weekdays and weeks before the term begins: check them"
    else:
        note = "Deadlines were not copied, since one of the terms has no first day: set them"
    report.notes.append([note, ""])
