"""The wishes that a link offers in plain words, each standing for a rule."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from scheduler.domain.wishes.ranking import asked
from scheduler.models import Plan, Professor
from solver import UNTIMED, Meetings, Rule
from solver.numbers import join_names
from solver.rules.sentences import minutes_in_words, sentence
from solver.times import DAY_NAMES, Meeting

DAWN, NIGHT = 6, 23  # hours
LUNCH = Meetings.parse("MTWRF 11:00-14:00")


class Option(NamedTuple):
    label: str
    rule: Rule


@dataclass(frozen=True)
class Offer:
    key: str
    title: str
    question: str
    options: Mapping[str, Option]
    usual: str = ""
    many: bool = False

    def rule(self, values: Sequence[str]) -> Rule:
        rules = [self.options[value].rule for value in values]
        slots = tuple(sorted({slot for rule in rules for slot in rule.slots}))
        return replace(rules[0], slots=slots, when=Meetings(span for rule in rules for span in rule.when))

    def values(self, wish: Rule) -> list[str]:
        """The options that make this rule, if any do."""
        if next(iter(self.options.values())).rule.kind != wish.kind:
            return []
        found = [
            value
            for value, (_, rule) in self.options.items()
            if rule == wish or (self.many and set(rule.slots) <= set(wish.slots) and rule.when.is_within(wish.when))
        ]
        return found if found and self.rule(found) == wish else []


def in_own_words(offers: Sequence[Offer], wish: Rule) -> str:
    """As the link put it, if it offers the like."""
    for offer in offers:
        if values := offer.values(asked(wish)):
            labels = join_names([offer.options[value].label for value in values], "or")
            return f"{offer.title}: {offer.question[0].lower()}{offer.question[1:]} {labels}"
    return sentence(wish)


def offers_in(plan: Plan, professor: Professor | None = None) -> list[Offer]:
    """Those that the term has something for. A professor is offered only the slots of the courses they can teach."""
    slots = list(plan.slots.filter(active=True))
    days = sorted({*range(5), *(day for slot in slots for day in Meetings.parse(slot.meetings).days)})
    theirs = list(professor.courses.values_list("credits", "time_slots")) if professor else []
    credits = {each for each, own_times in theirs if not own_times}
    texts = {slot.meetings for slot in slots if slot.credits in credits or not theirs}
    texts.update(*(own_times for _, own_times in theirs or plan.courses.values_list("credits", "time_slots")))
    return [each for each in _offers(days, sorted(map(Meetings.parse, texts)), dict(_rooms(plan))) if each.options]


def _offers(days: Sequence[int], times: Sequence[Meetings], rooms: Mapping[str, Option]) -> Iterator[Offer]:
    counts = {str(n): Option(f"{n} day{'s' * (n > 1)} a week", Rule("max_days", number=n)) for n in range(1, len(days))}
    yield Offer("days", "Teach on fewer days", "At most", counts, "3")
    free = {str(day): Option(DAY_NAMES[day], _clear_of([day], 0, 24)) for day in days}
    yield Offer("day_off", "Keep a day free", "No classes on", free, many=True)
    yield Offer("together", "Classes back to back", "No wait longer than", _lengths("max_gap", 20, 30, 60, 120), "30")
    yield Offer("apart", "A break between classes", "At least", _lengths("min_gap", 20, 30, 60, 120), "30")
    early = {str(hour): Option(_hour(hour), _clear_of(range(7), DAWN, hour)) for hour in range(8, 19)}
    yield Offer("not_before", "No early classes", "Not before", early, "10")
    late = {str(hour): Option(_hour(hour), _clear_of(range(7), hour, NIGHT)) for hour in range(11, 22)}
    yield Offer("not_after", "No late classes", "Finished by", late, "16")
    lunch = _lengths("keep_free", 30, 45, 60, when=LUNCH)
    yield Offer("lunch", "Time for lunch", "Free between 11 am and 2 pm for", lunch, "45")
    for key, title, question in (
        ("only_slots", "Teach in particular slots", "Only in"),
        ("avoid_slots", "Stay out of particular slots", "Not in"),
    ):
        slots = {str(time): Option(str(time), Rule(key, slots=(time,))) for time in times}
        yield Offer(key, title, question, slots, many=True)
    yield Offer("room", "A particular room", "Teach in", rooms)


def _lengths(kind: str, *minutes: int, when: Meetings = UNTIMED) -> dict[str, Option]:
    return {str(each): Option(minutes_in_words(each), Rule(kind, number=each, when=when)) for each in minutes}


def _clear_of(days: Sequence[int], first: int, last: int) -> Rule:
    return Rule("avoid_times", when=Meetings(Meeting(day, first * 60, last * 60) for day in days))


def _hour(hour: int) -> str:
    return "noon" if hour == 12 else f"{hour % 12} {'am' if hour < 12 else 'pm'}"


def _rooms(plan: Plan) -> Iterator[tuple[str, Option]]:
    rooms = list(plan.rooms.all())
    for room in rooms:
        yield f"room:{room.name}", Option(room.name, Rule("only_rooms", rooms=(room.name,)))
    for feature in sorted({feature for room in rooms for feature in room.features}):
        yield f"feature:{feature}", Option(f"any room with {feature}", Rule("only_rooms", features=(feature,)))
