"""Saving one record."""

from collections.abc import Sequence
from contextlib import nullcontext
from decimal import Decimal
from itertools import chain
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Model

from scheduler.domain.campus.following import refused_changes
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.log import log_change
from scheduler.domain.records.checks import check_record
from scheduler.domain.records.cleaning import Complaints, clean_fields, clean_rule_lists
from scheduler.domain.records.cross_listings import join_class, share_with_class
from scheduler.domain.records.describing import describe_record, list_changes, title_of
from scheduler.domain.records.labels import Labels
from scheduler.domain.records.outside_links import RELATIONS, watch_outside_links
from scheduler.domain.records.revisions import claim, revise_each, take_turn
from scheduler.domain.records.teams import release_professor, store_team
from scheduler.domain.records.values import Member, Related, own_fields, plan_of, read_related
from scheduler.domain.rules.owners import store_lists
from scheduler.domain.rules.watching import watch_rules
from scheduler.domain.wishes.notes import note_for
from scheduler.models import AnyRule, CampusRule, Professor, Room, Rule, Section, Slot
from scheduler.models.base import Revised, WithLevels

M = TypeVar("M", bound=Revised)


def save_record(user: User | str, record: M, related: Related | None = None, revision: int | None = None) -> M:
    """Check, save and log a new or changed record. Saving what is already stored changes nothing.

    ``related`` replaces the lists that it names. ``revision`` is the one that the editor read; by default, the
    record's own. Raises ``Invalid`` or ``Stale``.
    """
    key, read_at = record.pk, record.revision
    try:
        with transaction.atomic():
            take_turn(record.term if isinstance(record, CampusRule) else plan_of(record))
            _save(
                user, record, claim(record, read_at if revision is None else revision) if key else None, related or {}
            )
    except (Refused, IntegrityError) as error:
        record.pk, record.revision, record._state.adding = key, read_at, not key
        if isinstance(error, Refused):
            raise
        raise Refused("Someone else changed the same records at the same moment. Try again.") from error
    return record


def _save(user: User | str, record: Any, stored: Any, related: Related) -> None:
    old_lists = read_related(stored or record)
    lists: dict[str, list[Any]] = old_lists | {
        name: _members(rows) if name == "team" else list(rows) for name, rows in related.items()
    }
    if isinstance(record, Section) and not record.label:
        same_course = stored and stored.course_id == record.course_id
        record.label = stored.label if same_course else Labels.of(record.plan).take(record.course.name)
    _refuse(chain(clean_fields(record), clean_rule_lists(lists) if isinstance(record, AnyRule) else ()))
    _refuse(chain(refused_changes(user, record, stored), check_record(record, stored, lists)))
    if stored and isinstance(record, WithLevels) and record.levels != stored.levels:
        record.levels_suggested = False
    if isinstance(record, Section):
        join_class(record, stored)
    before = describe_record(stored, old_lists) if stored else {}
    after = describe_record(record, lists)
    changed = [name for name in after if before.get(name) != after[name]]
    changes = list_changes(record, before, after)
    record.revision = stored.revision if stored else 0
    if stored and not changes and not _relisted(old_lists, lists):
        return
    record.revision += 1
    with watch_rules(user, record.plan) if _bears_on_rules(record, changed) else nullcontext():
        record.save(update_fields=[*(field.name for field in own_fields(record)), "revision"] if stored else None)
        _store_lists(user, record, old_lists, lists)
        if isinstance(record, Rule) and record.wished_by_id and changed != ["active"]:
            _take_over(record)
        log_change(user, plan_of(record), "changed" if stored else "added", title_of(record), changes)
    if isinstance(record, Section):
        share_with_class(user, record, changed if stored else [])
    if isinstance(record, Professor) and stored and stored.active and not record.active:
        release_professor(user, record)


def _take_over(wish: Rule) -> None:
    """A wish that staff have edited is their rule, which the professor's next answer leaves alone."""
    wish.note = "" if wish.note == note_for(wish.rank or 0) else wish.note
    wish.wished_by = wish.rank = None
    wish.save(update_fields=["note", "wished_by", "rank"])


def _members(team: Sequence[tuple[Professor, Decimal | None]]) -> list[Member]:
    """Someone who teaches alone has no share."""
    members = [Member(*each) for each in team]
    return [Member(members[0].professor)] if len(members) == 1 else members


def _refuse(complaints: Complaints) -> None:
    fields: dict[str, list[str]] = {}
    for field, message in complaints:
        fields.setdefault(field, [message])
    if fields:
        raise Invalid(fields)


def _bears_on_rules(record: Model, changed: list[str]) -> bool:
    """A rule follows a record's name, but not someone who has left, a retired slot or a feature that is gone."""
    if isinstance(record, Room):
        return "features" in changed
    return isinstance(record, Professor | Slot) and record.pk is not None and "active" in changed


def _relisted(before: Related, after: Related) -> list[str]:
    return [name for name, rows in after.items() if set(rows) != set(before[name])]


def _store_lists(user: User | str, record: Any, before: Related, after: Related) -> None:
    if isinstance(record, AnyRule):
        if before != after:
            store_lists(record, after)
        return
    relisted = _relisted(before, after)
    with watch_outside_links(user, record.plan) if set(relisted) & set(RELATIONS) else nullcontext():
        for name in relisted:
            _store_list(record, name, before[name], after[name])


def _store_list(record: Any, name: str, before: Sequence[Any], after: Sequence[Any]) -> None:
    if name == "team":
        store_team(record, after)
        return
    links = getattr(record, name)
    links.set(after)
    if name not in ("prefers", "avoids"):  # the other lists are edited from both ends
        revise_each(links.model, (set(before) ^ set(after)) - {record})
