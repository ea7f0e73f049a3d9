"""Telling the log of rules that a change to other records switches off, or on again."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User

from scheduler.domain.bulk import update_records
from scheduler.domain.log import log_change
from scheduler.domain.rules.reading import read_items, read_rules
from scheduler.models import Mention, Plan

MOST_LOGGED = 200


@contextmanager
def watch_rules(user: User | str, plan: Plan) -> Iterator[None]:
    """Around a change to what rules name, in its transaction."""
    _note_names(plan)
    before = {each.row.pk: each.loss for each in read_rules(plan.rules.filter(active=True))}
    yield
    after = [each for each in read_rules(plan.rules.filter(active=True)) if each.row.pk in before]
    off = [(str(each), "On", f"Off. {each.loss}") for each in after if each.loss and not before[each.row.pk]]
    on = [(str(each), "Off", "On") for each in after if before[each.row.pk] and not each.loss]
    for action, changes in (("switched off", off), ("switched on again", on)):
        if changes:
            subject = "a rule" if len(changes) == 1 else f"{len(changes):,} rules"
            log_change(user, plan, action, subject, changes[:MOST_LOGGED])


def _note_names(plan: Plan) -> None:
    """So that a rule can name a record that has gone as it was last called."""
    renamed = (Mention(pk=item.key, text=item.name) for item in read_items(plan.rules.all()) if item.name != item.text)
    update_records(Mention, ["text"], list(renamed))
