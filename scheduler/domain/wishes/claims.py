"""What a professor says that they can't teach. It holds from the start, until staff accept it or make it a wish."""

from collections.abc import Iterator
from dataclasses import replace

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.errors import Stale
from scheduler.domain.log import log_change
from scheduler.domain.records import save_record
from scheduler.domain.records.revisions import revise, take_turn
from scheduler.domain.wishes.ranking import MOST, asked, rank_wishes, read_wishes
from scheduler.models import Plan, Professor
from scheduler.models.base import Level
from solver.problem import DAY_PARTS
from solver.rules.sentences import hours_in_words
from solver.times import Meeting, Meetings


def claims_of(professor: Professor) -> list[str]:
    """Parts of the day, and hours as meetings. What has since been taken off their record is no longer claimed."""
    if not professor.claimed:
        return []
    parts = [part for part in DAY_PARTS if part in professor.claimed and getattr(professor, part) == Level.UNAVAILABLE]
    hours = _hours(*(each for each in professor.claimed if each not in DAY_PARTS))
    return parts + _listed(_without(hours, _without(hours, _hours(professor.unavailable))))


def claim_in_words(claim: str) -> str:
    """To follow "can't teach"."""
    return f"in the {claim}" if claim in DAY_PARTS else f"on {hours_in_words(_hours(claim))}"


def undecided_claims(plan: Plan) -> list[tuple[Professor, str]]:
    claimants = plan.professors.filter(active=True).exclude(claimed=[])
    return [(professor, claim) for professor in claimants for claim in claims_of(professor)]


def claims_in(answer: Professor, stored: Professor) -> list[str]:
    """All that the answer rules out, beyond what staff have entered or accepted."""
    undecided = claims_of(stored)
    settled = _without(_hours(stored.unavailable), _hours(*(each for each in undecided if each not in DAY_PARTS)))
    parts = [
        part
        for part in DAY_PARTS
        if getattr(answer, part) == Level.UNAVAILABLE
        and (part in undecided or getattr(stored, part) != Level.UNAVAILABLE)
    ]
    return parts + _listed(_without(_hours(answer.unavailable), settled))


@transaction.atomic
def accept_claim(user: User, professor: Professor, claim: str) -> None:
    professor = _without_claim(professor, claim)
    revise(Professor.objects.filter(pk=professor.pk), claimed=professor.claimed)
    log_change(user, professor.plan, "accepted", f"that {professor} can't teach", [("When", "", claim)])


@transaction.atomic
def make_claim_a_wish(user: User, professor: Professor, claim: str) -> None:
    """A part of the day becomes their least preferred. Hours become their first wish, within the same budget."""
    professor = _without_claim(professor, claim)
    if claim in DAY_PARTS:
        setattr(professor, claim, Level.LEAST)
    else:
        professor.unavailable = str(_without(_hours(professor.unavailable), _hours(claim)) or "")
        wish = solver.Rule("avoid_times", when=_hours(claim))
        others = [rule for each in read_wishes(professor) if (rule := asked(each.rule)) != wish]
        if len(others) >= MOST and (alike := next((each for each in others if each.kind == wish.kind), None)):
            others.remove(alike)
            wish = replace(wish, when=Meetings([*wish.when, *alike.when]))
        rank_wishes(user, professor, [wish, *others])
    save_record(user, professor)


def _without_claim(professor: Professor, claim: str) -> Professor:
    """Read afresh, and not saved yet."""
    take_turn(professor.plan)
    current = Professor.objects.filter(pk=professor.pk).first()
    if not current or claim not in (claims := claims_of(current)):
        raise Stale(f"That claim of {professor} has already been decided, or they have changed it.")
    current.claimed = [each for each in claims if each != claim]
    return current


def _hours(*texts: str) -> Meetings:
    return Meetings(span for text in texts if text for span in Meetings.parse(text))


def _listed(hours: Meetings) -> list[str]:
    """The same hours on several days are one claim."""
    return str(hours).split("; ") if hours else []


def _without(hours: Meetings, gone: Meetings) -> Meetings:
    def rest(day: int, start: int, end: int) -> Iterator[Meeting]:
        for cut in gone:
            if cut.day == day and cut.start < end and start < cut.end:
                if start < cut.start:
                    yield Meeting(day, start, cut.start)
                start = cut.end
        if start < end:
            yield Meeting(day, start, end)

    return Meetings(piece for span in hours for piece in rest(*span))
