"""Which classes share students. What lies wholly among pinned times is an exception, and is left out."""

from __future__ import annotations

import numpy as np

from solver.search.encoding.arrays import bounds, flatten
from solver.search.kernels.layout import LINK, Array
from solver.term import Term


def list_rivals(term: Term, classes: Array) -> Array:
    """Also sets each class's slice of the result, as ``list_links`` does."""
    pinned = classes["time_fixed"].tolist()
    rows = [
        [other for other in others if not pinned[other]] if pinned[c] else others
        for c, others in enumerate(term.incompatible)
    ]
    rivals, classes["rivals_from"], classes["rivals_to"] = flatten(rows)
    return rivals


def list_links(term: Term, classes: Array) -> dict[str, Array]:
    """For each class, a link to each course that one of its courses must be taken together with."""
    courses = sorted({course for pair in term.taken_together for course in pair})
    members = {course: [klass.index for klass in term.classes_of_course[course]] for course in courses}
    linked, first, last = flatten(list(members.values()))
    slices = dict(zip(courses, zip(first, last, strict=True), strict=True))
    links: list[list[tuple[int, ...]]] = [[] for _ in term.classes]
    for a, b in term.taken_together:
        if not classes["time_fixed"][members[a] + members[b]].all():
            for mine, theirs in ((a, b), (b, a)):
                for c in members[mine]:
                    links[c].append(slices[mine] + slices[theirs])
    classes["links_from"], classes["links_to"] = bounds([len(each) for each in links])
    return {"links": np.array([link for each in links for link in each], LINK), "linked": linked}
