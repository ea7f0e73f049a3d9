"""Copying the campus's rules into another term, once its records and departments are there."""

from collections.abc import Mapping

from scheduler.domain.policy.naming import read_offered
from scheduler.domain.policy.reading import Policy, read_campus_rules, read_policy
from scheduler.domain.records.values import own_fields
from scheduler.domain.rules.reading import gist
from scheduler.models import CampusMention, CampusRecord, CampusRoom, CampusRule, Person, Term

Twins = Mapping[type[CampusRecord], Mapping[int, CampusRecord]]


def copy_policy(source: Term, term: Term, twins: Twins) -> list[Policy]:
    """Gives the copies. What a rule named and the term lacks is left as if it were deleted."""
    present = {_identity(each) for each in read_policy(term.pk)}
    offered = {(each.department_key, each.name.casefold()): each.key for each in read_offered(term.pk)}
    courses = {e.key: offered.get((e.department_key, e.name.casefold())) for e in read_offered(source.pk)}
    people, rooms = ({key: twin.pk for key, twin in twins[model].items()} for model in (Person, CampusRoom))
    copies = {
        each.row.pk: CampusRule.objects.create(
            term=term, **{field.name: getattr(each.row, field.name) for field in own_fields(each.row)}
        )
        for each in read_policy(source.pk)
        if _identity(each) not in present
    }
    mentions = list(CampusMention.objects.filter(rule__in=copies))
    for each in mentions:
        each.pk, each.rule_id = None, copies[each.rule_id].pk
        each.person_id, each.room_id = people.get(each.person_id or 0), rooms.get(each.room_id or 0)
        each.course_id = courses.get(each.course_id or 0)
    CampusMention.objects.bulk_create(mentions, 500)
    return read_campus_rules(list(copies.values()))


def _identity(policy: Policy) -> object:
    return gist(policy.shown), frozenset(policy.departments or ())
