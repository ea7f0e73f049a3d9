"""H1 to H5, S1 to S7, ``unavailable`` and ``missing``, on terms that use nothing else."""

import pytest

from solver import Level, score
from solver.rules.wording import describe
from tests.builders import at, course, problem, professor, section
from tests.solver.rules.checks import AFTERNOON, EVENING, MORNING, broken, one_section, one_week, outcome


def two_courses(first, second, x_lists=("Y",), y_lists=()):
    courses = [course("X", "A", incompatible=x_lists), course("Y", "B", incompatible=y_lists)]
    return problem([professor("A"), professor("B")], courses, [section("X", "A", first), section("Y", "B", second)])


def test_a_schedule_that_breaks_nothing_is_valid_and_free():
    assert outcome(one_section()) == (True, 0, {})


@pytest.mark.parametrize(("x_lists", "y_lists"), [(("Y",), ()), ((), ("X",)), (("Y",), ("X",))])
def test_h1_counts_a_pair_once_whichever_course_lists_the_other(x_lists, y_lists):
    assert outcome(two_courses("MW 09:00-10:00", "MW 09:59-11:00", x_lists, y_lists)) == (False, 10, {"H1": 1})


@pytest.mark.parametrize("second", ["M 10:00-11:00", "T 09:00-10:00"])
def test_h1_needs_a_shared_day_and_minute(second):
    assert broken(two_courses("M 09:00-10:00", second)) == {}


@pytest.mark.parametrize(("incompatible", "counts"), [((), {}), (("Y",), {"H1": 3}), (("X", "Y"), {"H1": 6})])
def test_h1_holds_for_every_pair_of_sections_and_a_course_may_list_itself(incompatible, counts):
    sections = [*(section("X", name, MORNING, label=name) for name in "ABC"), section("Y", "D", MORNING)]
    courses = [course("X", "A B C", incompatible=incompatible), course("Y", "D")]
    assert broken(problem(map(professor, "ABCD"), courses, sections)) == counts


def test_h2_counts_pairs():
    assert outcome(one_week(MORNING, MORNING, "M 09:30-10:30")) == (False, 30, {"H2": 3})


def test_one_overlap_can_break_h1_and_h2():
    sections = [section("X", "A", MORNING, label=label) for label in "12"]
    assert broken(problem([professor("A", 6)], [course("X", "A", incompatible=("X",))], sections)) == {"H1": 1, "H2": 1}


@pytest.mark.parametrize(
    ("target", "tolerance", "expected"),
    [
        (2, 1, (True, 5, {"S1": 1})),
        (4, 1, (True, 5, {"S1": 1})),
        (1.75, 1, (False, 20, {"H3": 1})),
        (4.25, 1, (False, 20, {"H3": 1})),
        (3, 0, (True, 0, {})),
        (3.25, 0, (False, 20, {"H3": 1})),
        (3.1, 0.1, (True, 5, {"S1": 1})),
    ],
)
def test_a_load_is_s1_within_the_tolerance_and_h3_beyond_it(target, tolerance, expected):
    assert outcome(one_section(professor("A", target), tolerance=tolerance)) == expected


def test_a_professor_who_teaches_nothing_is_under_target():
    assert broken(problem([professor("A")], [], [])) == {"H3": 1}


def test_decimal_credits_add_up_exactly():
    sections = [section("X", "A", f"{day} 09:00-10:00", label=day) for day in "MTW"]
    slots = [(f"{day} 09:00-10:00", 0.1) for day in "MTW"]
    assert broken(problem([professor("A", 0.3)], [course("X", "A", 0.1)], sections, slots, tolerance=0)) == {}


def test_h4_is_invalid_and_free():
    assert outcome(one_section(x=course("X"))) == (False, 0, {"H4": 1})


@pytest.mark.parametrize(
    ("slots", "expected"),
    [
        ([(MORNING, 4)], (False, 0, {"H5": 1})),
        ([AFTERNOON], (False, 0, {"H5": 1})),
        ([(MORNING, 4), (MORNING, "3.0")], (True, 0, {})),
    ],
)
def test_h5_needs_a_slot_with_these_meetings_and_these_credits(slots, expected):
    assert outcome(one_section(slots=slots)) == expected


@pytest.mark.parametrize(
    ("level", "penalty", "of_course", "of_professor"),
    [("h", 0, {}, {}), ("-", 0, {}, {}), ("n", 5, {"S4": 1}, {"S5": 1}), ("l", 10, {"S2": 1}, {"S3": 1})],
)
def test_each_level_has_its_rule(level, penalty, of_course, of_professor):
    assert outcome(one_section(x=course("X", "A", likes=level * 3))) == (True, penalty, of_course)
    assert outcome(one_section(professor("A", likes=level * 3))) == (True, penalty, of_professor)


def test_unavailable_counts_once_for_the_course_and_once_for_the_professor():
    term = one_section(professor("A", likes="u--"), course("X", "A", likes="u--"))
    assert outcome(term) == (False, 0, {"unavailable": 2})


@pytest.mark.parametrize(
    ("time", "counts"),
    [
        ("M 11:59-14:00", {}),
        ("M 12:00-13:00", {"S5": 1}),
        ("M 16:59-20:00", {"S5": 1}),
        ("M 17:00-18:00", {"S3": 1}),
        ("M 18:00-19:00; F 11:00-12:00", {}),
    ],
)
def test_the_part_of_the_day_comes_from_the_earliest_start(time, counts):
    assert broken(one_section(professor("A", likes="hnl"), time=time)) == counts


def test_the_parts_of_the_day_are_settings():
    assert broken(one_section(professor("A", likes="hnl"), afternoon_starts=9 * 60)) == {"S5": 1}
    assert broken(one_section(professor("A", likes="hnl"), time=AFTERNOON, evening_starts=13 * 60)) == {"S3": 1}


@pytest.mark.parametrize(
    ("times", "trios"),
    [
        (["M 09:00-10:00", "M 10:00-11:00"], 0),
        (["M 11:15-12:00", "M 09:00-10:00", "M 10:00-11:00"], 1),
        (["M 09:00-10:00", "M 10:00-11:00", "M 11:16-12:00"], 0),
        (["MWF 09:00-10:00", "MWF 10:00-11:00", "MWF 11:00-12:00"], 1),
        (["M 09:00-10:00", "MW 10:00-11:00", "W 11:00-12:00"], 0),
        (["M 09:00-10:00", "M 10:00-11:00", "M 11:00-12:00", "M 12:00-13:00"], 2),
        (["M 09:00-10:00; M 11:00-12:00", "M 10:00-11:00", "F 09:00-10:00"], 0),
    ],
    ids=["two", "gaps of 0 and 15", "gap of 16", "on three days", "no one day", "four", "one section twice"],
)
def test_s6_counts_trios_back_to_back(times, trios):
    assert outcome(one_week(*times)) == (True, 5 * trios, {"S6": trios} if trios else {})


@pytest.mark.parametrize(
    ("times", "pairs"),
    [
        (["MW 09:00-10:00", "MW 18:00-19:00"], 1),
        ([MORNING, "T 18:00-19:00"], 0),
        ([MORNING, AFTERNOON], 0),
        ([AFTERNOON, EVENING], 0),
        ([MORNING, "M 11:00-12:00", EVENING], 2),
    ],
)
def test_s7_counts_pairs_of_a_morning_and_an_evening_on_one_day(times, pairs):
    assert outcome(one_week(*times)) == (True, 5 * pairs, {"S7": pairs} if pairs else {})


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (at(), "has no professor and has no time"),
        (at("A", "none"), "has no time"),
        (at("Ghost", MORNING), "is given to Ghost, whom this term doesn't list"),
        (at("Staff", MORNING), "is left to Staff, which this term doesn't allow"),
    ],
)
def test_a_missing_section_says_what_it_lacks(entry, words):
    term = one_section(professor("A", 0), course("X", "A"))
    assert [describe(each) for each in score(term, {term.sections[0].key: entry}).violations] == [f"X/1 {words}."]


@pytest.mark.parametrize("entry", [None, at("A"), at("", MORNING), at("Ghost", MORNING), at("A", "none")])
def test_a_missing_section_is_invalid_and_adds_no_load_and_no_penalty(entry):
    term = one_section(professor("A", 0), course("X", "A", likes="lll"))
    assert outcome(term, {term.sections[0].key: entry} if entry else {}) == (False, 0, {"missing": 1})


def test_weights_can_be_changed_and_a_hard_rule_stays_hard_at_zero():
    assert outcome(one_week(MORNING, MORNING, EVENING, weights={"H2": 0, "S7": 7})) == (False, 14, {"H2": 1, "S7": 2})


def test_levels_are_tallied_with_no_preference_apart():
    term = one_section(x=course("X", "A", likes="n--"))
    scored = score(term, term.given)
    assert (scored.course_levels, scored.professor_levels) == ({Level.NORMAL: 1}, {Level.BLANK: 1})
