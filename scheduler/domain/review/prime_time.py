"""The hours that everyone wants."""

from collections import Counter
from typing import NamedTuple

from solver import Meetings, Problem

USUAL_HOURS = Meetings.parse("MTWRF 10:00-14:00")


class PrimeTime(NamedTuple):
    hours: Meetings

    def count(self, times: Counter[Meetings]) -> int:
        """The classes with a meeting that starts then."""
        return sum(
            classes
            for meetings, classes in times.items()
            if any(at.day == span.day and span.start <= at.start < span.end for at in meetings for span in self.hours)
        )


def prime_time_of(problem: Problem) -> PrimeTime:
    """The hours of the widest cap on all classes that start around midday. A cap on one day is something else."""
    caps = [
        each.when
        for each in problem.rules
        if each.kind == "max_starting" and not each.classes
        if len(each.when.days) > 1 and each.when.overlaps(USUAL_HOURS)
    ]
    return PrimeTime(max(caps, key=lambda hours: sum(end - start for _, start, end in hours), default=USUAL_HOURS))
