"""What the thesis's algorithm doesn't model, refused by name."""

from __future__ import annotations

from solver.faults import Fault
from solver.options import Keep, Options
from solver.problem import Problem, Record


def unmodelled(problem: Problem, options: Options) -> list[Fault]:
    """One fault for each feature in use, at the first record that uses it."""
    settings = problem.settings
    sections = [(Record("section", str(each.key)), each) for each in problem.sections]
    courses = [(Record("course", each.name), each) for each in problem.courses]
    people = [(Record("professor", each.name), each) for each in problem.professors]
    users = {
        ("teams", "professor"): [at for at, each in sections if len(each.given.professors) > 1],
        ("part-term dates", "dates"): [at for at, each in sections if each.dates],
        ("cross-listings", "cross_listed_with"): [at for at, each in sections if each.cross_listed_with],
        ("labs and other parts", "part_of"): [at for at, each in sections if each.part_of],
        ("pins", "pinned"): [at for at, each in sections if each.pinned],
        ("courses taken together", "take_together"): [at for at, each in courses if each.take_together],
        ("preferred courses", "prefers"): [at for at, each in people if each.prefers],
        ("avoided courses", "avoids"): [at for at, each in people if each.avoids],
        ("rooms", "room"): [Record("room", each.name) for each in problem.rooms],
        ("other departments' classes", "section"): [Record("section", str(c.names[0])) for c in problem.commitments],
        ("a department's own rules", "rule"): [Record("rule", "1")] if problem.rules else [],
        ("Staff", "value"): [Record("setting", "allow_staff")] if settings.allow_staff else [],
        ("a cap on sections at once", "value"): [Record("setting", "max_at_once")] if settings.max_at_once else [],
        ("a charge for changes", "keep"): [Record("setting", "keep")] if options.keep != Keep.FRESH else [],
    }
    return [
        Fault(found[0], field, f"The thesis algorithm doesn't model {what} ({_name(found[0])}). Use the default, csa.")
        for (what, field), found in users.items()
        if found
    ]


def _name(record: Record) -> str:
    return f"rule {record.name}" if record.kind == "rule" else record.name
