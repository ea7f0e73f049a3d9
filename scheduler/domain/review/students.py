"""What a schedule does to students."""

from solver import Problem, Score, Violation

CLASH_RULES = frozenset({"H1", "take_together", "parts_overlap", "taken_together", "no_overlap"})


def clashes_in(score: Score) -> list[Violation]:
    """One for each two classes that overlap and that the same students need, however many rules say so.

    Those that are pinned count. Those that a rule lets off, because students have other sections, don't.
    """
    found = {
        frozenset(each.sections): each
        for each in (*score.exceptions, *score.violations)
        if each.rule in CLASH_RULES and (each.hard or each.weight or not (each.stated and each.stated.weight))
    }
    return sorted(found.values(), key=lambda each: (not each.hard, -each.weight))


def knows_students(problem: Problem) -> bool:
    """Whether the term says which courses students take together. That a lecture has a lab doesn't say so."""
    linked = any(each.incompatible or each.take_together for each in problem.courses)
    return linked or any(each.kind in CLASH_RULES for each in problem.rules)
