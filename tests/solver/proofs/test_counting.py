import subprocess
import sys
from decimal import Decimal
from itertools import combinations

import pytest

from solver import BlockedTime, Meetings, Room
from solver.problem import Record
from solver.proofs.counting import counting_reasons
from solver.proofs.domains import Domains
from solver.proofs.packing import Packing
from solver.proofs.sets import bits
from solver.term import Term
from tests.builders import course, problem, professor, section
from tests.solver.proofs.optima import department, solved_terms
from tests.solver.tiny_terms import TIMES

NINE, TWO = SLOTS = "MWF 09:00-09:50", "MWF 14:00-14:50"


def term(people, courses, slots=SLOTS, **more):
    """One section of each course, beside a professor and a course that are no part of any cause."""
    courses = [*courses, course("Other", "Zed", time_slots=(Meetings.parse("S 09:00-10:00"),))]
    return problem([*people, professor("Zed")], courses, [section(each.name) for each in courses], slots, **more)


def spare(name, **more):
    return professor(name, 12, adjunct=True, **more)


def three(people, **more):
    return [course(name, people, **more) for name in "ABC"]


CASES = {
    "No professor is listed as able to teach A.": term([], [course("A")]),
    "There is no time slot of 2 credits for A.": term([spare("Ada")], [course("A", "Ada", 2)]),
    "A/1 needs a room with lab, and there is none.": term(
        [spare("Ada")], [course("A", "Ada", room_features=("lab", "desks"))], rooms=[Room("R", 9, ("desks",))]
    ),
    "A/1 can't meet in any of the course's time slots. A can't meet in the morning. Chapel blocks W 14:00-15:00.": term(
        [spare("Ada", likes="u--")],
        [course("A", "Ada", likes="u--")],
        blocked_times=[BlockedTime("Chapel", Meetings.parse("W 14:00-15:00"))],
    ),
    "Ada must teach A/1 and B/1 (6 credits in all), but can carry at most 4 credits (target 3, tolerance 1).": term(
        [professor("Ada")], three("Ada")[:2]
    ),
    "Ada needs at least 8 credits (target 9, tolerance 1), but can only teach A/1 (3 credits).": term(
        [professor("Ada", 9)], [course("A", "Ada")]
    ),
    "Ada needs exactly 4 credits, which the sections they can teach (3 credits each) can't make up.": term(
        [professor("Ada", 4), spare("Bo")], three("Ada Bo"), tolerance=0
    ),
    "A/1 is 3 credits, more than anyone who can teach it (Ada and Bo) may carry.": term(
        [professor("Ada", 1), professor("Bo", 1), spare("Cy")], [course("A", "Ada Bo")]
    ),
    "Only Ada and Bo can teach A/1, B/1 and C/1 (9 credits in all), but together they can carry at most 8 credits.": (
        term([professor("Ada"), professor("Bo")], three("Ada Bo"))
    ),
    "Ada and Bo together need at least 4 credits, but can only teach A/1 (3 credits).": term(
        [professor("Ada"), professor("Bo")], [course("A", "Ada Bo")]
    ),
    f"A/1, B/1 and C/1 must not overlap, but they can only meet {NINE} or {TWO}, which leaves space for 2 of them.": (
        term([spare("Ada"), spare("Bo")], three("Ada Bo", incompatible=("A", "B", "C")))
    ),
    f"Ada must teach A/1, B/1 and C/1, but they can only meet {NINE} or {TWO}, which leaves space for 2 of them.": term(
        [spare("Ada")], three("Ada")
    ),
    f"A/1, B/1 and C/1 must share R, but they can only meet {NINE} or {TWO}, which leaves space for 2 of them.": term(
        [spare("Ada"), spare("Bo")], three("Ada Bo"), rooms=[Room("R", 9)]
    ),
    f"A/1, B/1 and C/1 must keep to the cap of 2 at once, but they can only meet {NINE}, which leaves space for 2 of"
    " them.": term([spare("Ada"), spare("Bo")], three("Ada Bo"), [NINE], max_at_once=2),
}


@pytest.mark.parametrize(("text", "impossible"), CASES.items())
def test_each_check_names_its_cause_and_nothing_else(text, impossible):
    [reason] = counting_reasons(Term.of(impossible))
    assert reason.text == text
    assert reason.records
    assert not {"Zed", "Other", "Other/1"} & {record.name for record in reason.records}


def test_totals_come_first_when_no_one_smaller_cause_accounts_for_them():
    first = counting_reasons(Term.of(department(Decimal(0))))[0]
    assert first.text == "Sections need 279.5 credits but targets total 273."
    assert first.records == (Record("setting", "tolerance"),)


def test_counting_never_condemns_a_possible_term():
    verdicts = [(optimum, counting_reasons(Term.of(each))) for each, optimum in solved_terms()]
    assert not any(reasons for optimum, reasons in verdicts if optimum is not None)
    assert sum(bool(reasons) for _, reasons in verdicts) > 50


def test_the_most_times_apart_is_exact_and_a_cover_is_no_smaller():
    domains = Domains(Term.of(problem([], [course("A", time_slots=tuple(TIMES[:9]))], [])))
    packing = Packing(domains)
    for times in range(2, 1 << 10, 2):
        groups = (
            group for size in range(10) for group in combinations(map(domains.times.__getitem__, bits(times)), size)
        )
        most = max(len(group) for group in groups if not any(a.overlaps(b) for a, b in combinations(group, 2)))
        assert most == packing.most_apart(times) <= packing.cover(times)


def test_counting_loads_no_native_library():
    code = "import sys, solver.proofs.counting; print({'numba', 'ortools'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_cap_too_low_for_overlapping_slots_says_how_many_must_meet_at_once():
    """Every class meets on two of three days, so 16 make 32 meetings, and some day has 11."""
    slots = [Meetings.parse(f"{days} 09:00-10:00") for days in ("MT", "TW", "MW")]
    sections = [section("A", label=str(n)) for n in range(16)]
    crowded = problem([], [course("A", time_slots=tuple(slots))], sections, allow_staff=True, max_at_once=9)
    [reason] = counting_reasons(Term.of(crowded))
    assert reason.text.endswith("however they are spread over their time slots, at least 11 meet at once.")
    assert reason.records == (Record("setting", "max_at_once"),)
    assert counting_reasons(Term.of(crowded.with_settings(max_at_once=11))) == []
