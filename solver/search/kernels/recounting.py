"""Counting a week's rules from its classes. This is the slow way, for weeks that have not been seen before."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.layout import BANNED, NO_TIME, NONE, Walk
from solver.search.kernels.members import member_of, members_of, room_of
from solver.search.kernels.tallies import run_tally
from solver.times import MINUTES_A_DAY

# A sitting is sorted as one number: its day, start and end, its room or course, and whether it is a repeat.
MINUTE_BITS, NAME_BITS = 11, 24
MINUTES, NAMES = 2**MINUTE_BITS - 1, 2**NAME_BITS - 1


@kernel
def _add_keys(s: Walk, w: int, c: int, time: int, room: int, date: int, count: int) -> int:
    """Returns the number of keys, which is ``count`` unless the week sees the class on that date."""
    week, klass = s.weeks[w], s.classes[c]
    unseen = (week.sees_times and time == NO_TIME) or (week.sees_rooms and room == NONE)
    if unseen or not (week.shapes or klass.first_date <= date <= klass.last_date):
        return count
    name = room if week.sees_rooms else 0 if week.sees_times else klass.course
    if not week.sees_times:
        s.sort_keys[count] = name << 1
        return count + 1
    for i in range(s.times[time].hours_from, s.times[time].hours_to):
        hours = s.hours[i]
        when = (((hours.day << MINUTE_BITS) + hours.start) << MINUTE_BITS) + hours.end
        s.sort_keys[count] = (((when << NAME_BITS) + name) << 1) + hours.repeat
        count += 1
    return count


@kernel
def _list_sittings(s: Walk, w: int, count: int) -> None:
    keys, stride = s.sort_keys, count
    while stride > 1:  # Shell's sort
        stride = stride // 3 if stride > 15 else 1
        for i in range(stride, count):
            key, j = keys[i], i
            while j >= stride and keys[j - stride] > key:
                keys[j] = keys[j - stride]
                j -= stride
            keys[j] = key
    week, busy = s.weeks[w], 0
    for i in range(count):
        sitting, name, when = s.sittings[i], (keys[i] >> 1) & NAMES, keys[i] >> (NAME_BITS + 1)
        sitting.day, sitting.start, sitting.end = (
            when >> 2 * MINUTE_BITS,
            (when >> MINUTE_BITS) & MINUTES,
            when & MINUTES,
        )
        sitting.room = name if week.sees_rooms else NONE
        sitting.course = NONE if week.sees_rooms or week.sees_times else name
        sitting.repeat, sitting.gap = keys[i] & 1, sitting.day * MINUTES_A_DAY + sitting.start - busy
        busy = max(busy, sitting.day * MINUTES_A_DAY + sitting.end)


@kernel
def _fill_window(s: Walk, span: int, count: int) -> int:
    """Copy the sittings that overlap a span of hours, and close them with one at its end. Returns how many."""
    hours, inside = s.hours[span], 0
    busy = hours.start
    for i in range(count):
        sitting = s.sittings[i]
        if sitting.day == hours.day and sitting.start < hours.end and hours.start < sitting.end:
            s.window[inside] = sitting
            s.window[inside].gap = sitting.start - busy
            busy, inside = max(busy, sitting.end), inside + 1
    last = s.window[inside]
    last.day, last.start, last.end, last.gap = hours.day, hours.end, hours.end, hours.end - busy
    last.room, last.course, last.repeat = NONE, NONE, 0
    return inside + 1


@kernel
def _count_rule(s: Walk, r: int, count: int) -> int:
    rule, total, first = s.week_rules[r], 0, 0
    for span in range(rule.hours_from, rule.hours_to):
        total += run_tally(rule.tally, s.window[: _fill_window(s, span, count)], rule.limit)
    if rule.hours_from < rule.hours_to:
        return total
    for last in range(1 if rule.daily else count, count + 1):
        if last == count or s.sittings[last].day != s.sittings[first].day:
            total += run_tally(rule.tally, s.sittings[first:last], rule.limit)
            first = last
    return total


@kernel
def recount(s: Walk, w: int, c: int, time: int, room: int) -> tuple[int, int]:
    """The week's penalty and faults, with the class ``c`` added unless it is NONE."""
    week, (first, last) = s.weeks[w], members_of(s, w)
    listed = seen = penalty = faults = dates = 0
    for i in range(first, last + 1):
        each = member_of(s, w, i) if i < last else c
        if each != NONE:
            then, there = (s.genes[each].time, room_of(s, each)) if i < last else (time, room)
            listed += 1
            seen += (then != NO_TIME or not week.sees_times) and (there != NONE or not week.sees_rooms)
            if s.classes[each].last_date - s.classes[each].first_date + 1 < s.weights[0].dates:
                dates = s.weights[0].dates
    if not listed and not week.even_idle:
        return 0, 0
    for date in range(1 if week.shapes else max(dates, 1)):
        count = 0
        for i in range(first, last + 1):
            each = member_of(s, w, i) if i < last else c
            if each != NONE:
                then, there = (s.genes[each].time, room_of(s, each)) if i < last else (time, room)
                count = _add_keys(s, w, each, then, there, date, count)
        _list_sittings(s, w, count)
        for r in range(week.rules_from, week.rules_to):
            s.worst[r] = max(_count_rule(s, r, count), s.worst[r] if date else 0)
    for r in range(week.rules_from, week.rules_to):
        rule = s.week_rules[r]
        if rule.weight == BANNED:
            faults += max(s.worst[r] - (rule.allowance if seen <= rule.excused_up_to else 0), 0)
        else:
            penalty += rule.weight * s.worst[r]
    return penalty, faults
