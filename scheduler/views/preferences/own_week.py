"""What a link shows once the term is published: the professor's own classes and wishes, and nobody else's."""

from typing import Any

from scheduler.domain.exports.feeds import published_classes
from scheduler.domain.review.wishes import wishes_of
from scheduler.domain.wishes.notes import rank_of
from scheduler.domain.wishes.offers import in_own_words, offers_in
from scheduler.models import PreferenceLink
from scheduler.templatetags.common import when
from solver.times import DAY_NAMES, Meetings


def own_week(link: PreferenceLink) -> dict[str, Any]:
    """Rules that staff wrote about them are left out, since their reasons may be in confidence."""
    assert link.plan.published
    name, classes = published_classes(link.plan, link.professor)
    meetings = sorted(((at, each) for each in classes for at in each.meetings or ()), key=lambda pair: pair[0])
    days = [
        (DAY_NAMES[day], [(when(Meetings([at])).partition(" ")[2], each) for at, each in meetings if at.day == day])
        for day in sorted({*range(5), *(at.day for at, _ in meetings)})
    ]
    wishes, offers = wishes_of(link.plan.published).get(name, ()), offers_in(link.plan)
    ranked = [
        (rank, each, in_own_words(offers, each.rule)) for each in wishes if each.rule and (rank := rank_of(each.rule))
    ]
    return {
        "days": days if meetings else [],
        "untimed": [each for each in classes if not each.meetings],
        "verdicts": [*sorted(ranked, key=lambda row: row[0]), *((None, e, e.sentence) for e in wishes if not e.rule)],
    }
