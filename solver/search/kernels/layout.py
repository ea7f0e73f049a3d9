"""The arrays that the kernels work on. Classes, professors, times and rooms are all indexes here.

A set of times or rooms is a row of 64-bit words, so that "when is this class free" is a few ORs.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]

NONE = -1  # no choice, time or room (yet)
GONE = -2  # what the start had is no longer on offer, so any other counts as a change
NO_TIME = 0  # the time of untimed classes, and of classes lifted out of the schedule: it overlaps nothing
PARTS = 4  # the three parts of the day, then one for NO_TIME
MOST_STEPS = 32  # classes that one move may touch
MOST_NODES = 256  # classes that the search for one chain may come to


def record(**fields: Any) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


# A ``*_from`` and ``*_to`` pair is a slice of the flat array of that name.
CLASS = record(
    part_cost=("i8", PARTS),  # of its course, and of its fixed professors
    load=np.int64,  # 0 when its professors are fixed: their limits allow for it already
    choices_from=np.int32,
    choices_to=np.int32,
    rivals_from=np.int32,
    rivals_to=np.int32,
    members_from=np.int32,  # its fixed professors
    members_to=np.int32,
    links_from=np.int32,
    links_to=np.int32,
    ties_from=np.int32,
    ties_to=np.int32,
    caps_from=np.int32,  # in ``capped``
    caps_to=np.int32,
    profile=np.int32,  # the rules that bear on it whichever choice it takes
    words_from=np.int32,  # the words of its row of ``allowed`` that have any time
    words_to=np.int32,
    home_choice=np.int32,  # what the start had
    home_time=np.int32,
    home_room=np.int32,
    own_room=np.int32,  # the room that it is pinned to
    team=np.int32,  # a number for its fixed professors, which is their index if there is one
    course=np.int32,
    first_date=np.int32,  # of those on which weeks are looked at
    last_date=np.int32,
    block_cost=np.int32,  # in points of shape, at a time that is a block
    time_fixed=np.bool_,
    anchored=np.bool_,  # time and professors both fixed: two such classes may overlap
    needs_room=np.bool_,
    shares=np.bool_,  # it has caps or links
    ruled=np.bool_,  # it has ties, or under some choice a profile with costs or weeks
    picky=np.bool_,  # some of those tell rooms apart
    heeds_professor=np.bool_,  # false when no candidate is ever available, so that it still gets a place
)
# One way to staff a class. Staff and fixed professors point at a last, dummy professor whom no rule concerns.
CHOICE = record(
    cost=np.int64,
    floor=np.float64,  # the least that the class can cost this way; a class's choices are in order of it
    professor=np.int32,
    profile=np.int32,  # the rules that bear on the class only under this choice
    preferred=np.int32,
)
PROFESSOR = record(
    part_cost=("i8", PARTS),
    least=np.int64,
    most=np.int64,
    ideal_least=np.int64,
    ideal_most=np.int64,
    excused=np.int64,
    roster_from=np.int32,
    offers_from=np.int32,
    offers_to=np.int32,
    weeks_from=np.int32,  # in ``weeks``
    weeks_to=np.int32,
    has_wishes=np.bool_,
)
# A choice as its professor sees it. Each professor's are in order of how much dearer than the class's best they are.
OFFER = record(regret=np.float32, klass=np.int32, choice=np.int32)
TIME = record(
    pattern=np.int32,  # its weekly meetings, whatever the dates
    part=np.int32,
    first_period=np.int32,
    last_period=np.int32,
    moments_from=np.int32,
    moments_to=np.int32,
    hours_from=np.int32,
    hours_to=np.int32,
    is_block=np.bool_,
)
# Two courses to be taken together, as slices of ``linked``: the classes of the link's owner, and of the other course.
LINK = record(mine_from=np.int32, mine_to=np.int32, theirs_from=np.int32, theirs_to=np.int32)
# Placement costs and weeks, merged for all the classes or choices that have the same ones. Row 0 of each table is idle.
PROFILE = record(
    costs=np.int32,  # its row of ``time_costs``
    available=np.int32,  # and of ``time_sets``
    terms_from=np.int32,
    terms_to=np.int32,
    weeks_from=np.int32,  # in ``week_lists``
    weeks_to=np.int32,
)
BANNED = -1  # the weight of a hard rule, which adds no penalty
TERM = record(
    weight=np.int64, times=np.int32, rooms=np.int32
)  # a cost on a row of ``room_sets`` at one of ``time_sets``
# A pair rule as one of its classes sees it. ``relation`` is a table of ``related``, or one of the two below.
# A tie, week or cap that ``shapes`` counts towards the shape, and not the penalty.
TIE = record(weight=np.int64, other=np.int32, relation=np.int16, shapes=np.bool_)
SAME_ROOM, SAME_PROFESSOR = -1, -2
# All the rules on one professor or cohort that look at the same parts of the same classes.
WEEK = record(
    bulk=np.float64,  # scales its price. A large cohort's fault is hard to undo, since further classes join it for free
    rules_from=np.int32,
    rules_to=np.int32,
    professor=np.int32,  # NONE for a cohort, which is all its members
    members_from=np.int32,  # in ``week_members``, in order; NONE for all that a professor teaches
    members_to=np.int32,
    sees_times=np.bool_,
    sees_rooms=np.bool_,
    even_idle=np.bool_,
    grows=np.bool_,
    shapes=np.bool_,  # such a week ignores dates
)
WEEK_RULE = record(
    weight=np.int64,
    limit=np.int64,
    allowance=np.int64,  # what pins excuse, in a week of at most ``excused_up_to`` classes
    excused_up_to=np.int32,
    tally=np.int32,
    hours_from=np.int32,
    hours_to=np.int32,
    daily=np.bool_,
)
HOURS = record(day=np.int16, start=np.int16, end=np.int16, repeat=np.int16)
SITTING = record(day="i4", start="i4", end="i4", room="i4", course="i4", repeat="i4", gap="i4")
# A cap has a cell for each moment, or one cell for the classes whose time is in the row ``times`` of ``time_sets``.
CAP = record(weight=np.int64, times=np.int32, cells_from=np.int32, cells_to=np.int32, shapes=np.bool_)
WEIGHTS = record(
    H2=np.int64,
    H3=np.int64,
    S1=np.int64,
    S6=np.int64,
    S7=np.int64,
    no_preferred_course=np.int64,
    change=np.int64,  # what a moved class adds to the rank
    fewest_changes=np.int64,  # 1 when moved classes rank before the penalty
    change_price=np.float64,  # what a moved class costs the search
    twice_price=np.float64,  # and one that has both another professor and another time, besides
    rehousing_price=np.float64,
    shape_price=np.float64,
    loss_price=np.float64,
    unit=np.float64,  # the least weight
    most_price=np.float64,  # of a hard rule
    per_load=np.float64,  # 1 over the load of a typical class
    doomed=np.int64,  # faults that no schedule can avoid
    outside=np.int64,  # other departments' classes
    dates=np.int64,  # on which weeks are looked at
)

GENE = record(choice=np.int32, time=np.int32, room=np.int32)
TALLY = record(
    faults=np.int64,
    penalty=np.int64,
    moved=np.int64,
    twice=np.int64,
    rehoused=np.int64,
    shaping=np.int64,
    worst=np.int64,  # of ``losses``
    squares=np.float64,
)
NOW, BEFORE, BEST = range(3)  # the rows of ``tallies``
# All that the search for a chain reads of a class is copied here, so that it takes one line of the processor's cache.
STANDING = record(
    cost=np.float64,  # what it cost when last looked at: enough to tell a hopeless move, never added up
    floor=np.float64,  # of its cheapest choice
    load=np.int64,
    price=np.float64,
    reached=np.int64,  # the last chain whose search came to it
    marked=np.int64,  # the last chain that it could close, by the choice ``way_back``
    way_back=np.int32,
    preferred=np.int32,
    broken=np.bool_,  # a hard rule, at the last review
    placed=np.bool_,
    in_move=np.bool_,
    unsaved=np.bool_,
)
WORKLOAD = record(load=np.int64, price=np.float64, classes=np.int32, preferred=np.int32)
# A week's key is the sum of its classes' marks. Its count is that of the key ``counted``, which may be behind.
DIARY = record(key=np.int64, counted=np.int64, penalty=np.int64, faults=np.int64, price=np.float64)
MEMO = record(key=np.int64, penalty=np.int64, faults=np.int64)
PEAK = record(height=np.int32, cells=np.int32)  # the most that a cap's cells are over, and how many are that high
STEP = record(
    cost=np.float64, klass=np.int32, choice=np.int32, old_choice=np.int32, old_time=np.int32, old_room=np.int32
)
# A class that has lost its professor in a chain being planned, to the class of the parent node.
NODE = record(slack=np.float64, klass=np.int32, professor=np.int32, parent=np.int32, parent_choice=np.int32)
COUNTERS = record(
    random=np.uint64,
    chains=np.int64,
    nodes=np.int64,
    steps=np.int64,
    unsaved=np.int64,
    troubled=np.int64,
    faulty=np.int64,
    until_review=np.int64,
    until_listing=np.int64,
    load_price=np.float64,
    class_price=np.float64,
)
# The fields of ``Style`` that kernels read.
STYLE = record(
    load_price=np.float64,
    class_price=np.float64,
    tolerated=np.float64,
    price_rise=np.float64,
    retime_share=np.float64,
    rehouse_share=np.float64,
    focus_share=np.float64,
    gain_share=np.float64,
    listing=np.float64,
    effort=np.int64,
    gain_effort=np.int64,
    evictions=np.int64,
)


class Walk(NamedTuple):
    """A term, which threads share, and then one thread's schedule in the making."""

    weights: Array
    classes: Array
    choices: Array
    professors: Array
    offers: Array
    times: Array
    movable: Array  # the classes that have anything to choose
    rivals: Array  # classes that may not overlap
    rival_weights: Array
    members: Array  # starts with every professor in order, so that one professor is a slice too
    links: Array
    linked: Array
    allowed: Array  # [class] -> times
    in_part: Array  # [part of the day] -> times
    overlaps: Array  # [time] -> times
    spreads: Array  # [time] -> times at the other end of one of its days
    touches: Array  # [time] -> times just before or after it
    before: Array  # [pattern, other] -> a bit for each of the pattern's meetings that the other leads into
    after: Array
    moments: Array  # two times overlap exactly when they share a moment; ends with a 0 that is no time's
    hours: Array  # the meetings of times, and the spans of rules
    fits: Array  # [class] -> rooms, smallest first
    unpinned: Array  # [moment] -> rooms that no pin has taken
    profiles: Array
    time_costs: Array  # [row, time]
    time_sets: Array
    room_sets: Array
    terms: Array
    ties: Array
    related: Array  # [relation, the other class's time] -> times that break it
    weeks: Array
    week_lists: Array
    week_members: Array
    week_rules: Array
    caps: Array
    capped: Array

    style: Array
    temperatures: Array  # at even steps through the anneal
    genes: Array
    best: Array
    tallies: Array
    standings: Array
    workloads: Array
    losses: Array  # [professor] -> their part of the penalty; empty unless ties are being broken
    roster: Array  # each professor's classes
    vacant: Array  # [moment] -> rooms
    tenant: Array  # [moment, room] -> class
    excess: Array  # [cell of a cap] -> classes over the limit, which is below 0 while there is room
    tolls: Array  # [cell] -> the price of going over a hard cap
    peaks: Array
    diaries: Array  # [week]
    memos: Array  # counts of weeks seen before, by key
    steps: Array  # the move being tried
    unsaved: Array  # classes that differ from ``best``; at first, the order in which to place them all
    troubled: Array  # classes that cost more than they might, those with a fault first
    nodes: Array  # the chain being planned
    week: Array  # times, while counting how many fit
    bids: Array  # [time within a word] -> what profiles and ties would cost the class being timed
    near: Array  # rooms, while choosing one
    sort_keys: Array  # the next four are for counting a week
    sittings: Array
    window: Array
    worst: Array
    counters: Array
