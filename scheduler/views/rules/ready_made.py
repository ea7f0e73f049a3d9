"""The rules that most departments and registrars want, with their blanks filled in."""

from decimal import Decimal
from typing import NamedTuple

from scheduler.domain.rules.importance import USUAL
from solver import EVERYONE, Meetings, Rule


class ReadyMade(NamedTuple):
    title: str
    about: str
    rule: Rule


READY_MADE = {
    "prime-time": ReadyMade(
        "A prime-time cap",
        "At most half of all classes start between 10 am and 2 pm.",
        Rule("max_starting", when=Meetings.parse("MTWRF 10:00-14:00"), share=Decimal(50), note="Prime-time cap"),
    ),
    "lunch": ReadyMade(
        "A lunch break",
        "Every professor has 45 minutes free between 11 am and 2 pm.",
        Rule("keep_free", (EVERYONE,), when=Meetings.parse("MTWRF 11:00-14:00"), number=45, weight=5, note="Lunch"),
    ),
    "preparations": ReadyMade(
        "A limit on preparations",
        "Nobody has more than three different courses to prepare.",
        Rule("max_courses", (EVERYONE,), number=3, weight=USUAL.weight),
    ),
    "rest": ReadyMade(
        "Rest after a night class",
        "Nobody teaches again within 14 hours of the evening before.",
        Rule("min_rest", (EVERYONE,), number=14 * 60, weight=USUAL.weight),
    ),
    "taken-together": ReadyMade(
        "Courses that students take together",
        "Choose a year's or a major's courses, and their classes are kept from clashing.",
        Rule("taken_together", weight=25),
    ),
    "spread": ReadyMade(
        "Spread a course's sections",
        "Sections of one course meet at different times, so that students have a choice.",
        Rule("spread_sections", weight=5),
    ),
}

CAMPUS_READY_MADE = {
    "prime-time": READY_MADE["prime-time"]._replace(
        about="At most half of each department's classes start between 10 am and 2 pm."
    ),
    "fridays": ReadyMade(
        "A share on Fridays",
        "At least a quarter of each department's classes meet on Friday.",
        Rule(
            "min_starting", when=Meetings.parse("F 00:00-24:00"), share=Decimal(25), weight=25, note="Share on Fridays"
        ),
    ),
    "common-hour": ReadyMade(
        "A common hour",
        "No class meets on Wednesday from noon to 1 pm, or whenever you choose.",
        Rule("avoid_times", when=Meetings.parse("W 12:00-13:00"), note="Common hour"),
    ),
    "closed-rooms": ReadyMade(
        "Closed rooms",
        "Take rooms out of use, all week or at certain hours.",
        Rule("avoid_rooms", note="Closed rooms"),
    ),
    "taken-together": READY_MADE["taken-together"]._replace(
        about="Choose courses of several departments, and their classes are kept from clashing."
    ),
}
