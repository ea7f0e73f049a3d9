"""Section 3.6.2: sections pass from overloaded to underloaded professors, directly or along a chain."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from solver.deadline import Deadline
from solver.thesis.chromosome import Chromosome

GIVE, TAKE = 1, -1


class Link(NamedTuple):
    """``section`` passes between two neighbours in a chain; ``far`` is the one further from the professor at fault."""

    near: int
    section: int
    far: int


def repair_credits(child: Chromosome, rng: Random, deadline: Deadline) -> None:
    for professor in child.encoding.professors:
        used = {professor}  # no partner is used twice, which rules out cycles
        while (excess := _excess(child, professor)) and not deadline.passed():
            way = GIVE if excess > 0 else TAKE
            if not (chain := find_chain(child, professor, way, used, rng)):
                break
            for link in chain:
                child.set_professor(link.section, link.far if way == GIVE else link.near)
            used.add(chain[-1].far)


def find_chain(child: Chromosome, professor: int, way: int, used: set[int], rng: Random) -> list[Link]:
    """Depth first, to someone off target on the other side. Nobody in between ends up further beyond the tolerance."""
    credits, seen = child.encoding.credits, set(used)
    stack: list[list[Link]] = [[]]
    while stack:
        chain = stack.pop()
        near = chain[-1].far if chain else professor
        gained = way * credits[chain[-1].section] if chain else 0
        links = [
            link
            for link in _links(child, near, way)
            if link.far not in seen and (not chain or _harm(child, near, gained - way * credits[link.section]) <= 0)
        ]
        rng.shuffle(links)
        if ends := [link for link in links if _is_partner(child, link.far, way)]:
            return [*chain, min(ends, key=lambda link: _total_harm(child, link, gained, way))]
        for link in links:
            if link.far not in seen:
                seen.add(link.far)
                stack.append([*chain, link])
    return []


def _links(child: Chromosome, near: int, way: int) -> Iterator[Link]:
    encoding = child.encoding
    if way == GIVE:
        return (Link(near, section, far) for section in child.taught[near] for far in encoding.qualified[section])
    return (Link(near, section, child.genes[section].professor) for section in encoding.teachable[near])


def _is_partner(child: Chromosome, professor: int, way: int) -> bool:
    """Whether they have room under their target to take a section, or more than they need and so one to give."""
    limits, load = child.encoding.limits[professor], child.loads[professor]
    return load < limits.ideal_most if way == GIVE else load > limits.ideal_least


def _total_harm(child: Chromosome, link: Link, gained: int, way: int) -> int:
    passed = way * child.encoding.credits[link.section]
    return _harm(child, link.near, gained - passed) + _harm(child, link.far, passed)


def _harm(child: Chromosome, professor: int, change: int) -> int:
    """How much further beyond the tolerance a change of load would put them."""
    return abs(_excess(child, professor, change)) - abs(_excess(child, professor))


def _excess(child: Chromosome, professor: int, change: int = 0) -> int:
    return child.encoding.limits[professor].excess(child.loads[professor] + change)
